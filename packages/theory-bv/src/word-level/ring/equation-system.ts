// Equations modulo powers of two. Gaussian elimination takes every variable that has an odd coefficient, and the rest
// is completed as in Buchberger's algorithm, with the extra pairs that zero divisors need.
import type { Budget, OptionValues, Steps } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import { withoutVanishing } from "../../algebra/vanishing.js";
import type { Variable } from "../../algebra/variable.js";
import { ones, trailingZeros } from "../../language/numbers.js";
import type { Because } from "../constraints/constraint.js";
import type { ringOptions } from "../options.js";

/** A polynomial that is 0 modulo 2 to its width. */
export interface Equation {
  readonly polynomial: Polynomial;
  readonly because: Because;
  /** Rewrites this variable before all else, even if its coefficient is even. It must occur only once. */
  readonly solves?: Variable;
}

/** An equation that rewrites `lead`, whose coefficient is 2^zeros. */
interface Reducer extends Equation {
  readonly lead: Variable;
  readonly zeros: number;
  readonly rank: number;
}

const WORK_PER_SUMMAND = 25;

/** Whether the reducer cancels a summand with this coefficient in a polynomial of this width. */
function cancels({ polynomial, zeros }: Reducer, coefficient: bigint, width: number): boolean {
  return (coefficient & ones(zeros + Math.max(0, width - polynomial.width))) === 0n;
}

/** The newest atomic variable that has an odd coefficient and occurs nowhere else. */
export function pivotOf({ summands }: Polynomial): Variable | undefined {
  const inProducts = new Set(summands.flatMap(({ variable }) => (variable.degree > 1 ? variable.factors : [])));
  return summands.find(
    ({ variable, coefficient }) => variable.degree === 1 && coefficient & 1n && !inProducts.has(variable),
  )?.variable;
}

/** The consequences of some equations, as far as a given amount of work finds them. */
export class EquationSystem {
  /** Why the equations have no solution, if that has been found. */
  conflict: Because | undefined;
  /** Solved variables. None occurs in a later solution, and later ones are no wider. */
  readonly solved = new Map<Variable, Reducer>();
  /** The equations that solve no variable. */
  basis: Reducer[] = [];
  /** Widest last. */
  private readonly pending: Equation[];
  private readonly pairs: (() => Equation)[] = [];
  private ranks = 0;
  private narrowest = Number.POSITIVE_INFINITY;

  constructor(
    equations: readonly Equation[],
    private readonly budget: Budget,
    private readonly tuning: OptionValues<typeof ringOptions>,
  ) {
    this.pending = equations
      .filter(({ solves }) => solves === undefined)
      .sort((a, b) => a.polynomial.width - b.polynomial.width || b.polynomial.size - a.polynomial.size);
    for (const { polynomial, because, solves } of equations) {
      const isIndependent = [...polynomial.atoms()].every((atom) => !this.solved.has(atom));
      if (solves !== undefined && isIndependent) this.solve(this.reducerOf(polynomial, solves, because));
    }
  }

  /** Draws consequences, with so much work. This comes before any use. */
  *complete(work: number): Steps {
    const { budget } = this;
    // Other engines work during a break, so the work is counted step by step.
    for (let next = 0, left = work; this.conflict === undefined && left > 0; ) {
      const { spent } = budget;
      const equation = this.pending.pop() ?? this.pairs[next++]?.();
      if (equation === undefined) break;
      this.add(equation);
      left -= budget.spent - spent;
      if (budget.isBreakDue()) yield;
    }
  }

  /** An equal polynomial, in normal form unless that is too large. The reasons are added to `used`. */
  reduce(polynomial: Polynomial, used: Because[]): Polynomial {
    let rest = polynomial;
    let steps = this.tuning.steps + 4 * this.solved.size;
    for (let step = this.stepFor(rest); step !== undefined && steps-- > 0; step = this.stepFor(rest)) {
      const { reducer, cofactors, coefficient } = step;
      const multiple = reducer.polynomial.timesFactors(cofactors);
      this.budget.spend(
        WORK_PER_SUMMAND * (4 + rest.size + multiple.size * (1 + cofactors.length)) * (1 + (rest.width >> 9)),
      );
      if (rest.size > this.tuning.largestSize || multiple.degree > this.tuning.largestDegree) break;
      rest = rest.plus(multiple, -(BigInt.asIntN(rest.width, coefficient) >> BigInt(reducer.zeros)));
      used.push(reducer.because);
    }
    return rest;
  }

