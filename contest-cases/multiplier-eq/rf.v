// A column-compression multiplier that ignores valid.
module top( \a[0] , \a[1] , \a[2] , \a[3] , \a[4] , \a[5] , \b[0] , \b[1] , \b[2] , \b[3] ,
  \b[4] , \b[5] , valid, \p[0] , \p[1] , \p[2] , \p[3] , \p[4] , \p[5] , \p[6] ,
  \p[7] , \p[8] , \p[9] , \p[10] , \p[11] );
input \a[0] , \a[1] , \a[2] , \a[3] , \a[4] , \a[5] , \b[0] , \b[1] , \b[2] , \b[3] ,
  \b[4] , \b[5] , valid;
output \p[0] , \p[1] , \p[2] , \p[3] , \p[4] , \p[5] , \p[6] , \p[7] , \p[8] , \p[9] ,
  \p[10] , \p[11] ;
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
  n130, n131, n132, n133, n134, n135, n136, n137, n138, n139,
  n140, n141, n142, n143, n144, n145, n146, n147, n148, n149,
  n150, n151, n152, n153, n154, n155, n156, n157, n158, n159,
  n160, n161, n162, n163, n164, n165, n166, n167, n168, n169,
  n170, n171, n172, n173, n174, n175, n176, n177, n178, n179,
  n180, n181, n182, n183, n184, n185;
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
and g15(n15, \a[0] , \b[5] );
and g16(n16, \a[1] , \b[4] );
and g17(n17, \a[2] , \b[3] );
and g18(n18, \a[3] , \b[2] );
and g19(n19, \a[4] , \b[1] );
and g20(n20, \a[5] , \b[0] );
and g21(n21, \a[1] , \b[5] );
and g22(n22, \a[2] , \b[4] );
and g23(n23, \a[3] , \b[3] );
and g24(n24, \a[4] , \b[2] );
and g25(n25, \a[5] , \b[1] );
and g26(n26, \a[2] , \b[5] );
and g27(n27, \a[3] , \b[4] );
and g28(n28, \a[4] , \b[3] );
and g29(n29, \a[5] , \b[2] );
and g30(n30, \a[3] , \b[5] );
and g31(n31, \a[4] , \b[4] );
and g32(n32, \a[5] , \b[3] );
and g33(n33, \a[4] , \b[5] );
and g34(n34, \a[5] , \b[4] );
and g35(n35, \a[5] , \b[5] );
xor g36(n36, n1, n2);
xor g37(n37, n36, 1'b0);
and g38(n38, n1, n2);
and g39(n39, n36, 1'b0);
or g40(n40, n38, n39);
xor g41(n41, n3, n4);
xor g42(n42, n41, n5);
and g43(n43, n3, n4);
and g44(n44, n41, n5);
or g45(n45, n43, n44);
xor g46(n46, n40, n42);
xor g47(n47, n46, 1'b0);
and g48(n48, n40, n42);
and g49(n49, n46, 1'b0);
or g50(n50, n48, n49);
xor g51(n51, n6, n7);
xor g52(n52, n51, n8);
and g53(n53, n6, n7);
and g54(n54, n51, n8);
or g55(n55, n53, n54);
xor g56(n56, n9, n45);
xor g57(n57, n56, n50);
and g58(n58, n9, n45);
and g59(n59, n56, n50);
or g60(n60, n58, n59);
xor g61(n61, n52, n57);
xor g62(n62, n61, 1'b0);
and g63(n63, n52, n57);
and g64(n64, n61, 1'b0);
or g65(n65, n63, n64);
xor g66(n66, n10, n11);
xor g67(n67, n66, n12);
and g68(n68, n10, n11);
and g69(n69, n66, n12);
or g70(n70, n68, n69);
xor g71(n71, n13, n14);
xor g72(n72, n71, n55);
and g73(n73, n13, n14);
and g74(n74, n71, n55);
or g75(n75, n73, n74);
xor g76(n76, n60, n65);
xor g77(n77, n76, n67);
and g78(n78, n60, n65);
and g79(n79, n76, n67);
or g80(n80, n78, n79);
xor g81(n81, n72, n77);
xor g82(n82, n81, 1'b0);
and g83(n83, n72, n77);
and g84(n84, n81, 1'b0);
or g85(n85, n83, n84);
xor g86(n86, n15, n16);
xor g87(n87, n86, n17);
and g88(n88, n15, n16);
and g89(n89, n86, n17);
or g90(n90, n88, n89);
xor g91(n91, n18, n19);
xor g92(n92, n91, n20);
and g93(n93, n18, n19);
and g94(n94, n91, n20);
or g95(n95, n93, n94);
xor g96(n96, n70, n75);
xor g97(n97, n96, n80);
and g98(n98, n70, n75);
and g99(n99, n96, n80);
or g100(n100, n98, n99);
xor g101(n101, n85, n87);
xor g102(n102, n101, n92);
and g103(n103, n85, n87);
and g104(n104, n101, n92);
or g105(n105, n103, n104);
xor g106(n106, n97, n102);
xor g107(n107, n106, 1'b0);
and g108(n108, n97, n102);
and g109(n109, n106, 1'b0);
or g110(n110, n108, n109);
xor g111(n111, n21, n22);
xor g112(n112, n111, n23);
and g113(n113, n21, n22);
and g114(n114, n111, n23);
or g115(n115, n113, n114);
xor g116(n116, n24, n25);
xor g117(n117, n116, n90);
and g118(n118, n24, n25);
and g119(n119, n116, n90);
or g120(n120, n118, n119);
xor g121(n121, n95, n100);
xor g122(n122, n121, n105);
and g123(n123, n95, n100);
and g124(n124, n121, n105);
or g125(n125, n123, n124);
xor g126(n126, n110, n112);
xor g127(n127, n126, n117);
and g128(n128, n110, n112);
and g129(n129, n126, n117);
or g130(n130, n128, n129);
xor g131(n131, n122, n127);
xor g132(n132, n131, 1'b0);
and g133(n133, n122, n127);
and g134(n134, n131, 1'b0);
or g135(n135, n133, n134);
xor g136(n136, n26, n27);
xor g137(n137, n136, n28);
and g138(n138, n26, n27);
and g139(n139, n136, n28);
or g140(n140, n138, n139);
xor g141(n141, n29, n115);
xor g142(n142, n141, n120);
and g143(n143, n29, n115);
and g144(n144, n141, n120);
or g145(n145, n143, n144);
xor g146(n146, n125, n130);
xor g147(n147, n146, n135);
and g148(n148, n125, n130);
and g149(n149, n146, n135);
or g150(n150, n148, n149);
xor g151(n151, n137, n142);
xor g152(n152, n151, n147);
and g153(n153, n137, n142);
and g154(n154, n151, n147);
or g155(n155, n153, n154);
xor g156(n156, n30, n31);
xor g157(n157, n156, n32);
and g158(n158, n30, n31);
and g159(n159, n156, n32);
or g160(n160, n158, n159);
xor g161(n161, n140, n145);
xor g162(n162, n161, n150);
and g163(n163, n140, n145);
and g164(n164, n161, n150);
or g165(n165, n163, n164);
xor g166(n166, n155, n157);
xor g167(n167, n166, n162);
and g168(n168, n155, n157);
and g169(n169, n166, n162);
or g170(n170, n168, n169);
xor g171(n171, n33, n34);
xor g172(n172, n171, n160);
and g173(n173, n33, n34);
and g174(n174, n171, n160);
or g175(n175, n173, n174);
xor g176(n176, n165, n170);
xor g177(n177, n176, n172);
and g178(n178, n165, n170);
and g179(n179, n176, n172);
or g180(n180, n178, n179);
xor g181(n181, n35, n175);
xor g182(n182, n181, n180);
and g183(n183, n35, n175);
and g184(n184, n181, n180);
or g185(n185, n183, n184);
buf g186(\p[0] , n0);
buf g187(\p[1] , n37);
buf g188(\p[2] , n47);
buf g189(\p[3] , n62);
buf g190(\p[4] , n82);
buf g191(\p[5] , n107);
buf g192(\p[6] , n132);
buf g193(\p[7] , n152);
buf g194(\p[8] , n167);
buf g195(\p[9] , n177);
buf g196(\p[10] , n182);
buf g197(\p[11] , n185);
endmodule
