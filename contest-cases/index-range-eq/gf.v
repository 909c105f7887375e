// table[index] over six rows: x when index is 6 or 7.
module top( \table[0][0] , \table[0][1] , \table[1][0] , \table[1][1] , \table[2][0] , \table[2][1] , \table[3][0] , \table[3][1] , \table[4][0] , \table[4][1] ,
  \table[5][0] , \table[5][1] , \index[0] , \index[1] , \index[2] , \word[0] , \word[1] );
input \table[0][0] , \table[0][1] , \table[1][0] , \table[1][1] , \table[2][0] , \table[2][1] , \table[3][0] , \table[3][1] , \table[4][0] , \table[4][1] ,
  \table[5][0] , \table[5][1] , \index[0] , \index[1] , \index[2] ;
output \word[0] , \word[1] ;
wire n0, n1, n2, n3, n4, n5, n6, n7, n8, n9,
  n10, n11, n12, n13, n14, n15, n16, n17, n18, n19,
  n20, n21, n22, n23, n24, n25, n26, n27, n28, n29,
  n30, n31, n32, n33, n34, n35, n36, n37, n38, n39,
  n40, n41, n42, n43, n44, n45, n46, n47, n48, n49,
  n50, n51;
not g0(n0, \index[0] );
not g1(n1, \index[1] );
not g2(n2, \index[2] );
and g3(n3, n0, n1, n2);
and g4(n4, \table[0][0] , n3);
not g5(n5, \index[1] );
not g6(n6, \index[2] );
and g7(n7, \index[0] , n5, n6);
and g8(n8, \table[1][0] , n7);
not g9(n9, \index[0] );
not g10(n10, \index[2] );
and g11(n11, n9, \index[1] , n10);
and g12(n12, \table[2][0] , n11);
not g13(n13, \index[2] );
and g14(n14, \index[0] , \index[1] , n13);
and g15(n15, \table[3][0] , n14);
not g16(n16, \index[0] );
not g17(n17, \index[1] );
and g18(n18, n16, n17, \index[2] );
and g19(n19, \table[4][0] , n18);
not g20(n20, \index[1] );
and g21(n21, \index[0] , n20, \index[2] );
and g22(n22, \table[5][0] , n21);
or g23(n23, n4, n8, n12, n15, n19, n22);
and g24(n24, \index[1] , \index[2] );
_DC g25(n25, n23, n24);
not g26(n26, \index[0] );
not g27(n27, \index[1] );
not g28(n28, \index[2] );
and g29(n29, n26, n27, n28);
and g30(n30, \table[0][1] , n29);
not g31(n31, \index[1] );
not g32(n32, \index[2] );
and g33(n33, \index[0] , n31, n32);
and g34(n34, \table[1][1] , n33);
not g35(n35, \index[0] );
not g36(n36, \index[2] );
and g37(n37, n35, \index[1] , n36);
and g38(n38, \table[2][1] , n37);
not g39(n39, \index[2] );
and g40(n40, \index[0] , \index[1] , n39);
and g41(n41, \table[3][1] , n40);
not g42(n42, \index[0] );
not g43(n43, \index[1] );
and g44(n44, n42, n43, \index[2] );
and g45(n45, \table[4][1] , n44);
not g46(n46, \index[1] );
and g47(n47, \index[0] , n46, \index[2] );
and g48(n48, \table[5][1] , n47);
or g49(n49, n30, n34, n38, n41, n45, n48);
and g50(n50, \index[1] , \index[2] );
_DC g51(n51, n49, n50);
buf g52(\word[0] , n25);
buf g53(\word[1] , n51);
endmodule
