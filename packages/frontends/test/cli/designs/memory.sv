// A memory beside a register that shadows one of its words. They agree once that word has been written.
module memory (input clk, input write, input [3:0] address, input [7:0] data);
  (* anyconst *) reg [3:0] watched;
  reg [7:0] words[0:15];
  reg [7:0] shadow;
  reg written = 0;
  always @(posedge clk)
    if (write) begin
      words[address] <= data;
      if (address == watched) begin
        shadow <= data;
        written <= 1;
      end
    end
  always @* if (written) assert (words[watched] == shadow);
endmodule
