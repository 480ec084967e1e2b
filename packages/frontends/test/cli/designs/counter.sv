// A counter that wraps after 9. It never passes 9, which is inductive, and it does reach 6.
module counter (input clk, input enable);
  parameter MOST = 9;
  reg [7:0] count = 0;
  always @(posedge clk) if (enable) count <= count == 9 ? 0 : count + 1;
  always @* assert (count <= MOST);
endmodule
