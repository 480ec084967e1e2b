import { AND, type GateGraph, INPUT, ITE, MAJORITY, XOR } from "../../src/bit-level/gates/gate-graph.js";

/** The value, 0 or 1, of every signal of the graph. `input` is given the positive signal of each input. */
export function simulate(graph: GateGraph, input: (signal: number) => number): Uint8Array {
  const values = new Uint8Array(2 * graph.size);
  values[1] = 1;
  for (let signal = 2; signal < values.length; signal += 2) {
    const [a, b, c] = [values[graph.first(signal)], values[graph.second(signal)], values[graph.third(signal)]];
    const kind = graph.kind(signal);
    if (kind === INPUT) values[signal] = input(signal);
    else if (kind === AND) values[signal] = a & b;
    else if (kind === XOR) values[signal] = a ^ b;
    else if (kind === ITE) values[signal] = a ? b : c;
    else if (kind === MAJORITY) values[signal] = a + b + c > 1 ? 1 : 0;
    else values[signal] = a ^ b ^ c;
    values[signal + 1] = values[signal] ^ 1;
  }
  return values;
}
