// Finds terms and equations that are the same polynomial, however they are written, and keeps one of each kind. No
// term is ever replaced by its normal form, so the goal only shrinks. Simulation proposes and expansion proves.
import { andOp, type Budget, type Census, eqOp, notOp, preprocessPass, type Term } from "@polysat/core";
import { bitNotOp, extractOp, mulOp, mulOverflowsOp } from "../../language/basis.js";
import { constantLike } from "../../language/builders.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { Expansion } from "./expansion.js";
import { constant, multiple, type Polynomial } from "./polynomial.js";
import { isAlgebraic, Simulation, WIDEST_SIMULATED } from "./simulation.js";

/** The monomials that one proof may make: for an ordinary term, and for an equation that the goal denies. */
const EFFORT = 3_000;
const DENIAL_EFFORT = 200_000;
/** At one width, proofs may fail so much more often than they succeed. Narrow values collide by chance. */
const SPARE_FAILURES = 8;
const HASH_PRIME = 1_000_000_007n;
const DENIAL_SIMULATIONS = 12;

function difference(a: Term, b: Term, sign = 1n): Polynomial {
  return [...multiple(sign, a), ...multiple(-sign, b)];
}

/** The equations between bit-vectors that the goal says are false, or not all true. */
function deniedEquations(formulas: readonly Term[]): Set<Term> {
  const denied = formulas.flatMap(({ op, args }) => (op !== notOp ? [] : args[0].op === andOp ? args[0].args : args));
  return new Set(denied.filter(({ op, args }) => op === eqOp && isBitVec(args[0])));
}

class Merger {
  private readonly simulations: Simulation[];
  private readonly denialSimulations: Simulation[];
  /** The first term, and the first equation, with each signature. */
  private readonly terms = new Map<number, Term>();
  private readonly equations = new Map<number, Term>();
  private readonly complements = new Map<Term, Term>();
  private readonly failures = new Map<number, number>();
  private denialEffort = DENIAL_EFFORT;

  constructor(private readonly budget: Budget) {
    this.simulations = [1, 2, 3].map((seed) => new Simulation(seed, false, budget));
    this.denialSimulations = Array.from({ length: DENIAL_SIMULATIONS }, (_, i) => new Simulation(i + 1, true, budget));
  }

  /** An earlier term or a constant that equals the bit-vector term, or else the term. */
  representative(term: Term): Term {
    const width = widthOf(term);
    if (term.value !== undefined || !this.isWorthTrying(width)) return term;
    const values = this.simulations.map((simulation) => simulation.valueOf(term));
    const key = signature(width, values);
    const candidate = isAlgebraic(term) && isUniform(values) ? constantLike(term, values[0]) : this.terms.get(key);
    if (candidate === undefined) this.terms.set(key, term);
    else if (candidate !== term && this.vanishes(width, difference(term, candidate))) return candidate;
    if (term.op !== bitNotOp && term.op !== extractOp && isAlgebraic(term)) this.noteComplement(term, values);
    return term;
  }

  /** A truth value or an earlier equation that is equivalent to the equation, or else the equation. */
  equivalent(equation: Term): Term {
    const { table } = equation;
    const [a, b] = equation.args;
    const width = widthOf(a);
    if (!(isAlgebraic(a) || isAlgebraic(b)) || !this.isWorthTrying(width)) return equation;
    const gaps = this.simulations.map((each) => BigInt.asUintN(width, each.valueOf(a) - each.valueOf(b)));
    if (isUniform(gaps) && this.vanishes(width, [...difference(a, b), ...constant(-gaps[0])])) {
      return gaps[0] === 0n ? table.true : table.false;
    }
    const key = signature(width, gaps);
    const opposite = gaps.map((gap) => -gap);
    const same = this.equations.get(key);
    const candidate = same ?? this.equations.get(signature(width, opposite));
    if (candidate === undefined) this.equations.set(key, equation);
    if (candidate === undefined || candidate === equation) return equation;
    const other = difference(candidate.args[0], candidate.args[1], same ? -1n : 1n);
    return this.vanishes(width, [...difference(a, b), ...other]) ? candidate : equation;
  }

  /** Tries harder, also through if-then-else and bit-level logic, to show that an equation always holds. */
  isIdentity({ args: [a, b] }: Term): boolean {
    const width = widthOf(a);
    const agrees = (simulation: Simulation): boolean => simulation.valueOf(a) === simulation.valueOf(b);
    if (this.denialEffort <= 0 || (width <= WIDEST_SIMULATED && !this.denialSimulations.every(agrees))) return false;
    const expansion = this.expansion(width, width > WIDEST_SIMULATED ? EFFORT : this.denialEffort);
    const proved = expansion.expand(difference(a, b))?.length === 0;
    if (!proved) this.denialEffort -= expansion.spent;
    return proved;
  }

  /** Remembers that −x is the complement of x − 1, which matters where both are operands of bitwise operators. */
  private noteComplement(term: Term, values: readonly bigint[]): void {
    const inverted = values.map((value) => ~value);
    const other = this.terms.get(signature(widthOf(term), inverted));
    if (other === undefined || other.op === bitNotOp) return;
    if (!this.vanishes(widthOf(term), [...multiple(1n, term), ...multiple(1n, other), ...constant(1n)])) return;
    if (other.id < term.id) this.complements.set(term, other);
    else this.complements.set(other, term);
  }

  private isWorthTrying(width: number): boolean {
    return width > 1 && width <= WIDEST_SIMULATED && (this.failures.get(width) ?? 0) < SPARE_FAILURES;
  }

  private vanishes(width: number, polynomial: Polynomial): boolean {
    const proved = this.expansion(width, EFFORT).expand(polynomial)?.length === 0;
    this.failures.set(width, (this.failures.get(width) ?? 0) + (proved ? -1 : 1));
    return proved;
  }

  private expansion(width: number, effort: number): Expansion {
    return new Expansion(width, { effort, relatesSlices: true, complements: this.complements }, this.budget);
  }
}

function isUniform(values: readonly bigint[]): boolean {
  return values.every((value) => value === values[0]);
}

/** A number from which the width can be recovered, and that almost surely differs if the values do. */
function signature(width: number, values: readonly bigint[]): number {
  let hash = 0;
  for (const value of values) hash = (hash * 4099 + Number(BigInt.asUintN(width, value) % HASH_PRIME)) % 2 ** 39;
  return hash * 2 * WIDEST_SIMULATED + width;
}

/** The products whose overflow the goal speaks of. Engines relate the two, so these keep their factors. */
export function guardedProducts({ terms }: Census): Set<Term> {
  return new Set(terms.filter(({ op }) => op === mulOverflowsOp).map(({ table, args }) => table.apply(mulOp, args)));
}

export const mergeEqualTerms = preprocessPass(
  "merge-equal-terms",
  "merges terms and decides equations that are equal as polynomials, also through shifts, slices and bitwise operators",
  (goal, { terms, rewriter, budget }) => {
    const { census } = goal;
    if (!census.terms.some(isAlgebraic)) return;
    const merger = new Merger(budget);
    const guarded = guardedProducts(census);
    const denied = deniedEquations(goal.formulas);
    const merged = census.map((original, rebuilt) => {
      const term = rewriter.rewrite(rebuilt);
      if (isBitVec(term)) {
        const representative = merger.representative(term);
        return guarded.has(original) && representative.op === mulOp ? term : representative;
      }
      if (term.op !== eqOp || !isBitVec(term.args[0])) return term;
      return denied.has(original) && merger.isIdentity(term) ? terms.true : merger.equivalent(term);
    });
    goal.replace(merged);
  },
  { repeats: "seldom" },
);