  /** Solutions go first and the oldest first, so that no variable is substituted and then brought back. */
  private stepFor({ summands, width }: Polynomial) {
    let best: { reducer: Reducer; cofactors: Variable[]; coefficient: bigint } | undefined;
    for (const { variable, coefficient } of summands) {
      for (const factor of variable.factors) {
        const reducer = this.solved.get(factor);
        if (reducer === undefined || (best !== undefined && best.reducer.rank <= reducer.rank)) continue;
        if (cancels(reducer, coefficient, width))
          best = { reducer, cofactors: variable.cofactors(factor) ?? [], coefficient };
      }
    }
    if (best !== undefined) return best;
    for (const { variable, coefficient } of summands) {
      for (const reducer of this.basis) {
        const cofactors = variable.degree < reducer.lead.degree ? undefined : variable.cofactors(reducer.lead);
        if (cofactors !== undefined && cancels(reducer, coefficient, width)) return { reducer, cofactors, coefficient };
      }
    }
    return undefined;
  }

  private add({ polynomial: given, because: reason }: Equation): void {
    this.budget.spend(WORK_PER_SUMMAND * (10 + 3 * given.size));
    const used: Because[] = [];
    const polynomial = withoutVanishing(this.reduce(given, used));
    const because = used.length === 0 ? reason : [reason, used];
    const { content, width } = polynomial;
    if ((polynomial.constant & ones(content)) !== 0n) this.conflict = because;
    else if (content === width || this.stepFor(polynomial) !== undefined) return;
    else if (content > 0) this.enqueue({ polynomial: polynomial.narrowed(content), because });
    else {
      const pivot = pivotOf(polynomial);
      if (pivot !== undefined && (this.solved.get(pivot)?.zeros ?? 0) > 0) return;
      const reducer = this.reducerOf(polynomial, pivot ?? polynomial.summands[0].variable, because);
      if (pivot !== undefined) this.solve(reducer);
      else if (this.basis.length < this.tuning.largestBasis) this.extendBasis(reducer);
    }
  }

  private reducerOf(equation: Polynomial, lead: Variable, because: Because): Reducer {
    const polynomial = equation.monicIn(lead);
    return { polynomial, because, lead, zeros: trailingZeros(polynomial.coefficientOf(lead)), rank: this.ranks++ };
  }

  private solve(solution: Reducer): void {
    const { width } = solution.polynomial;
    if (width > this.narrowest) {
      for (const older of [...this.solved.values()].filter(({ polynomial }) => polynomial.width < width)) {
        this.solved.delete(older.lead);
        this.enqueue(older);
      }
    }
    this.narrowest = width;
    this.solved.set(solution.lead, solution);
    this.reopen(solution);
    for (const other of this.basis) this.pair(other, solution);
  }

  private extendBasis(reducer: Reducer): void {
    const { polynomial, because, lead, zeros } = reducer;
    this.reopen(reducer);
    // Modulo its own coefficient, the lead vanishes.
    if (zeros > 0) this.enqueue({ polynomial: polynomial.resized(zeros), because });
    const solutions = [...new Set(lead.factors)].flatMap((factor) => this.solved.get(factor) ?? []);
    for (const other of [...this.basis, ...solutions]) this.pair(reducer, other);
    this.basis.push(reducer);
  }

  /** Takes the equations that a new reducer rewrites out of the basis, to add them again. */
  private reopen(reducer: Reducer): void {
    this.basis = this.basis.filter((other) => {
      const { summands, width } = other.polynomial;
      const changes = summands.some(
        ({ variable, coefficient }) => variable.cofactors(reducer.lead) && cancels(reducer, coefficient, width),
      );
      if (changes) this.enqueue(other);
      return !changes;
    });
  }

  /** Plans the combination of multiples of two equations in which their leads cancel. */
  private pair(a: Reducer, b: Reducer): void {
    if (!a.lead.factors.some((factor) => b.lead.factors.includes(factor))) return;
    this.pairs.push(() => {
      const isLive = (reducer: Reducer): boolean =>
        this.solved.get(reducer.lead) === reducer || this.basis.includes(reducer);
      if (!isLive(a) || !isLive(b)) return { polynomial: Polynomial.constant(1, 0n), because: [] };
      const zeros = Math.max(a.zeros, b.zeros);
      const width = Math.min(a.polynomial.width - a.zeros, b.polynomial.width - b.zeros) + zeros;
      const raised = (own: Reducer, other: Reducer): Polynomial => {
        const missing = [...other.lead.factors];
        for (const factor of own.lead.factors) if (missing.includes(factor)) missing.splice(missing.indexOf(factor), 1);
        return own.polynomial
          .resized(width)
          .timesFactors(missing)
          .scaled(1n << BigInt(zeros - own.zeros));
      };
      return { polynomial: raised(a, b).minus(raised(b, a)), because: [a.because, b.because] };
    });
  }

  private enqueue(equation: Equation): void {
    const position = this.pending.findLastIndex(({ polynomial }) => polynomial.width <= equation.polynomial.width);
    this.budget.spend(this.pending.length - position);
    this.pending.splice(position + 1, 0, equation);
  }
}
