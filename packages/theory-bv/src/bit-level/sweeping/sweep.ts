// SAT sweeping (Kuehlmann, 2004; Mishchenko et al., 2005). Hashing merges gates that look alike; this merges those that
// compute alike. The graph is rebuilt from the inputs up, so each proof is short and makes the gates above it hash
// alike.
import type { Random, SatBackend } from "@polysat/core";
import { FALSE, type GateGraph, INPUT, type Signal } from "../gates/gate-graph.js";
import { Gates } from "../gates/gates.js";
import { Candidates } from "./candidates.js";
import { Prover } from "./prover.js";

const UNMAPPED = -1;
const WORK_PER_PROOF = 100_000;
/** For each round of random patterns, how many words are joined by and (positive) or by or (negative). */
const BIASES = [1, 1, 1, 1, 2, -2, 3, -3, 5, -5, 7, -7];

/** One resumable pass over the cones of some signals. */
export class Sweep {
  /** The cones alone, with every tied stand-in replaced by its circuit. */
  private readonly cones: Gates;
  /** By node of `cones`: the given signals that equal it. */
  private readonly origins = new Map<number, Signal[]>();
  private readonly reduced: Gates;
  /** By node of `cones`: its signal in `reduced`. */
  private readonly images: Int32Array;
  /** By node of `reduced`: the signal that it was proved equal to. */
  private readonly merged = new Map<number, Signal>();
  /** By node of `reduced`: a given signal that equals it. */
  private readonly representatives = new Map<number, Signal>([[0, FALSE]]);
  private readonly candidates: Candidates;
  private readonly prover: Prover;
  private next = 0;

  constructor(
    graph: GateGraph,
    signals: readonly Signal[],
    definitions: ReadonlyMap<Signal, Signal>,
    createBackend: () => SatBackend,
    private readonly random: Random,
  ) {
    this.cones = new Gates(graph.budget);
    this.copyCones(graph, signals, definitions);
    this.reduced = new Gates(graph.budget);
    this.images = new Int32Array(this.cones.size);
    this.prover = new Prover(this.reduced, createBackend);
    this.candidates = new Candidates(this.cones);
    for (const bias of BIASES) this.candidates.refine(() => this.biasedWord(bias));
  }

  get isFinished(): boolean {
    return this.next === this.images.length;
  }

  /** Visits one node, and reports the given signals that it shows to be equivalent. */
  step(report: (a: Signal, b: Signal) => void): void {
    const node = this.next++;
    if (node > 0) this.images[node] = this.reduce(2 * node);
    const image = this.images[node];
    for (const origin of this.origins.get(node) ?? []) {
      const representative = this.representatives.get(image >> 1);
      if (representative === undefined) this.representatives.set(image >> 1, origin ^ (image & 1));
      else report(origin, representative ^ (image & 1));
    }
  }

  private copyCones(graph: GateGraph, signals: readonly Signal[], definitions: ReadonlyMap<Signal, Signal>): void {
    const copies = new Int32Array(graph.size).fill(UNMAPPED, 1);
    const copyOf = (signal: Signal): Signal => copies[signal >> 1] ^ (signal & 1);
    const isCopied = (signal: Signal): boolean => copies[signal >> 1] !== UNMAPPED;
    for (const root of signals) {
      for (const stack = [root]; stack.length > 0; ) {
        const signal = stack[stack.length - 1] & ~1;
        const definition = graph.kind(signal) === INPUT ? definitions.get(signal) : undefined;
        const operands = [definition ?? graph.first(signal), graph.second(signal), graph.third(signal)];
        const missing = operands.find((operand) => !isCopied(operand));
        graph.budget.spend(5);
        if (missing !== undefined) stack.push(missing);
        else if (!isCopied(stack.pop() as Signal)) {
          const [a, b, c] = operands.map(copyOf);
          copies[signal >> 1] = definition === undefined ? this.cones.node(graph.kind(signal), a, b, c) : a;
        }
      }
      const copy = copyOf(root);
      const origins = this.origins.get(copy >> 1) ?? [];
      origins.push(root ^ (copy & 1));
      this.origins.set(copy >> 1, origins);
    }
  }

  private imageOf(signal: Signal): Signal {
    return this.images[signal >> 1] ^ (signal & 1);
  }

  private reduce(signal: Signal): Signal {
    const { cones, reduced, candidates } = this;
    const known = reduced.size;
    const [a, b, c] = [cones.first(signal), cones.second(signal), cones.third(signal)];
    const image = reduced.node(cones.kind(signal), this.imageOf(a), this.imageOf(b), this.imageOf(c));
    if (image >> 1 < known) return (this.merged.get(image >> 1) ?? image & ~1) ^ (image & 1);
    if (cones.kind(signal) === INPUT) return image;
    for (let leader = candidates.leaderOf(signal); leader !== signal; leader = candidates.leaderOf(signal)) {
      const comparison = this.prover.compare(image, this.imageOf(leader), WORK_PER_PROOF);
      if (comparison === "unknown") break;
      if (comparison === "equivalent") {
        this.merged.set(image >> 1, this.imageOf(leader) ^ (image & 1));
        return this.imageOf(leader);
      }
      candidates.refine((input) => this.nearCounterexample(input));
      if (candidates.leaderOf(signal) === leader) break;
    }
    return image;
  }

  /** The counterexample in bit 0, and in the other bits neighbours of it, which tend to split similar pairs. */
  private nearCounterexample(input: Signal): number {
    const truth = input >> 1 < this.next ? this.prover.truth(this.imageOf(input)) : 0;
    if (truth === 0) return this.random.uint32();
    return (truth > 0 ? -1 : 0) ^ (this.biasedWord(5) & ~1);
  }

  private biasedWord(bias: number): number {
    let word = -1;
    for (let i = 0; i < Math.abs(bias); i++) word &= this.random.uint32();
    return bias < 0 ? ~word : word;
  }
}
