import type { CoreSolver, Term } from "@polysat/core";
import type { NamedFormula, Reader } from "../terms/reader.js";
import type { Goal } from "./goals.js";

/** One assertion in scope. */
export interface Assertion extends NamedFormula {
  /** The solver gets it as an assumption of each check, so that a core can leave it out. */
  readonly tracked: boolean;
  /** As it was written, if the user asked to keep that. */
  readonly text: string | undefined;
}

/** What one `push` saved. Nothing lies between the levels of `(push n)`, so one scope of the solver serves them all. */
interface Scope {
  readonly levels: number;
  readonly assertions: number;
  readonly tracked: number;
  readonly goals: number;
  readonly entries: number;
  readonly refusedEntries: number;
  readonly refusal: string | undefined;
  readonly isFull: boolean;
}

/** SMT-LIB's assertion stack: assertions and symbols by level, kept in step with a solver. */
export class AssertionStack {
  readonly assertions: Assertion[] = [];
  readonly tracked: Term[] = [];
  readonly goals: Goal[] = [];
  levels = 0;
  /** Why an assertion or objective that would be in scope is not. While there is one, a model proves nothing. */
  refusal: string | undefined = undefined;
  /** Memory ran out while this level was read. It takes nothing more, since all that follows would fail too. */
  isFull = false;
  private readonly scopes: Scope[] = [];

  constructor(
    readonly solver: CoreSolver,
    readonly reader: Reader,
  ) {}

  assert(assertion: Assertion): void {
    if (assertion.tracked) this.tracked.push(assertion.formula);
    else this.solver.assert(assertion.formula);
    this.assertions.push(assertion);
  }

  push(levels: number): void {
    if (levels === 0) return;
    this.solver.push();
    this.levels += levels;
    const { assertions, tracked, refusal, reader } = this;
    this.scopes.push({
      levels,
      assertions: assertions.length,
      tracked: tracked.length,
      goals: this.goals.length,
      entries: reader.signature.entries.length,
      refusedEntries: reader.signature.refused.length,
      refusal,
      isFull: this.isFull,
    });
  }

  /** Removes levels, of which there must be enough. */
  pop(levels: number, keepSymbols: boolean): void {
    const remaining = this.levels - levels;
    while (this.levels > remaining) {
      const scope = this.scopes.pop() as Scope;
      this.solver.pop();
      this.levels -= scope.levels;
      this.assertions.length = scope.assertions;
      this.tracked.length = scope.tracked;
      this.goals.length = scope.goals;
      this.refusal = scope.refusal;
      this.isFull = scope.isFull;
      if (keepSymbols) continue;
      this.reader.signature.truncate(scope.entries);
      this.reader.signature.truncateRefusals(scope.refusedEntries);
    }
    this.push(remaining - this.levels);
  }

  clear(keepSymbols: boolean): void {
    this.pop(this.levels, keepSymbols);
    this.solver.resetAssertions();
    this.assertions.length = this.tracked.length = this.goals.length = 0;
    this.refusal = undefined;
    this.isFull = false;
    if (!keepSymbols) this.reader.signature.retireAll();
  }
}
