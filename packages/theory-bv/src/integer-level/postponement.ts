// An assignment that is too hard for now should not keep the search from an easy one next to it. It is excluded under
// a guard that is decided first. When the guard fails or has excluded enough, it is retired and the effort doubles.
import type { Literal, TheoryContext } from "@polysat/core";

/** Sets hard assignments aside, and says how much effort an assignment deserves now. */
export class Postponement {
  effort = 0;
  private guard: Literal | undefined = undefined;
  private postponed = 0;

  constructor(
    private readonly context: TheoryContext,
    private readonly postponements: number,
  ) {}

  /** Starts again with the least effort. */
  reset(): void {
    this.effort = 0;
    this.postponed = 0;
  }

  /** The guard, if it is to be decided now. */
  decide(): Literal | undefined {
    if (this.guard !== undefined && this.context.truth(this.guard) === -1) this.escalate();
    this.guard ??= this.context.newVariable();
    return this.context.truth(this.guard) === 0 ? this.guard : undefined;
  }

  /** Keeps the search away from these true literals for a while. */
  postpone(literals: readonly Literal[]): void {
    if (this.guard === undefined || ++this.postponed > this.postponements * 2 ** this.effort) this.escalate();
    else this.context.addClause([this.guard ^ 1, ...literals.map((literal) => literal ^ 1)]);
  }

  private escalate(): void {
    if (this.guard !== undefined) this.context.addClause([this.guard ^ 1]);
    this.guard = this.context.newVariable();
    this.postponed = 0;
    this.effort++;
  }
}
