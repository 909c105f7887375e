// An adder that is powered down by sleep. Its sum is clamped to 0, and its parity is left as x.
module top( \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , sleep, \sum[0] ,
  \sum[1] , \sum[2] , \sum[3] , \sum[4] , \parity[0] );
input \a[0] , \a[1] , \a[2] , \a[3] , \b[0] , \b[1] , \b[2] , \b[3] , sleep;
output \sum[0] , \sum[1] , \sum[2] , \sum[3] , \sum[4] , \parity[0] ;
wire n0, n1, n2, n3, n4, n5, n6, n7, n8, n9,
  n10, n11, n12, n13, n14, n15, n16, n17, n18, n19,
  n20, n21, n22, n23, n24, n25, n26, n27, n28, n29,
  n30, n31;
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
_DC g20(n20, n1, sleep);
_DC g21(n21, n6, sleep);
_DC g22(n22, n11, sleep);
_DC g23(n23, n16, sleep);
_DC g24(n24, n19, sleep);
not g25(n25, sleep);
and g26(n26, n20, n25);
and g27(n27, n21, n25);
and g28(n28, n22, n25);
and g29(n29, n23, n25);
and g30(n30, n24, n25);
buf g31(\sum[0] , n26);
buf g32(\sum[1] , n27);
buf g33(\sum[2] , n28);
buf g34(\sum[3] , n29);
buf g35(\sum[4] , n30);
xor g36(n31, n20, n21, n22, n23, n24);
buf g37(\parity[0] , n31);
endmodule
