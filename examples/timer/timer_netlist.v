// timer.v as a back end might leave it: a gated clock, a scan chain and a filler. Mode 3 has become a length of 2.
module timer (clk, rst_n, start, mode, scan_en, scan_in, done, scan_out);
  input clk, rst_n, start, scan_en, scan_in;
  input [1:0] mode;
  output done, scan_out;

  NOR2    g1 (.A(n1), .B(scan_out), .Y(done));
  OR2     g2 (.A(start), .B(scan_en), .Y(n3));
  INV     g3 (.A(done), .Y(n4));
  OR2     g4 (.A(n3), .B(n4), .Y(n5));
  CLKGATE g5 (.CK(clk), .EN(n5), .GCK(gclk));

  INV     g6 (.A(mode[0]), .Y(n6));
  OR2     g7 (.A(mode[0]), .B(mode[1]), .Y(n7));
  MUX2    g8 (.A(n2), .B(n6), .S(start), .Y(n8));
  MUX2    g9 (.A(n1), .B(n7), .S(start), .Y(n9));
  OR2     g10 (.A(start), .B(scan_out), .Y(n10));
  AND2    g11 (.A(n9), .B(n10), .Y(n11));

  SDFFR count_reg_0_ (.CK(gclk), .RN(rst_n), .D(n8), .SE(scan_en), .SI(scan_in), .Q(n1), .QN(n2));
  SDFFR count_reg_1_ (.CK(gclk), .RN(rst_n), .D(n11), .SE(scan_en), .SI(n1), .Q(scan_out));
  FILL fill1 ();
endmodule
