// Counts down from a chosen length, and raises done at zero.
module timer (
  input clk,
  input rst_n,
  input start,
  input [1:0] mode,
  output done
);
  reg [1:0] length;
  always @* begin
    case (mode)
      2'd0: length = 2'd1;
      2'd1: length = 2'd2;
      2'd2: length = 2'd3;
      default: length = 2'bx;
    endcase
  end

  reg [1:0] count;
  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) count <= 2'd0;
    else if (start) count <= length;
    else if (!done) count <= count - 2'd1;
  end
  assign done = count == 2'd0;
endmodule
