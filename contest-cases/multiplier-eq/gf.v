// A 5 by 5 array multiplier: x unless valid.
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
  n130, n131, n132, n133, n134, n135;
not g0(n0, valid);
and g1(n1, \a[0] , \b[0] );
and g2(n2, \a[1] , \b[0] );
and g3(n3, \a[2] , \b[0] );
and g4(n4, \a[3] , \b[0] );
and g5(n5, \a[4] , \b[0] );
and g6(n6, \a[0] , \b[1] );
and g7(n7, \a[1] , \b[1] );
and g8(n8, \a[2] , \b[1] );
and g9(n9, \a[3] , \b[1] );
and g10(n10, \a[4] , \b[1] );
and g11(n11, \a[0] , \b[2] );
and g12(n12, \a[1] , \b[2] );
and g13(n13, \a[2] , \b[2] );
and g14(n14, \a[3] , \b[2] );
and g15(n15, \a[4] , \b[2] );
and g16(n16, \a[0] , \b[3] );
and g17(n17, \a[1] , \b[3] );
and g18(n18, \a[2] , \b[3] );
and g19(n19, \a[3] , \b[3] );
and g20(n20, \a[4] , \b[3] );
and g21(n21, \a[0] , \b[4] );
and g22(n22, \a[1] , \b[4] );
and g23(n23, \a[2] , \b[4] );
and g24(n24, \a[3] , \b[4] );
and g25(n25, \a[4] , \b[4] );
xor g26(n26, n2, n6);
xor g27(n27, n26, 1'b0);
and g28(n28, n2, n6);
and g29(n29, n26, 1'b0);
or g30(n30, n28, n29);
xor g31(n31, n3, n7);
xor g32(n32, n31, n30);
and g33(n33, n3, n7);
and g34(n34, n31, n30);
or g35(n35, n33, n34);
xor g36(n36, n4, n8);
xor g37(n37, n36, n35);
and g38(n38, n4, n8);
and g39(n39, n36, n35);
or g40(n40, n38, n39);
xor g41(n41, n5, n9);
xor g42(n42, n41, n40);
and g43(n43, n5, n9);
and g44(n44, n41, n40);
or g45(n45, n43, n44);
xor g46(n46, 1'b0, n10);
xor g47(n47, n46, n45);
and g48(n48, 1'b0, n10);
and g49(n49, n46, n45);
or g50(n50, n48, n49);
xor g51(n51, n32, n11);
xor g52(n52, n51, 1'b0);
and g53(n53, n32, n11);
and g54(n54, n51, 1'b0);
or g55(n55, n53, n54);
xor g56(n56, n37, n12);
xor g57(n57, n56, n55);
and g58(n58, n37, n12);
and g59(n59, n56, n55);
or g60(n60, n58, n59);
xor g61(n61, n42, n13);
xor g62(n62, n61, n60);
and g63(n63, n42, n13);
and g64(n64, n61, n60);
or g65(n65, n63, n64);
xor g66(n66, n47, n14);
xor g67(n67, n66, n65);
and g68(n68, n47, n14);
and g69(n69, n66, n65);
or g70(n70, n68, n69);
xor g71(n71, n50, n15);
xor g72(n72, n71, n70);
and g73(n73, n50, n15);
and g74(n74, n71, n70);
or g75(n75, n73, n74);
xor g76(n76, n57, n16);
xor g77(n77, n76, 1'b0);
and g78(n78, n57, n16);
and g79(n79, n76, 1'b0);
or g80(n80, n78, n79);
xor g81(n81, n62, n17);
xor g82(n82, n81, n80);
and g83(n83, n62, n17);
and g84(n84, n81, n80);
or g85(n85, n83, n84);
xor g86(n86, n67, n18);
xor g87(n87, n86, n85);
and g88(n88, n67, n18);
and g89(n89, n86, n85);
or g90(n90, n88, n89);
xor g91(n91, n72, n19);
xor g92(n92, n91, n90);
and g93(n93, n72, n19);
and g94(n94, n91, n90);
or g95(n95, n93, n94);
xor g96(n96, n75, n20);
xor g97(n97, n96, n95);
and g98(n98, n75, n20);
and g99(n99, n96, n95);
or g100(n100, n98, n99);
xor g101(n101, n82, n21);
xor g102(n102, n101, 1'b0);
and g103(n103, n82, n21);
and g104(n104, n101, 1'b0);
or g105(n105, n103, n104);
xor g106(n106, n87, n22);
xor g107(n107, n106, n105);
and g108(n108, n87, n22);
and g109(n109, n106, n105);
or g110(n110, n108, n109);
xor g111(n111, n92, n23);
xor g112(n112, n111, n110);
and g113(n113, n92, n23);
and g114(n114, n111, n110);
or g115(n115, n113, n114);
xor g116(n116, n97, n24);
xor g117(n117, n116, n115);
and g118(n118, n97, n24);
and g119(n119, n116, n115);
or g120(n120, n118, n119);
xor g121(n121, n100, n25);
xor g122(n122, n121, n120);
and g123(n123, n100, n25);
and g124(n124, n121, n120);
or g125(n125, n123, n124);
_DC g126(n126, n1, n0);
_DC g127(n127, n27, n0);
_DC g128(n128, n52, n0);
_DC g129(n129, n77, n0);
_DC g130(n130, n102, n0);
_DC g131(n131, n107, n0);
_DC g132(n132, n112, n0);
_DC g133(n133, n117, n0);
_DC g134(n134, n122, n0);
_DC g135(n135, n125, n0);
buf g136(\p[0] , n126);
buf g137(\p[1] , n127);
buf g138(\p[2] , n128);
buf g139(\p[3] , n129);
buf g140(\p[4] , n130);
buf g141(\p[5] , n131);
buf g142(\p[6] , n132);
buf g143(\p[7] , n133);
buf g144(\p[8] , n134);
buf g145(\p[9] , n135);
endmodule
