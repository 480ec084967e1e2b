import type { Frame } from "../interfaces/engine.js";
import type { Literal } from "../interfaces/literal.js";
import type { Steps } from "../runtime/steps.js";
import { andOp, not, notOp, orOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import type { Search } from "./search.js";

interface Scope {
  readonly frame: Frame;
  /** Assumed while the scope is open. The first scope has none. */
  readonly activation: Literal | undefined;
  /** How many of the frame's formulas are clauses already. */
  loaded: number;
  /** The variables made for the scope. */
  weight: number;
}

/** Below this many variables, what popped scopes left behind costs less than a new engine. */
const NEGLIGIBLE_WEIGHT = 2000;

/**
 * Keeps an engine's clauses in step with the frames of a query. Only the assertions themselves are guarded, so circuits,
 * lemmas and learned clauses outlive a pop.
 */
export class Scopes {
  private readonly scopes: Scope[] = [];
  /** The variables made for scopes and assumptions that are gone. */
  private deadWeight = 0;
  private attributed = 0;

  constructor(private readonly search: Search) {}

  /** Returns the activation literals. */
  *load(frames: readonly Frame[]): Steps<Literal[]> {
    const { search, scopes } = this;
    this.weigh();
    for (const { activation, weight } of scopes.splice(this.commonDepth(frames))) {
      search.addClause([(activation as Literal) ^ 1]);
      this.deadWeight += weight;
    }
    for (const [depth, frame] of frames.entries()) {
      scopes[depth] ??= { frame, activation: depth === 0 ? undefined : search.newVariable(), loaded: 0, weight: 0 };
      const scope = scopes[depth];
      // A formula whose loading is abandoned is loaded again from its start, which only repeats clauses.
      for (; scope.loaded < frame.formulas.length; scope.loaded++)
        yield* this.assert(frame.formulas[scope.loaded], scope.activation);
      this.weigh(scope);
    }
    return scopes.flatMap(({ activation }) => activation ?? []);
  }

  /** The literals of assumptions, which count as dead from the next check on. */
  *assume(assumptions: readonly Term[]): Steps<Literal[]> {
    const literals: Literal[] = [];
    for (const formula of assumptions) literals.push(yield* this.search.internalizer.inputLiteral(formula));
    this.deadWeight += this.takeWeight();
    return literals;
  }

  /** Adds a formula as clauses. Conjunctions and disjunctions at the top need no variables. */
  *assert(root: Term, activation?: Literal): Steps {
    const { search } = this;
    const formulas = new Set([root]);
    for (const formula of formulas) {
      const negated = formula.op === notOp;
      const { op, args } = negated ? formula.args[0] : formula;
      const parts = op === andOp || op === orOp ? (negated ? args.map(not) : args) : [formula];
      if (op === (negated ? orOp : andOp)) for (const part of parts) formulas.add(part);
      else {
        const clause = activation === undefined ? [] : [activation ^ 1];
        for (const part of parts) clause.push(yield* search.internalizer.inputLiteral(part));
        search.addClause(clause);
        if (search.services.budget.isBreakDue()) yield;
      }
    }
  }

  /** Whether the engine holds more for scopes that are gone than for those of these frames. */
  isMostlyDead(frames: readonly Frame[]): boolean {
    this.weigh();
    const live = this.scopes.slice(0, this.commonDepth(frames)).reduce((sum, { weight }) => sum + weight, 0);
    const dead = this.scopes.reduce((sum, { weight }) => sum + weight, this.deadWeight) - live;
    return dead > live + NEGLIGIBLE_WEIGHT;
  }

  private commonDepth(frames: readonly Frame[]): number {
    let depth = 0;
    while (depth < this.scopes.length && this.scopes[depth].frame === frames[depth]) depth++;
    return depth;
  }

  private weigh(scope = this.scopes.at(-1)): void {
    if (scope !== undefined) scope.weight += this.takeWeight();
  }

  private takeWeight(): number {
    const weight = this.search.clauses.variableCount - this.attributed;
    this.attributed += weight;
    return weight;
  }
}
