import {
  Budget,
  InternalError,
  type Literal,
  type PropagatingSatBackend,
  type Propagator,
  type SatCapabilities,
  type SatStatus,
  Statistics,
  type Truth,
} from "@polysat/core";
import { Formula } from "./formula.js";
import { ELIMINATED, FROZEN, HEADER, LAZY, OBSERVED, REDUNDANT } from "./layout.js";
import { type CdclOptions, optionsWith } from "./options.js";
import type { ProofSink } from "./proof/proof-sink.js";
import { Search } from "./search/search.js";
import { withGlue, withLives } from "./storage/arena.js";

/** What a `CdclSolver` is made with: any of its options, and its surroundings. */
export interface CdclSettings extends Partial<CdclOptions> {
  /** Meters the work. After it has thrown `LimitReached`, the solver must be reset or dropped. Default: no limit. */
  readonly budget?: Budget;
  /** Receives the counters `sat.*`. */
  readonly statistics?: Statistics;
  /** Varies local search and, unless it is 0, some initial phases. Default: 0. */
  readonly seed?: number;
  /** Receives a proof. */
  readonly proof?: ProofSink;
}

const CAPABILITIES: SatCapabilities = { propagator: true, cores: true };
const NO_ASSUMPTIONS: readonly Literal[] = [];

/** An incremental CDCL solver with inprocessing, assumptions and a propagator hook. */
export class CdclSolver implements PropagatingSatBackend {
  readonly capabilities = CAPABILITIES;
  private readonly formula: Formula;
  private readonly search: Search;

  constructor({
    budget = new Budget(),
    statistics = new Statistics(),
    seed = 0,
    proof,
    ...options
  }: CdclSettings = {}) {
    this.formula = new Formula(optionsWith(options), budget, statistics, proof);
    this.search = new Search(this.formula, seed);
  }

  get isMidStep(): boolean {
    return this.search.isMidStep;
  }

  newVariable(): Literal {
    const { formula, search } = this;
    search.finishChore();
    const variable = formula.variables;
    if (variable === formula.flags.length) {
      const capacity = Math.max(8, variable < 4096 ? 4 * variable : 2 * variable);
      formula.resize(capacity);
      search.resize(capacity);
    }
    formula.variables++;
    formula.flags[variable] = 0;
    search.decisions.add(variable);
    return 2 * variable;
  }

  addClause(clause: readonly Literal[], redundant = false): void {
    const { formula } = this;
    const { arena } = formula;
    const size = clause.length;
    this.search.finishChore();
    for (let index = 0; index < size; index++) this.expectLiteral(clause[index]);
    // Until its first use in a conflict shows a clause's glue, its size stands in for it.
    const first = arena.allocate(size, redundant ? withLives(withGlue(REDUNDANT, size), 2) : 0) + HEADER;
    const data = arena.data;
    for (let index = 0; index < size; index++) data[first + index] = clause[index];
    formula.budget.spend(4 * size);
  }

  solve(assumptions: readonly Literal[] = NO_ASSUMPTIONS): SatStatus {
    for (let index = 0; index < assumptions.length; index++) this.expectLiteral(assumptions[index]);
    return this.search.solve(assumptions);
  }

  value(literal: Literal): Truth {
    const { formula } = this;
    const value = formula.assignment.values[literal] as Truth;
    if (value !== 0 || !this.search.complete || (formula.flags[literal >> 1] & ELIMINATED) === 0) return value;
    return formula.eliminated.value(literal, formula.assignment.values);
  }

  failedAssumptions(): readonly Literal[] {
    return this.search.failed;
  }

  connect(propagator: Propagator): void {
    this.search.levels.propagator = propagator;
  }

  observe(literal: Literal): void {
    const { flags } = this.formula;
    this.search.finishChore();
    this.expectLiteral(literal);
    flags[literal >> 1] |= OBSERVED | FROZEN;
    if ((flags[literal >> 1] & ELIMINATED) !== 0) this.search.wanted.push(literal >> 1);
  }

  imply(literal: Literal): void {
    const { assignment, flags } = this.formula;
    if (assignment.values[literal] !== 0 || (flags[literal >> 1] & OBSERVED) === 0) {
      throw new InternalError(`the propagator implies literal ${literal}, which is assigned or not observed`);
    }
    // An observed variable can still be eliminated here, but is restored before the next step.
    assignment.assign(literal, LAZY);
  }

  levelOf(literal: Literal): number {
    const { assignment } = this.formula;
    return assignment.values[literal] === 0 ? assignment.level : assignment.levels[literal >> 1];
  }

  prefer(literal: Literal, urgent = false): void {
    this.expectLiteral(literal);
    this.search.finishChore();
    this.search.decisions.phases.prefer(literal);
    if (urgent) this.search.decisions.promote(literal >> 1);
  }

  backtrackToRoot(): void {
    if (this.formula.assignment.level > 0) this.search.complete = false;
    this.search.retreat(0);
  }

  /**
   * Forgets all variables and clauses, in time proportional to the number of variables and without allocating. The
   * memory, the settings and the propagator stay; the propagator is not told.
   */
  reset(): void {
    this.formula.clear();
    this.search.clear();
  }

  private expectLiteral(literal: Literal): void {
    if (literal >>> 0 !== literal || literal >= 2 * this.formula.variables) {
      throw new RangeError(`${literal} is not a literal of this solver, which has ${this.formula.variables} variables`);
    }
  }
}
