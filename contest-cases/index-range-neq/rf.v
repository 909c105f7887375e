// Row 5 is taken to be out of range.
module top( \table[0][0] , \table[0][1] , \table[1][0] , \table[1][1] , \table[2][0] , \table[2][1] , \table[3][0] , \table[3][1] , \table[4][0] , \table[4][1] ,
  \table[5][0] , \table[5][1] , \index[0] , \index[1] , \index[2] , \word[0] , \word[1] );
input \table[0][0] , \table[0][1] , \table[1][0] , \table[1][1] , \table[2][0] , \table[2][1] , \table[3][0] , \table[3][1] , \table[4][0] , \table[4][1] ,
  \table[5][0] , \table[5][1] , \index[0] , \index[1] , \index[2] ;
output \word[0] , \word[1] ;
wire n0, n1, n2, n3, n4, n5, n6, n7, n8, n9;
_HMUX g0(n0, \table[0][0] , \table[1][0] , \index[0] );
_HMUX g1(n1, \table[2][0] , \table[3][0] , \index[0] );
_HMUX g2(n2, \table[4][0] , \table[5][0] , \index[0] );
_HMUX g3(n3, n0, n1, \index[1] );
_HMUX g4(n4, n3, \table[4][0] , \index[2] );
_HMUX g5(n5, \table[0][1] , \table[1][1] , \index[0] );
_HMUX g6(n6, \table[2][1] , \table[3][1] , \index[0] );
_HMUX g7(n7, \table[4][1] , \table[5][1] , \index[0] );
_HMUX g8(n8, n5, n6, \index[1] );
_HMUX g9(n9, n8, \table[4][1] , \index[2] );
buf g10(\word[0] , n4);
buf g11(\word[1] , n9);
endmodule
