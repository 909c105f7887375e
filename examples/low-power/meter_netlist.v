// A cell runs on its domain's supply unless its power pins say otherwise.
module meter (clk, rst_n, sample, core_sleep, core_iso, check_sleep, check_iso, save, restore, total, idle, alarm);
  input clk, rst_n, core_sleep, core_iso, check_sleep, check_iso, save, restore;
  input [1:0] sample;
  output [1:0] total;
  output idle, alarm;
  wire VDD, VDDL, VDD_CORE;
  wire [1:0] sample_l, total_l, total_h;
  wire clk_l, rst_l, check_iso_l, save_l, restore_l, idle_l, idle_h, odd_l, odd_h, odd, rst;

  HEADER sw_core (.SLEEP(core_sleep), .VDD(VDDL), .VVDD(VDD_CORE));

  SHIFT down0 (.A(clk), .Y(clk_l), .VDDI(VDD), .VDD(VDDL));
  SHIFT down1 (.A(rst_n), .Y(rst_l), .VDDI(VDD), .VDD(VDDL));
  SHIFT down2 (.A(sample[0]), .Y(sample_l[0]), .VDDI(VDD), .VDD(VDDL));
  SHIFT down3 (.A(sample[1]), .Y(sample_l[1]), .VDDI(VDD), .VDD(VDDL));
  SHIFT down4 (.A(check_iso), .Y(check_iso_l), .VDDI(VDD), .VDD(VDDL));
  SHIFT down5 (.A(save), .Y(save_l), .VDDI(VDD), .VDD(VDDL));
  SHIFT down6 (.A(restore), .Y(restore_l), .VDDI(VDD), .VDD(VDDL));

  core u_core (.clk(clk_l), .rst_n(rst_l), .sample(sample_l), .check_iso(check_iso_l), .save(save_l),
    .restore(restore_l), .total(total_l), .idle(idle_l), .odd(odd_l), .VDDL(VDDL));

  SHIFT up0 (.A(total_l[0]), .Y(total_h[0]), .VDDI(VDD_CORE), .VDD(VDD));
  SHIFT up1 (.A(total_l[1]), .Y(total_h[1]), .VDDI(VDD_CORE), .VDD(VDD));
  SHIFT up2 (.A(idle_l), .Y(idle_h), .VDDI(VDD_CORE), .VDD(VDD));
  SHIFT up3 (.A(odd_l), .Y(odd_h), .VDDI(VDD_CORE), .VDD(VDD));
  ISO0 iso_total0 (.A(total_h[0]), .ISO(core_iso), .Y(total[0]));
  ISO0 iso_total1 (.A(total_h[1]), .ISO(core_iso), .Y(total[1]));
  ISO1 iso_idle (.A(idle_h), .ISO(core_iso), .Y(idle));
  ISO0 iso_odd (.A(odd_h), .ISO(core_iso), .Y(odd));

  INV g_rst (.A(rst_n), .Y(rst));
  OR2 g_alarm (.A(odd), .B(rst), .Y(alarm));
endmodule

module core (clk, rst_n, sample, check_iso, save, restore, total, idle, odd, VDDL);
  input clk, rst_n, check_iso, save, restore, VDDL;
  input [1:0] sample;
  output [1:0] total;
  output idle, odd;
  wire [1:0] next;
  wire carry, half, busy, keep, raw, parity;

  XOR2 g_next0 (.A(total[0]), .B(sample[0]), .Y(next[0]));
  AND2 g_carry (.A(total[0]), .B(sample[0]), .Y(carry));
  XOR2 g_half (.A(total[1]), .B(sample[1]), .Y(half));
  XOR2 g_next1 (.A(half), .B(carry), .Y(next[1]));
  AOBUF g_keep (.A(save), .Y(keep), .VDDB(VDDL));
  RDFF total_reg_0 (.CK(clk), .RN(rst_n), .D(next[0]), .SAVE(keep), .RESTORE(restore), .Q(total[0]));
  RDFF total_reg_1 (.CK(clk), .RN(rst_n), .D(next[1]), .SAVE(keep), .RESTORE(restore), .Q(total[1]));
  OR2 g_busy (.A(sample[0]), .B(sample[1]), .Y(busy));
  INV g_idle (.A(busy), .Y(idle));

  check u_check (.word(total), .parity(raw));
  ISO0 iso_parity (.A(raw), .ISO(check_iso), .Y(parity));
  AND2 g_odd (.A(parity), .B(busy), .Y(odd));
endmodule

module check (word, parity);
  input [1:0] word;
  output parity;
  XOR2 g_parity (.A(word[0]), .B(word[1]), .Y(parity));
endmodule
