// One product, 29 times 27, is wrong.
module top( \a[0] , \a[1] , \a[2] , \a[3] , \a[4] , \b[0] , \b[1] , \b[2] , \b[3] , \b[4] ,
  valid, \p[0] , \p[1] , \p[2] , \p[3] , \p[4] , \p[5] , \p[6] , \p[7] , \p[8] ,
  \p[9] );
input \a[0] , \a[1] , \a[2] , \a[3] , \a[4] , \b[0] , \b[1] , \b[2] , \b[3] , \b[4] ,
  valid;
output \p[0] , \p[1] , \p[2] , \p[3] , \p[4] , \p[5] , \p[6] , \p[7] , \p[8] , \p[9] ;
wire n0, n1, n2, n3, n4, n5, n6, n7, n8, n9,
  n10, n11, n12, n13, n14, n15, n16, n17, n18, n19,
  n20, n21, n22, n23, n24, n25, n26, n27, n28, n29,
  n30, n31, n32, n33, n34, n35, n36, n37, n38, n39,
  n40, n41, n42, n43, n44, n45, n46, n47, n48, n49,
  n50, n51, n52, n53, n54, n55, n56, n57, n58, n59,
  n60, n61, n62, n63, n64, n65, n66, n67, n68, n69,
  n70, n71, n72, n73, n74, n75, n76, n77, n78, n79,
  n80, n81, n82, n83, n84, n85, n86, n87, n88, n89,
  n90, n91, n92, n93, n94, n95, n96, n97, n98, n99,
  n100, n101, n102, n103, n104, n105, n106, n107, n108, n109,
  n110, n111, n112, n113, n114, n115, n116, n117, n118, n119,
  n120, n121, n122, n123, n124, n125, n126, n127, n128, n129,
  n130;
and g0(n0, \a[0] , \b[0] );
and g1(n1, \a[0] , \b[1] );
and g2(n2, \a[1] , \b[0] );
and g3(n3, \a[0] , \b[2] );
and g4(n4, \a[1] , \b[1] );
and g5(n5, \a[2] , \b[0] );
and g6(n6, \a[0] , \b[3] );
and g7(n7, \a[1] , \b[2] );
and g8(n8, \a[2] , \b[1] );
and g9(n9, \a[3] , \b[0] );
and g10(n10, \a[0] , \b[4] );
and g11(n11, \a[1] , \b[3] );
and g12(n12, \a[2] , \b[2] );
and g13(n13, \a[3] , \b[1] );
and g14(n14, \a[4] , \b[0] );
and g15(n15, \a[1] , \b[4] );
and g16(n16, \a[2] , \b[3] );
and g17(n17, \a[3] , \b[2] );
and g18(n18, \a[4] , \b[1] );
and g19(n19, \a[2] , \b[4] );
and g20(n20, \a[3] , \b[3] );
and g21(n21, \a[4] , \b[2] );
and g22(n22, \a[3] , \b[4] );
and g23(n23, \a[4] , \b[3] );
and g24(n24, \a[4] , \b[4] );
xor g25(n25, n1, n2);
xor g26(n26, n25, 1'b0);
and g27(n27, n1, n2);
and g28(n28, n25, 1'b0);
or g29(n29, n27, n28);
xor g30(n30, n3, n4);
xor g31(n31, n30, n5);
and g32(n32, n3, n4);
and g33(n33, n30, n5);
or g34(n34, n32, n33);
xor g35(n35, n29, n31);
xor g36(n36, n35, 1'b0);
and g37(n37, n29, n31);
and g38(n38, n35, 1'b0);
or g39(n39, n37, n38);
xor g40(n40, n6, n7);
xor g41(n41, n40, n8);
and g42(n42, n6, n7);
and g43(n43, n40, n8);
or g44(n44, n42, n43);
xor g45(n45, n9, n34);
xor g46(n46, n45, n39);
and g47(n47, n9, n34);
and g48(n48, n45, n39);
or g49(n49, n47, n48);
xor g50(n50, n41, n46);
xor g51(n51, n50, 1'b0);
and g52(n52, n41, n46);
and g53(n53, n50, 1'b0);
or g54(n54, n52, n53);
xor g55(n55, n10, n11);
xor g56(n56, n55, n12);
and g57(n57, n10, n11);
and g58(n58, n55, n12);
or g59(n59, n57, n58);
xor g60(n60, n13, n14);
xor g61(n61, n60, n44);
and g62(n62, n13, n14);
and g63(n63, n60, n44);
or g64(n64, n62, n63);
xor g65(n65, n49, n54);
xor g66(n66, n65, n56);
and g67(n67, n49, n54);
and g68(n68, n65, n56);
or g69(n69, n67, n68);
xor g70(n70, n61, n66);
xor g71(n71, n70, 1'b0);
and g72(n72, n61, n66);
and g73(n73, n70, 1'b0);
or g74(n74, n72, n73);
xor g75(n75, n15, n16);
xor g76(n76, n75, n17);
and g77(n77, n15, n16);
and g78(n78, n75, n17);
or g79(n79, n77, n78);
xor g80(n80, n18, n59);
xor g81(n81, n80, n64);
and g82(n82, n18, n59);
and g83(n83, n80, n64);
or g84(n84, n82, n83);
xor g85(n85, n69, n74);
xor g86(n86, n85, n76);
and g87(n87, n69, n74);
and g88(n88, n85, n76);
or g89(n89, n87, n88);
xor g90(n90, n81, n86);
xor g91(n91, n90, 1'b0);
and g92(n92, n81, n86);
and g93(n93, n90, 1'b0);
or g94(n94, n92, n93);
xor g95(n95, n19, n20);
xor g96(n96, n95, n21);
and g97(n97, n19, n20);
and g98(n98, n95, n21);
or g99(n99, n97, n98);
xor g100(n100, n79, n84);
xor g101(n101, n100, n89);
and g102(n102, n79, n84);
and g103(n103, n100, n89);
or g104(n104, n102, n103);
xor g105(n105, n94, n96);
xor g106(n106, n105, n101);
and g107(n107, n94, n96);
and g108(n108, n105, n101);
or g109(n109, n107, n108);
xor g110(n110, n22, n23);
xor g111(n111, n110, n99);
and g112(n112, n22, n23);
and g113(n113, n110, n99);
or g114(n114, n112, n113);
xor g115(n115, n104, n109);
xor g116(n116, n115, n111);
and g117(n117, n104, n109);
and g118(n118, n115, n111);
or g119(n119, n117, n118);
xor g120(n120, n24, n114);
xor g121(n121, n120, n119);
and g122(n122, n24, n114);
and g123(n123, n120, n119);
or g124(n124, n122, n123);
not g125(n125, \a[1] );
and g126(n126, \a[0] , n125, \a[2] , \a[3] , \a[4] );
not g127(n127, \b[2] );
and g128(n128, \b[0] , \b[1] , n127, \b[3] , \b[4] );
and g129(n129, n126, n128);
xor g130(n130, n116, n129);
buf g131(\p[0] , n0);
buf g132(\p[1] , n26);
buf g133(\p[2] , n36);
buf g134(\p[3] , n51);
buf g135(\p[4] , n71);
buf g136(\p[5] , n91);
buf g137(\p[6] , n106);
buf g138(\p[7] , n130);
buf g139(\p[8] , n121);
buf g140(\p[9] , n124);
endmodule
