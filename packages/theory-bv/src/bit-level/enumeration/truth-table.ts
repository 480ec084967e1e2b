// Evaluates one signal on all assignments of its inputs, 1,024 at a time.
import { AND, type GateGraph, INPUT, ITE, MAJORITY, type Signal, XOR } from "../gates/gate-graph.js";

/** The lowest inputs vary within a word, the next from word to word, and the others from block to block. */
const WORD_PATTERNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
const WORD_INPUTS = WORD_PATTERNS.length;
/** A block gives each gate 32 words: enough to repay the dispatch on its kind, and few enough to stay in the cache. */
const BLOCK_INPUTS = 10;
const WORDS = 2 ** (BLOCK_INPUTS - WORD_INPUTS);
const WORK_PER_GATE = 6;
const NEVER = 255;

/**
 * A resumable search for a row of the truth table in which the signal is true. Row `r` gives input `i` bit `i` of `r`.
 */
export class TruthTable {
  /** The row that was found. */
  row: number | undefined;
  private readonly cone: Signal[] = [];
  private readonly values: Int32Array;
  /** By node: the lowest bit of the block number that it depends on. It keeps its value until that bit changes. */
  private readonly triggers: Uint8Array;
  private readonly blocks: number;
  private block = 0;

  constructor(
    private readonly graph: GateGraph,
    private readonly inputs: readonly Signal[],
    private readonly root: Signal,
  ) {
    this.values = new Int32Array(graph.size * WORDS);
    this.triggers = new Uint8Array(graph.size).fill(NEVER);
    this.blocks = 2 ** Math.max(0, inputs.length - BLOCK_INPUTS);
    const needed = new Uint8Array(graph.size);
    needed[root >> 1] = 1;
    for (let signal = root & ~1; signal > 0; signal -= 2) {
      if (needed[signal >> 1] === 0 || graph.kind(signal) === INPUT) continue;
      this.cone.push(signal);
      for (const operand of this.operands(signal)) needed[operand >> 1] = 1;
    }
    this.cone.reverse();
    for (let i = BLOCK_INPUTS; i < inputs.length; i++) this.triggers[inputs[i] >> 1] = i - BLOCK_INPUTS;
    for (const signal of this.cone) {
      this.triggers[signal >> 1] = Math.min(...this.operands(signal).map((operand) => this.triggers[operand >> 1]));
    }
  }

  /** A bound on the work of the whole search. */
  get cost(): number {
    return this.blocks * this.cone.length * WORK_PER_GATE;
  }

  get isFinished(): boolean {
    return this.row !== undefined || this.block === this.blocks;
  }

  /** Searches one block. */
  step(): void {
    const { values, block, root, cone, triggers } = this;
    const highestChange = block === 0 ? NEVER : 31 - Math.clz32(block & -block);
    for (let i = block === 0 ? 0 : BLOCK_INPUTS; i < this.inputs.length && i - BLOCK_INPUTS <= highestChange; i++)
      this.setInput(i);
    let evaluated = 1;
    for (let i = 0; i < cone.length; i++) {
      if (triggers[cone[i] >> 1] > highestChange) continue;
      this.evaluate(cone[i]);
      evaluated++;
    }
    this.graph.budget.spend(evaluated * WORK_PER_GATE);
    for (let word = 0; word < WORDS; word++) {
      const truths = values[(root >> 1) * WORDS + word] ^ -(root & 1);
      if (truths !== 0) this.row ??= (block * WORDS + word) * 32 + 31 - Math.clz32(truths & -truths);
    }
    this.block++;
  }

  private operands(signal: Signal): Signal[] {
    return [this.graph.first(signal), this.graph.second(signal), this.graph.third(signal)];
  }

  private setInput(position: number): void {
    const input = this.inputs[position];
    for (let word = 0; word < WORDS; word++) {
      const pattern = WORD_PATTERNS[position] ?? -(((this.block * WORDS + word) >> (position - WORD_INPUTS)) & 1);
      this.values[(input >> 1) * WORDS + word] = pattern ^ -(input & 1);
    }
  }

  private evaluate(signal: Signal): void {
    const { graph, values } = this;
    const kind = graph.kind(signal);
    const first = graph.first(signal);
    const second = graph.second(signal);
    const third = graph.third(signal);
    const out = (signal >> 1) * WORDS;
    const x = (first >> 1) * WORDS;
    const y = (second >> 1) * WORDS;
    const z = (third >> 1) * WORDS;
    for (let word = 0; word < WORDS; word++) {
      const a = values[x + word] ^ -(first & 1);
      const b = values[y + word] ^ -(second & 1);
      if (kind === AND) values[out + word] = a & b;
      else if (kind === XOR) values[out + word] = a ^ b;
      else {
        const c = values[z + word] ^ -(third & 1);
        if (kind === ITE) values[out + word] = (a & b) | (~a & c);
        else values[out + word] = kind === MAJORITY ? (a & b) | (c & (a | b)) : a ^ b ^ c;
      }
    }
  }
}
