// The encoder takes xor for or.
module top( \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , \op[0] , \op[1] ,
  \op[2] , \op[3] , \y[0] , \y[1] , \y[2] , \y[3] );
input \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , \op[0] , \op[1] ,
  \op[2] , \op[3] ;
output \y[0] , \y[1] , \y[2] , \y[3] ;
wire n0, n1, n2, n3, n4, n5, n6, n7, n8, n9,
  n10, n11, n12, n13, n14, n15, n16, n17, n18, n19,
  n20, n21, n22, n23, n24, n25, n26, n27, n28, n29,
  n30, n31, n32, n33, n34, n35, n36, n37, n38, n39,
  n40, n41, n42, n43, n44, n45, n46, n47, n48;
or g0(n0, \a[0] , \b[0] );
or g1(n1, \a[1] , \b[1] );
or g2(n2, \a[2] , \b[2] );
or g3(n3, \a[3] , \b[3] );
and g4(n4, \a[0] , \b[0] );
and g5(n5, \a[0] , \b[0] , n1);
and g6(n6, \a[1] , \b[1] );
or g7(n7, n5, n6);
and g8(n8, \a[0] , \b[0] , n1, n2);
and g9(n9, \a[1] , \b[1] , n2);
and g10(n10, \a[2] , \b[2] );
or g11(n11, n8, n9, n10);
and g12(n12, \a[0] , \b[0] , n1, n2, n3);
and g13(n13, \a[1] , \b[1] , n2, n3);
and g14(n14, \a[2] , \b[2] , n3);
and g15(n15, \a[3] , \b[3] );
or g16(n16, n12, n13, n14, n15);
xor g17(n17, \a[0] , \b[0] , 1'b0);
xor g18(n18, \a[1] , \b[1] , n4);
xor g19(n19, \a[2] , \b[2] , n7);
xor g20(n20, \a[3] , \b[3] , n11);
and g21(n21, \a[0] , \b[0] );
or g22(n22, \a[0] , \b[0] );
xor g23(n23, \a[0] , \b[0] );
and g24(n24, \a[1] , \b[1] );
or g25(n25, \a[1] , \b[1] );
xor g26(n26, \a[1] , \b[1] );
and g27(n27, \a[2] , \b[2] );
or g28(n28, \a[2] , \b[2] );
xor g29(n29, \a[2] , \b[2] );
and g30(n30, \a[3] , \b[3] );
or g31(n31, \a[3] , \b[3] );
xor g32(n32, \a[3] , \b[3] );
_HMUX g33(n33, n17, n21, \op[1] );
_HMUX g34(n34, n22, n23, \op[1] );
or g35(n35, \op[2] , \op[3] );
_HMUX g36(n36, n33, n34, n35);
_HMUX g37(n37, n18, n24, \op[1] );
_HMUX g38(n38, n25, n26, \op[1] );
or g39(n39, \op[2] , \op[3] );
_HMUX g40(n40, n37, n38, n39);
_HMUX g41(n41, n19, n27, \op[1] );
_HMUX g42(n42, n28, n29, \op[1] );
or g43(n43, \op[2] , \op[3] );
_HMUX g44(n44, n41, n42, n43);
_HMUX g45(n45, n20, n30, \op[1] );
_HMUX g46(n46, n31, n32, \op[1] );
or g47(n47, \op[2] , \op[3] );
_HMUX g48(n48, n45, n46, n47);
buf g49(\y[0] , n36);
buf g50(\y[1] , n40);
buf g51(\y[2] , n44);
buf g52(\y[3] , n48);
endmodule
