// Gates that agree, or always disagree, on every input pattern simulated so far. Only those can be equivalent.
import { AND, FALSE, type GateGraph, INPUT, ITE, MAJORITY, type Signal, XOR } from "../gates/gate-graph.js";

const SMALL_INTEGER_MASK = 0x3fffffff;
const WORK_PER_SPLIT = 8;

/** Classes of the nodes of a graph, which must not grow while this is in use. */
export class Candidates {
  /** By node: its values under the last 32 patterns. */
  private readonly words: Int32Array;
  /** By node: the oldest signal that has always had the node's value. */
  private readonly leaders: Int32Array;

  constructor(private readonly graph: GateGraph) {
    this.words = new Int32Array(graph.size);
    this.simulate(() => 0);
    this.leaders = this.words.map((word) => FALSE ^ (word & 1));
  }

  /** The oldest signal that may equal this one: itself, if there is no older. */
  leaderOf(signal: Signal): Signal {
    return this.leaders[signal >> 1] ^ (signal & 1);
  }

  /** Splits the classes by 32 more patterns, of which `patterns` gives one input's bits. */
  refine(patterns: (input: Signal) => number): void {
    this.simulate(patterns);
    const { words, leaders } = this;
    const offshoots = new Map<number, Signal>();
    for (let node = 1; node < words.length; node++) {
      const leader = leaders[node];
      const word = words[node] ^ -(leader & 1);
      if (word === words[leader >> 1]) continue;
      this.graph.budget.spend(WORK_PER_SPLIT);
      // A collision only leaves a false candidate, which the prover refutes.
      const key =
        (Math.imul(word ^ (word >>> 15), 0x9e3779b1) >>> 2) ^ (Math.imul(leader >> 1, 0x85ebca6b) & SMALL_INTEGER_MASK);
      const own = 2 * node + (leader & 1);
      const offshoot = offshoots.get(key) ?? own;
      if (offshoot === own) offshoots.set(key, own);
      leaders[node] = offshoot ^ (leader & 1);
    }
  }

  private simulate(patterns: (input: Signal) => number): void {
    const { graph, words } = this;
    graph.budget.spend(words.length);
    for (let signal = 2; signal < 2 * words.length; signal += 2) {
      const kind = graph.kind(signal);
      const a = this.word(graph.first(signal));
      const b = this.word(graph.second(signal));
      const c = this.word(graph.third(signal));
      if (kind === INPUT) words[signal >> 1] = patterns(signal);
      else if (kind === AND) words[signal >> 1] = a & b;
      else if (kind === XOR) words[signal >> 1] = a ^ b;
      else if (kind === ITE) words[signal >> 1] = (a & b) | (~a & c);
      else words[signal >> 1] = kind === MAJORITY ? (a & b) | (c & (a | b)) : a ^ b ^ c;
    }
  }

  private word(signal: Signal): number {
    return this.words[signal >> 1] ^ -(signal & 1);
  }
}
