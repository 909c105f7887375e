// The carry out has lost its isolation cell.
module top( \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , sleep, \sum[0] ,
  \sum[1] , \sum[2] , \sum[3] , \sum[4] , \parity[0] );
input \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , sleep;
output \sum[0] , \sum[1] , \sum[2] , \sum[3] , \sum[4] , \parity[0] ;
wire n0, n1, n2, n3, n4, n5, n6, n7, n8, n9,
  n10, n11, n12, n13, n14, n15, n16, n17, n18, n19,
  n20, n21, n22, n23, n24, n25, n26, n27, n28, n29,
  n30, n31, n32, n33, n34, n35, n36, n37;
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
_DC g21(n21, n17, sleep);
_DC g22(n22, n18, sleep);
_DC g23(n23, n19, sleep);
_DC g24(n24, n20, sleep);
_DC g25(n25, n16, sleep);
not g26(n26, sleep);
not g27(n27, n21);
nor g28(n28, n27, sleep);
not g29(n29, n22);
nor g30(n30, n29, sleep);
not g31(n31, n23);
nor g32(n32, n31, sleep);
not g33(n33, n24);
nor g34(n34, n33, sleep);
buf g35(\sum[0] , n28);
buf g36(\sum[1] , n30);
buf g37(\sum[2] , n32);
buf g38(\sum[3] , n34);
buf g39(\sum[4] , n25);
xor g40(n35, n21, n22, n23, n24, n25);
not g41(n36, n35);
nor g42(n37, n36, sleep);
buf g43(\parity[0] , n37);
endmodule
