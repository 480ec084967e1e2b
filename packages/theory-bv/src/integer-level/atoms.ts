// The part of the theory that follows the search: every assigned atom is a bound in one incremental relaxation, which
// finds linear conflicts early and implies the atoms that its bounds settle.
import {
  type Because,
  type Column,
  type Comparison,
  type Conflict,
  explainLimit,
  type Fact,
  limitOf,
  type Monomials,
  premisesOf,
  Relaxation,
} from "@polysat/arithmetic";
import { type Budget, type Cell, type Literal, runToEnd, type Term, type TheoryContext } from "@polysat/core";
import type { IntegerTuning } from "./options.js";

/** With less, the simplex would be stopped before it could finish. */
const LEAST_CREDIT = 100_000;
/** Propagation has no breaks, so the simplex stops after some tens of milliseconds, and goes on at the next call. */
const MOST_CREDIT = 4_000_000;

/** A formula of the theory. */
export interface Atom {
  readonly formula: Term;
  readonly literal: Literal;
  /** What it says, or its truth if that is always the same. */
  readonly fact: Fact | boolean;
  readonly comparison: Comparison | undefined;
}

function opposite({ column, relation, value }: Comparison): Comparison {
  if (relation === "=") return { column, relation: "!=", value };
  return relation === ">="
    ? { column, relation: "<=", value: value - 1n }
    : { column, relation: ">=", value: value + 1n };
}

/** The atoms of one engine, and their linear relaxation. */
export class Atoms {
  readonly byFormula = new Map<Term, Atom>();
  private readonly byColumn = new Map<Column, Atom[]>();
  private readonly relaxation: Relaxation;
  /** Definitions come at any level, and are asserted again when a backtrack has taken them away. */
  private readonly assertedDefinitions: Cell<number>;
  private readonly firstReading: number;
  private simplexBalance: number;

  constructor(
    private readonly context: TheoryContext,
    monomials: Monomials,
    private readonly budget: Budget,
    private readonly definitions: readonly Fact[],
    private readonly tuning: IntegerTuning,
  ) {
    this.simplexBalance = tuning.simplexCredit;
    const relaxation = new Relaxation(monomials, budget, () => 0n);
    relaxation.onNarrowed = (column) => this.implyAtoms(column);
    for (let level = 0; level < context.trail.level; level++) relaxation.push();
    context.trail.listen({ newLevel: () => relaxation.push(), backtrack: (level) => relaxation.popTo(level) });
    this.relaxation = relaxation;
    this.firstReading = budget.spent;
    this.assertedDefinitions = context.trail.cell(0);
  }

  add(formula: Term, fact: Fact | boolean): void {
    const literal = this.context.literal(formula);
    const comparison = typeof fact === "boolean" ? fact : this.relaxation.compile(fact);
    if (typeof comparison === "boolean") {
      this.byFormula.set(formula, { formula, literal, fact: comparison, comparison: undefined });
      this.context.lemma([comparison ? literal : literal ^ 1], "integer-range");
      return;
    }
    const atom = { formula, literal, fact, comparison };
    this.byFormula.set(formula, atom);
    if (this.byColumn.get(comparison.column)?.push(atom) === undefined) this.byColumn.set(comparison.column, [atom]);
  }

  assigned(formula: Term, value: boolean, literal: Literal): void {
    const comparison = this.byFormula.get(formula)?.comparison;
    if (comparison !== undefined) this.relaxation.assertComparison(value ? comparison : opposite(comparison), literal);
  }

  propagate(): void {
    const { relaxation, definitions, assertedDefinitions, context } = this;
    if (assertedDefinitions.value < definitions.length) {
      for (let i = assertedDefinitions.value; i < definitions.length; i++) relaxation.assert(definitions[i]);
      assertedDefinitions.value = definitions.length;
    }
    const conflict = relaxation.propagate() ?? this.checkIfAffordable();
    if (conflict !== undefined && !context.inConflict) context.conflict(premisesOf(conflict), "integer-simplex");
  }

  /** The final check does not rely on this simplex, so it runs on credit: a share of all work, more if it pays. */
  private checkIfAffordable(): Conflict | undefined {
    const { budget, relaxation } = this;
    const start = budget.spent;
    const credit = this.tuning.simplexShare * (start - this.firstReading) + this.simplexBalance;
    if (credit < LEAST_CREDIT || relaxation.simplex.isSettled) return undefined;
    const conflict = runToEnd(relaxation.simplex.within(Math.min(credit, MOST_CREDIT), relaxation.checkSteps()));
    this.simplexBalance += (conflict === undefined ? 0 : this.tuning.simplexReward) - (budget.spent - start);
    return conflict;
  }

  private implyAtoms(column: Column): void {
    const { context } = this;
    const atoms = this.byColumn.get(column);
    if (atoms === undefined || context.inConflict) return;
    this.budget.spend(3 * atoms.length);
    let [low, high]: (bigint | undefined)[] = [];
    for (const { literal, comparison } of atoms) {
      if (context.truth(literal) !== 0) continue;
      low ??= limitOf(column, false);
      high ??= limitOf(column, true);
      const { relation, value } = comparison as Comparison;
      const [least, most] = [relation === "<=" ? low : value, relation === ">=" ? high : value];
      if (relation !== "<=" && high < value) this.imply(literal ^ 1, explainLimit(column, true, value - 1n));
      else if (relation !== ">=" && low > value) this.imply(literal ^ 1, explainLimit(column, false, value + 1n));
      else if (low >= least && high <= most) {
        const fromBelow = relation === "<=" ? undefined : explainLimit(column, false, value);
        this.imply(literal, [fromBelow, relation === ">=" ? undefined : explainLimit(column, true, value)]);
      }
    }
  }

  private imply(literal: Literal, because: Because): void {
    this.context.imply(literal, () => premisesOf(because), "integer-bounds");
  }
}
