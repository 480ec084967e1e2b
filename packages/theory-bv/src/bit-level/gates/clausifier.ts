// Turns gates into clauses on demand: only the cone of a signal, and only the direction in which it is used (Plaisted
// and Greenbaum, 1986). So a model fixes the inputs, but a gate's variable may differ from the gate's value.
import { type Literal, runToEnd, type Steps } from "@polysat/core";
import { AND, enlarged, FALSE, type GateGraph, INPUT, ITE, MAJORITY, type Signal, TRUE, XOR } from "./gate-graph.js";

/** Where variables and clauses go. */
export interface ClauseSink {
  newVariable(): Literal;
  /** Must copy the array. */
  addClause(clause: readonly Literal[]): void;
}

/** What `existingLiteral` gives for a signal without a variable. */
export const NO_LITERAL = -1;

const WORK_PER_CLAUSE = 12;
const WORK_PER_VARIABLE = 15;
const WORK_PER_GATE = 5;
const AWAITED = -1;

/** The clauses of one gate graph in one solver. */
export class Clausifier {
  /** By node: its literal plus one, `AWAITED`, or 0. */
  private literals = new Int32Array(256);
  /** By signal: whether its literal implies it, or will after the next `flush`. */
  private defined = new Uint8Array(512);
  /** The waiting clauses: pairs of arguments for `state`, and disjunctions of signals. */
  private readonly definitions: Signal[] = [];
  private readonly disjunctions: Signal[][] = [];
  private statedDefinitions = 0;
  private statedDisjunctions = 0;
  private readonly pending: Signal[] = [];
  private readonly awaited: number[] = [];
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
    return entry <= 0 ? NO_LITERAL : (entry - 1) ^ (signal & 1);
  }

  /** Whether the signal's literal is in use, and so implies the signal. */
  isUsed(signal: Signal): boolean {
    return signal < this.defined.length && this.defined[signal] !== 0;
  }

  /** The signal's literal, with the clauses by which it implies the signal. */
  implying(signal: Signal): Literal {
    this.reserve();
    this.use(signal);
    this.flush();
    return this.literal(signal);
  }

  /** The signal's literal, with the clauses that make the two equivalent. */
  equivalent(signal: Signal): Literal {
    this.reserve();
    this.use(signal ^ 1);
    return this.implying(signal);
  }

  /** Does the work of `implying` for the signals, with breaks. */
  prepare(...signals: Signal[]): Steps {
    this.reserve();
    for (const signal of signals) this.use(signal);
    return this.flushSteps();
  }

  /** States, at the next `flush`, that at least one of the signals holds. */
  require(signals: readonly Signal[]): void {
    if (signals.includes(TRUE)) return;
    this.reserve();
    const clause = signals.filter((signal) => signal !== FALSE);
    for (const signal of clause) this.use(signal);
    this.disjunctions.push(clause);
  }

  /** Joins the literals of two equivalent signals. Each then has the clauses of both, so none needs adding. */
  identify(a: Signal, b: Signal): void {
    this.emit2(a ^ 1, b);
    this.emit2(a, b ^ 1);
  }

  /**
   * Hands the waiting clauses to the solver. Variables are made in the order of the graph, so that a solver which
   * decides its oldest variable first simulates the circuit, and meets no conflict inside it.
   */
  flush(): void {
    if (this.isWaiting) runToEnd(this.flushSteps());
  }

  /** `flush`, with breaks. What is left when it is abandoned waits for the next one. */
  *flushSteps(): Steps {
    const { pending, awaited, definitions, disjunctions } = this;
    const { budget } = this.graph;
    while (pending.length > 0) {
      this.explore(pending.pop() as Signal);
      if (budget.isBreakDue()) yield;
    }
    if (awaited.length > 0) {
      const nodes = new Int32Array(awaited).sort();
      for (let i = 0; i < nodes.length; i++) {
        if (this.literals[nodes[i]] !== AWAITED) continue;
        budget.spend(WORK_PER_VARIABLE);
        this.literals[nodes[i]] = this.sink.newVariable() + 1;
        if (budget.isBreakDue()) yield;
      }
      awaited.length = 0;
    }
    while (this.statedDisjunctions < disjunctions.length) {
      const clause = disjunctions[this.statedDisjunctions++];
      for (let i = 0; i < clause.length; i++) clause[i] = this.literal(clause[i]);
      this.emit(clause);
      if (budget.isBreakDue()) yield;
    }
    while (this.statedDefinitions < definitions.length) {
      this.state(definitions[this.statedDefinitions++], definitions[this.statedDefinitions++]);
      if (budget.isBreakDue()) yield;
    }
    disjunctions.length = this.statedDisjunctions = 0;
    definitions.length = this.statedDefinitions = 0;
  }

  private get isWaiting(): boolean {
    return this.pending.length + this.awaited.length + this.definitions.length + this.disjunctions.length > 0;
  }

  private reserve(): void {
    const { size } = this.graph;
    if (size <= this.literals.length) return;
    this.literals = enlarged(this.literals, 2 * size);
    this.defined = enlarged(this.defined, 4 * size);
  }

  private literal(signal: Signal): Literal {
    return (this.literals[signal >> 1] - 1) ^ (signal & 1);
  }

  /** Notes that the signal occurs in a clause. */
  private use(signal: Signal): void {
    if (this.defined[signal] !== 0) return;
    this.defined[signal] = 1;
    if (this.graph.kind(signal) !== INPUT) this.pending.push(signal);
    if (this.literals[signal >> 1] !== 0) return;
    this.literals[signal >> 1] = AWAITED;
    this.awaited.push(signal >> 1);
  }

  /** Plans the clauses by which the signal's literal implies it. A conjunction absorbs the gates that only it reads. */
  private explore(signal: Signal): void {
    const { graph } = this;
    graph.budget.spend(WORK_PER_GATE);
    if (!this.isConjunction(signal)) {
      this.plan(signal, signal);
      return;
    }
    for (const conjunct of this.conjuncts(signal)) {
      const isOpenGate = this.defined[conjunct] === 0 && graph.kind(conjunct) !== INPUT;
      if (isOpenGate && !graph.isShared(conjunct) && !this.isConjunction(conjunct)) {
        this.plan(signal, conjunct);
      } else {
        this.use(conjunct);
        this.definitions.push(~signal, conjunct);
      }
    }
  }

  /** Plans the clauses by which `guard` implies the function of a gate other than a conjunction. */
  private plan(guard: Signal, gate: Signal): void {
    const { graph } = this;
    const kind = graph.kind(gate);
    if (kind === AND) {
      const clause = this.conjuncts(gate);
      for (let i = 0; i < clause.length; i++) {
        clause[i] ^= 1;
        this.use(clause[i]);
      }
      clause.push(guard ^ 1);
      this.disjunctions.push(clause);
      return;
    }
    const sign = gate & 1;
    const a = graph.first(gate) ^ sign;
    const b = graph.second(gate) ^ sign;
    const c = graph.third(gate) ^ sign;
    this.use(a);
    this.use(b);
    this.use(c);
    if (kind !== MAJORITY) this.use(a ^ 1);
    if (kind !== MAJORITY && kind !== ITE) {
      this.use(b ^ 1);
      this.use(c ^ 1);
    }
    this.definitions.push(guard, gate);
  }

  private isConjunction(signal: Signal): boolean {
    return (signal & 1) === 0 && this.graph.kind(signal) === AND;
  }

  /** The leaves of the tree of unshared conjunctions under a conjunction. */
  private conjuncts(conjunction: Signal): Signal[] {
    const { graph } = this;
    const leaves = [graph.first(conjunction), graph.second(conjunction)];
    for (let i = 0; i < leaves.length; ) {
      const leaf = leaves[i];
      if (this.isConjunction(leaf) && this.literals[leaf >> 1] === 0 && !graph.isShared(leaf)) {
        leaves[i] = graph.first(leaf);
        leaves.push(graph.second(leaf));
      } else i++;
    }
    return leaves;
  }

  /** Adds the clauses by which `guard` implies the gate's function. A complemented guard implies just its literal. */
  private state(guard: Signal, gate: Signal): void {
    if (guard < 0) {
      this.emit2(~guard ^ 1, gate);
      return;
    }
    const { graph } = this;
    const unless = guard ^ 1;
    const kind = graph.kind(gate);
    const sign = gate & 1;
    const a = graph.first(gate);
    const b = graph.second(gate);
    const c = graph.third(gate);
    if (kind === XOR) {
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

  private emit2(a: Signal, b: Signal): void {
    const clause = this.binary;
    clause[0] = this.literal(a);
    clause[1] = this.literal(b);
    this.emit(clause);
  }

  private emit3(a: Signal, b: Signal, c: Signal): void {
    const clause = this.ternary;
    clause[0] = this.literal(a);
    clause[1] = this.literal(b);
    clause[2] = this.literal(c);
    this.emit(clause);
  }

  private emit4(a: Signal, b: Signal, c: Signal, d: Signal): void {
    const clause = this.quaternary;
    clause[0] = this.literal(a);
    clause[1] = this.literal(b);
    clause[2] = this.literal(c);
    clause[3] = this.literal(d);
    this.emit(clause);
  }

  private emit(clause: readonly Literal[]): void {
    this.graph.budget.spend(WORK_PER_CLAUSE + clause.length);
    this.sink.addClause(clause);
  }
}
