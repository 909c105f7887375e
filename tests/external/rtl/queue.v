// A queue of three words under a controller whose unused state and idle outputs are don't-cares.
module pointer #(parameter LAST = 1) (input clk, rst_n, step, output reg [1:0] at);
  always @(posedge clk or negedge rst_n)
    if (!rst_n) at <= 0;
    else if (step) at <= at == LAST ? 2'd0 : at + 2'd1;
endmodule

module queue (input clk, rst_n, push, pop, input [3:0] in, output [3:0] out, output reg [1:0] status, output reg [3:0] held);
  localparam IDLE = 2'd1, BUSY = 2'd2, DONE = 2'd0;
  reg [1:0] state;
  reg [3:0] words [0:2];
  wire [1:0] head, tail;

  pointer #(2) writer (clk, rst_n, push, tail);
  pointer #(2) reader (clk, rst_n, pop, head);

  always @(posedge clk) if (push) words[tail] <= in;
  assign out = words[head];

  always @(posedge clk or negedge rst_n)
    if (!rst_n) state <= IDLE;
    else
      case (state)
        IDLE: if (push) state <= BUSY;
        BUSY: state <= head == tail ? DONE : BUSY;
        DONE: state <= IDLE;
        default: state <= 2'bx;
      endcase

  always @* begin
    status = 2'bx;
    if (state != IDLE) status = head ^ tail;
  end

  always @(negedge clk) held <= pop ? out : held;
endmodule
