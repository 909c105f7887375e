// Don't-cares of every kind: an x default, a select and an array out of range, and a division by zero.
module alu (
  input [2:0] op, input [5:0] a, b, input [2:0] index,
  output reg [5:0] y, output picked, output [5:0] word
);
  always @*
    case (op)
      3'd0: y = a + b;
      3'd1: y = a - b;
      3'd2: y = a * b;
      3'd3: y = a / b;
      3'd4: y = $signed(a) >>> b[2:0];
      3'd5: y = {5'bx, a < b};
      default: y = 6'bx;
    endcase

  wire [5:0] words [0:2];
  assign words[0] = a, words[1] = b, words[2] = a ^ b;
  assign word = words[index[1:0]];
  assign picked = a[index];
endmodule
