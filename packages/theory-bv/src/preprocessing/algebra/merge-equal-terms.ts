// Finds terms and equations that are the same polynomial, however they are written, and keeps one of each kind. No
// term is ever replaced by its normal form, so the goal only shrinks. Simulation proposes and expansion proves.
import {
  andOp,
  type Budget,
  type Census,
  eqOp,
  notOp,
  type OptionValues,
  preprocessPass,
  type Term,
} from "@polysat/core";
import { isLinear } from "../../algebra/linear-form.js";
import { bitAndOp, bitNotOp, bitOrOp, bitXorOp, mulOp, mulOverflowsOp } from "../../language/basis.js";
import { constantLike } from "../../language/builders.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { mergeOptions } from "../options.js";
import type { Multiple } from "./definitions.js";
import { Expansion } from "./expansion.js";
import { Lookalikes, POINTS, type Values } from "./lookalikes.js";
import { isAlgebraic, Simulation, WIDEST_SIMULATED } from "./simulation.js";

type Tuning = OptionValues<typeof mergeOptions>;

function difference(a: Term, b: Term, sign = 1n): Multiple[] {
  return [
    [sign, a],
    [-sign, b],
  ];
}

function isBitVecEquation({ op, args }: Term): boolean {
  return op === eqOp && isBitVec(args[0]);
}

/** The equations between bit-vectors that the goal says are false, or not all true. */
function deniedEquations(formulas: readonly Term[]): Set<Term> {
  const denied = formulas.flatMap(({ op, args }) => (op !== notOp ? [] : args[0].op === andOp ? args[0].args : args));
  return new Set(denied.filter(isBitVecEquation));
}

/** Proves identities, within limits. */
class Prover {
  /** For some terms, an older term that is their bitwise complement. */
  readonly complements = new Map<Term, Term>();
  private readonly simulations: Simulation[];
  private denialEffort: number;

  constructor(
    readonly tuning: Tuning,
    /** The monomials that the proofs may still make. */
    private credit: number,
    /** A simulation in which choices are opaque. */
    private readonly plain: Simulation,
    private readonly budget: Budget,
  ) {
    this.denialEffort = tuning.denialEffort;
    this.simulations = Array.from({ length: tuning.denialPoints }, (_, i) => new Simulation(i + 1, true, budget));
  }

  get hasCredit(): boolean {
    return this.credit > 0;
  }

  vanishes(width: number, multiples: readonly Multiple[], constant: bigint): boolean {
    const { share, leastEffort, mostEffort } = this.tuning;
    const expansion = this.expansion(width, Math.min(Math.max(share * this.credit, leastEffort), mostEffort));
    const proved = expansion.expand(multiples, constant)?.length === 0;
    this.credit -= expansion.spent;
    return proved;
  }

  /** Tries harder, also through if-then-else and bit-level logic, to show that an equation always holds. */
  isIdentity({ args: [a, b] }: Term): boolean {
    const width = widthOf(a);
    const agrees = (simulation: Simulation): boolean => simulation.valueOf(a) === simulation.valueOf(b);
    if (this.denialEffort <= 0 || (width <= WIDEST_SIMULATED && !this.simulations.every(agrees))) return false;
    // Sides that agree only through their choices often differ in some rare case.
    const weight =
      width > WIDEST_SIMULATED ? width / WIDEST_SIMULATED : agrees(this.plain) ? 1 : this.tuning.choiceWeight;
    const expansion = this.expansion(width, this.denialEffort / weight);
    const proved = expansion.expand(difference(a, b))?.length === 0;
    if (!proved) this.denialEffort -= expansion.spent * weight;
    return proved;
  }

  private expansion(width: number, effort: number): Expansion {
    return new Expansion(width, { effort, relatesSlices: true, complements: this.complements }, this.budget);
  }
}

/** The terms and equations of one width that were seen so far. */
class Representatives {
  private readonly terms: Lookalikes;
  private readonly equations: Lookalikes;
  /** Failed proofs less successful ones. Narrow values collide by chance. */
  private failures = 0;

  constructor(
    private readonly width: number,
    private readonly simulations: readonly Simulation[],
    private readonly prover: Prover,
  ) {
    this.terms = new Lookalikes(width, this.valuesOf);
    this.equations = new Lookalikes(width, this.gapsOf);
  }

  get isWorthAsking(): boolean {
    return (
      this.width > 1 &&
      this.width <= WIDEST_SIMULATED &&
      this.failures < this.prover.tuning.spareFailures &&
      this.prover.hasCredit
    );
  }

  /** An earlier term or a constant that equals the term, or else the term. */
  ofTerm(term: Term): Term {
    const values = this.valuesOf(term);
    const value = isAlgebraic(term) ? this.suspectedConstant(values) : undefined;
    const candidate = value === undefined ? this.terms.find(values) : constantLike(term, value);
    if (candidate === undefined) this.terms.add(term);
    else if (candidate !== term && this.vanishes(difference(term, candidate))) return candidate;
    return term;
  }

