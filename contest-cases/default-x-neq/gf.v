// A case statement on a one-hot op (add, and, or, xor), with a default of x.
module top( \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , \op[0] , \op[1] ,
  \op[2] , \op[3] , \y[0] , \y[1] , \y[2] , \y[3] );
input \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , \op[0] , \op[1] ,
  \op[2] , \op[3] ;
output \y[0] , \y[1] , \y[2] , \y[3] ;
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
  n110, n111;
xor g0(n0, \a[0] , \b[0] );
xor g1(n1, n0, 1'b0);
and g2(n2, \a[0] , \b[0] );
and g3(n3, n0, 1'b0);
or g4(n4, n2, n3);
xor g5(n5, \a[1] , \b[1] );
xor g6(n6, n5, n4);
and g7(n7, \a[1] , \b[1] );
and g8(n8, n5, n4);
or g9(n9, n7, n8);
xor g10(n10, \a[2] , \b[2] );
xor g11(n11, n10, n9);
and g12(n12, \a[2] , \b[2] );
and g13(n13, n10, n9);
or g14(n14, n12, n13);
xor g15(n15, \a[3] , \b[3] );
xor g16(n16, n15, n14);
and g17(n17, \a[3] , \b[3] );
and g18(n18, n15, n14);
or g19(n19, n17, n18);
and g20(n20, \a[0] , \b[0] );
or g21(n21, \a[0] , \b[0] );
xor g22(n22, \a[0] , \b[0] );
and g23(n23, \a[1] , \b[1] );
or g24(n24, \a[1] , \b[1] );
xor g25(n25, \a[1] , \b[1] );
and g26(n26, \a[2] , \b[2] );
or g27(n27, \a[2] , \b[2] );
xor g28(n28, \a[2] , \b[2] );
and g29(n29, \a[3] , \b[3] );
or g30(n30, \a[3] , \b[3] );
xor g31(n31, \a[3] , \b[3] );
not g32(n32, \op[1] );
not g33(n33, \op[2] );
not g34(n34, \op[3] );
and g35(n35, \op[0] , n32, n33, n34);
_HMUX g36(n36, 1'bx, n1, n35);
not g37(n37, \op[0] );
not g38(n38, \op[2] );
not g39(n39, \op[3] );
and g40(n40, n37, \op[1] , n38, n39);
_HMUX g41(n41, n36, n20, n40);
not g42(n42, \op[0] );
not g43(n43, \op[1] );
not g44(n44, \op[3] );
and g45(n45, n42, n43, \op[2] , n44);
_HMUX g46(n46, n41, n21, n45);
not g47(n47, \op[0] );
not g48(n48, \op[1] );
not g49(n49, \op[2] );
and g50(n50, n47, n48, n49, \op[3] );
_HMUX g51(n51, n46, n22, n50);
not g52(n52, \op[1] );
not g53(n53, \op[2] );
not g54(n54, \op[3] );
and g55(n55, \op[0] , n52, n53, n54);
_HMUX g56(n56, 1'bx, n6, n55);
not g57(n57, \op[0] );
not g58(n58, \op[2] );
not g59(n59, \op[3] );
and g60(n60, n57, \op[1] , n58, n59);
_HMUX g61(n61, n56, n23, n60);
not g62(n62, \op[0] );
not g63(n63, \op[1] );
not g64(n64, \op[3] );
and g65(n65, n62, n63, \op[2] , n64);
_HMUX g66(n66, n61, n24, n65);
not g67(n67, \op[0] );
not g68(n68, \op[1] );
not g69(n69, \op[2] );
and g70(n70, n67, n68, n69, \op[3] );
_HMUX g71(n71, n66, n25, n70);
not g72(n72, \op[1] );
not g73(n73, \op[2] );
not g74(n74, \op[3] );
and g75(n75, \op[0] , n72, n73, n74);
_HMUX g76(n76, 1'bx, n11, n75);
not g77(n77, \op[0] );
not g78(n78, \op[2] );
not g79(n79, \op[3] );
and g80(n80, n77, \op[1] , n78, n79);
_HMUX g81(n81, n76, n26, n80);
not g82(n82, \op[0] );
not g83(n83, \op[1] );
not g84(n84, \op[3] );
and g85(n85, n82, n83, \op[2] , n84);
_HMUX g86(n86, n81, n27, n85);
not g87(n87, \op[0] );
not g88(n88, \op[1] );
not g89(n89, \op[2] );
and g90(n90, n87, n88, n89, \op[3] );
_HMUX g91(n91, n86, n28, n90);
not g92(n92, \op[1] );
not g93(n93, \op[2] );
not g94(n94, \op[3] );
and g95(n95, \op[0] , n92, n93, n94);
_HMUX g96(n96, 1'bx, n16, n95);
not g97(n97, \op[0] );
not g98(n98, \op[2] );
not g99(n99, \op[3] );
and g100(n100, n97, \op[1] , n98, n99);
_HMUX g101(n101, n96, n29, n100);
not g102(n102, \op[0] );
not g103(n103, \op[1] );
not g104(n104, \op[3] );
and g105(n105, n102, n103, \op[2] , n104);
_HMUX g106(n106, n101, n30, n105);
not g107(n107, \op[0] );
not g108(n108, \op[1] );
not g109(n109, \op[2] );
and g110(n110, n107, n108, n109, \op[3] );
_HMUX g111(n111, n106, n31, n110);
buf g112(\y[0] , n51);
buf g113(\y[1] , n71);
buf g114(\y[2] , n91);
buf g115(\y[3] , n111);
endmodule
