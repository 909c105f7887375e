// A meter that adds up its samples. The accumulator can sleep, and so can the parity checker inside it.
module meter (
  input        clk, rst_n,
  input  [1:0] sample,
  input        core_sleep, core_iso, check_sleep, check_iso, save, restore,
  output [1:0] total,
  output       idle, alarm
);
  wire odd;
  core u_core (.clk(clk), .rst_n(rst_n), .sample(sample), .total(total), .idle(idle), .odd(odd));
  assign alarm = odd | ~rst_n;
endmodule

module core (input clk, rst_n, input [1:0] sample, output reg [1:0] total, output idle, odd);
  always @(posedge clk or negedge rst_n)
    if (!rst_n) total <= 0;
    else total <= total + sample;
  assign idle = sample == 0;

  wire parity;
  check u_check (.word(total), .parity(parity));
  assign odd = parity & ~idle;
endmodule

module check (input [1:0] word, output parity);
  assign parity = ^word;
endmodule
