// Turns gates into clauses on demand: only the cone of a signal, and only the direction in which it is used (Plaisted
// and Greenbaum, 1986). So a model fixes the inputs, but a gate's variable may differ from the gate's value.
import type { Literal } from "@polysat/core";
import { AND, enlarged, type GateGraph, INPUT, ITE, MAJORITY, type Signal, TRUE, XOR } from "./gate-graph.js";

/** Where variables and clauses go. */
export interface ClauseSink {
  newVariable(): Literal;
  /** Must copy the array. */
  addClause(clause: readonly Literal[]): void;
}

/** What `existingLiteral` gives for a signal without a variable. */
export const NO_LITERAL = -1;

const WORK_PER_CLAUSE = 12;

/** The clauses of one gate graph in one solver. */
export class Clausifier {
  /** By node: its literal plus one, or 0. */
  private literals = new Int32Array(256);
  /** By signal: whether its literal implies it, or will once `pending` is empty. */
  private defined = new Uint8Array(512);
  private readonly pending: Signal[] = [];
  private readonly binary: Literal[] = [0, 0];
  private readonly ternary: Literal[] = [0, 0, 0];
  private readonly quaternary: Literal[] = [0, 0, 0, 0];

  constructor(
    private readonly graph: GateGraph,
    private readonly sink: ClauseSink,
    trueLiteral: Literal,
  ) {
    this.bind(TRUE, trueLiteral);
  }

  /** Makes an existing literal stand for an input that has none yet. */
  bind(input: Signal, literal: Literal): void {
    this.reserve();
    this.literals[input >> 1] = (literal ^ (input & 1)) + 1;
  }

  /** The signal's literal, or `NO_LITERAL`. */
  existingLiteral(signal: Signal): Literal {
    const entry = signal >> 1 < this.literals.length ? this.literals[signal >> 1] : 0;
    return entry === 0 ? NO_LITERAL : (entry - 1) ^ (signal & 1);
  }

  /** The signal's literal, with the clauses by which it implies the signal. */
  implying(signal: Signal): Literal {
    this.reserve();
    const literal = this.use(signal);
    this.flush();
    return literal;
  }

  /** The signal's literal, with the clauses that make the two equivalent. */
  equivalent(signal: Signal): Literal {
    this.implying(signal ^ 1);
    return this.implying(signal);
  }

  /** States that at least one of the signals holds. */
  require(signals: readonly Signal[]): void {
    if (signals.includes(TRUE)) return;
    this.reserve();
    this.emit(signals.map((signal) => this.use(signal)));
    this.flush();
  }

  private reserve(): void {
    const { size } = this.graph;
    if (size <= this.literals.length) return;
    this.literals = enlarged(this.literals, 2 * size);
    this.defined = enlarged(this.defined, 4 * size);
  }

  /** The literal of a signal that is about to occur in a clause. */
  private use(signal: Signal): Literal {
    const node = signal >> 1;
    if (this.literals[node] === 0) this.literals[node] = this.sink.newVariable() + 1;
    if (this.defined[signal] === 0) {
      this.defined[signal] = 1;
      if (this.graph.kind(signal) !== INPUT) this.pending.push(signal);
    }
    return (this.literals[node] - 1) ^ (signal & 1);
  }

  private flush(): void {
    const { pending, graph } = this;
    while (pending.length > 0) {
      const signal = pending.pop() as Signal;
      const unless = this.existingLiteral(signal) ^ 1;
      if (graph.kind(signal) !== AND || signal & 1) this.state(unless, signal);
      else {
        for (const conjunct of this.conjuncts(signal)) {
          if (this.isPrivate(conjunct)) this.state(unless, conjunct);
          else this.emit2(unless, this.use(conjunct));
        }
      }
    }
  }

  /** Whether the signal is a gate that its one reader can absorb, which saves a variable. */
  private isPrivate(signal: Signal): boolean {
    return this.defined[signal] === 0 && this.graph.kind(signal) !== INPUT && !this.graph.isShared(signal);
  }

  /** The leaves of the tree of private conjunctions under a conjunction. */
  private conjuncts(conjunction: Signal): Signal[] {
    const { graph } = this;
    const leaves = [graph.first(conjunction), graph.second(conjunction)];
    for (let i = 0; i < leaves.length; ) {
      const leaf = leaves[i];
      if (!(leaf & 1) && graph.kind(leaf) === AND && this.literals[leaf >> 1] === 0 && !graph.isShared(leaf)) {
        leaves[i] = graph.first(leaf);
        leaves.push(graph.second(leaf));
      } else i++;
    }
    return leaves;
  }

  /** Adds the clauses of `unless ∨ signal`. */
  private state(unless: Literal, signal: Signal): void {
    const { graph } = this;
    const kind = graph.kind(signal);
    const sign = signal & 1;
    const a = graph.first(signal);
    const b = graph.second(signal);
    const c = graph.third(signal);
    if (kind === AND) {
      if (sign === 0) this.emit2(unless, this.use(signal));
      else {
        const clause = this.conjuncts(signal);
        for (let i = 0; i < clause.length; i++) clause[i] = this.use(clause[i] ^ 1);
        clause.push(unless);
        this.emit(clause);
      }
    } else if (kind === XOR) {
      this.emit3(unless, a ^ sign, b);
      this.emit3(unless, a ^ sign ^ 1, b ^ 1);
    } else if (kind === ITE) {
      this.emit3(unless, a ^ 1, b ^ sign);
      this.emit3(unless, a, c ^ sign);
    } else if (kind === MAJORITY) {
      this.emit3(unless, a ^ sign, b ^ sign);
      this.emit3(unless, a ^ sign, c ^ sign);
      this.emit3(unless, b ^ sign, c ^ sign);
    } else {
      this.emit4(unless, a ^ sign, b, c);
      this.emit4(unless, a ^ sign, b ^ 1, c ^ 1);
      this.emit4(unless, a ^ sign ^ 1, b ^ 1, c);
      this.emit4(unless, a ^ sign ^ 1, b, c ^ 1);
    }
  }

  private emit2(unless: Literal, literal: Literal): void {
    const clause = this.binary;
    clause[0] = unless;
    clause[1] = literal;
    this.emit(clause);
  }

  private emit3(unless: Literal, a: Signal, b: Signal): void {
    const clause = this.ternary;
    clause[0] = unless;
    clause[1] = this.use(a);
    clause[2] = this.use(b);
    this.emit(clause);
  }

  private emit4(unless: Literal, a: Signal, b: Signal, c: Signal): void {
    const clause = this.quaternary;
    clause[0] = unless;
    clause[1] = this.use(a);
    clause[2] = this.use(b);
    clause[3] = this.use(c);
    this.emit(clause);
  }

  private emit(clause: readonly Literal[]): void {
    this.graph.budget.spend(WORK_PER_CLAUSE + clause.length);
    this.sink.addClause(clause);
  }
}