  /** A truth value or an earlier equation that is equivalent to the equation, or else the equation. */
  ofEquation(equation: Term): Term {
    const { table } = equation;
    const [a, b] = equation.args;
    const gaps = this.gapsOf(equation);
    const gap = this.suspectedConstant(gaps);
    if (gap !== undefined && this.vanishes(difference(a, b), -gap)) {
      return gap === 0n ? table.true : table.false;
    }
    const same = this.equations.find(gaps);
    const candidate = same ?? this.equations.find((point) => -gaps(point));
    if (candidate === undefined) this.equations.add(equation);
    if (candidate === undefined || candidate === equation) return equation;
    const other = difference(candidate.args[0], candidate.args[1], same ? -1n : 1n);
    return this.vanishes([...difference(a, b), ...other]) ? candidate : equation;
  }

  /** Remembers that −x is the complement of x − 1, which matters where both are operands of bitwise operators. */
  noteComplement(term: Term): void {
    const values = this.valuesOf(term);
    const other = this.terms.find((point) => ~values(point));
    if (other === undefined || other.op === bitNotOp) return;
    const [older, newer] = other.id < term.id ? [other, term] : [term, other];
    if (this.prover.complements.has(newer)) return;
    const sum = [term, other].map((part): Multiple => [1n, part]);
    if (this.vanishes(sum, 1n)) this.prover.complements.set(newer, older);
  }

  private readonly valuesOf = (term: Term): Values => {
    return (point) => this.simulations[point].valueOf(term);
  };

  private readonly gapsOf = ({ args }: Term): Values => {
    return (point) => this.simulations[point].valueOf(args[0]) - this.simulations[point].valueOf(args[1]);
  };

  private suspectedConstant(values: Values): bigint | undefined {
    const first = BigInt.asIntN(this.width, values(0));
    if (BigInt.asIntN(this.prover.tuning.suspectBits, first) !== first) return undefined;
    for (let point = 1; point < POINTS; point++)
      if (BigInt.asIntN(this.width, values(point)) !== first) return undefined;
    return first;
  }

  private vanishes(multiples: readonly Multiple[], constant = 0n): boolean {
    const proved = this.prover.vanishes(this.width, multiples, constant);
    this.failures += proved ? -1 : 1;
    return proved;
  }
}

/** The products whose overflow the goal speaks of. Engines relate the two, so these keep their factors. */
export function guardedProducts({ terms }: Census): Set<Term> {
  return new Set(terms.filter(({ op }) => op === mulOverflowsOp).map(({ table, args }) => table.apply(mulOp, args)));
}

export const mergeEqualTerms = preprocessPass(
  "merge-equal-terms",
  "merges terms and decides equations that are equal as polynomials, also through shifts, slices and bitwise operators",
  function* (goal, { terms, rewriter, budget, options }) {
    const { census } = goal;
    if (!census.terms.some(isAlgebraic)) return;
    const simulations = Array.from({ length: POINTS }, (_, i) => new Simulation(i + 1, false, budget));
    const tuning = options.read(mergeOptions);
    const prover = new Prover(
      tuning,
      tuning.credit + tuning.creditPerTerm * census.terms.length,
      simulations[0],
      budget,
    );
    const byWidth = new Map<number, Representatives>();
    const representativesFor = (term: Term): Representatives | undefined => {
      const width = widthOf(term);
      if (!byWidth.has(width)) byWidth.set(width, new Representatives(width, simulations, prover));
      return byWidth.get(width)?.isWorthAsking ? byWidth.get(width) : undefined;
    };
    const guarded = guardedProducts(census);
    const denied = deniedEquations(goal.formulas);

    const merged = yield* census.mapSteps((original, rebuilt) => {
      if (!isBitVec(original) && !isBitVecEquation(original)) return rebuilt;
      const term = rewriter.rewrite(rebuilt);
      if (isBitVecEquation(term)) {
        if (denied.has(original) && prover.isIdentity(term)) return terms.true;
        return (term.args.some(isAlgebraic) && representativesFor(term.args[0])?.ofEquation(term)) || term;
      }
      const representatives = isBitVec(term) && term.value === undefined ? representativesFor(term) : undefined;
      if (representatives === undefined) return term;
      if (term.op === bitAndOp || term.op === bitOrOp || term.op === bitXorOp) {
        for (const arg of term.args) if (arg.op !== bitNotOp && isLinear(arg)) representatives.noteComplement(arg);
      }
      const representative = representatives.ofTerm(term);
      return guarded.has(original) && representative.op === mulOp ? term : representative;
    });
    goal.replace(merged);
  },
  { repeats: "seldom", options: Object.values(mergeOptions) },
);
