// Reads bit-vector terms as polynomials over the integers. Each term has a lift, which is congruent to it modulo 2^w.
// The wrap-around that makes the lift exact is added only where a value is needed, so nested sums share one.
import {
  atLeast,
  atMost,
  exactly,
  type Fact,
  type Monomials,
  magnitudeBits,
  max,
  min,
  powerOfTwo,
  type Range,
  type Variable,
} from "@polysat/arithmetic";
import { type Budget, eq, eqOp, iteOp, not, postOrder, type Term } from "@polysat/core";
import * as basis from "../../language/basis.js";
import * as bv from "../../language/builders.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { Definitions } from "./definitions.js";
import { constant, type IntegerTerm, IntegerTerms, plus, within } from "./integer-terms.js";
import { isPower, reduce } from "./reductions.js";

/** A lift that spans more multiples of 2^w than this is wrapped before it is added to others. */
const MOST_SHARED_WRAPS = 64n;
const ZERO = constant(0n);

const modulusOf = (term: Term): bigint => powerOfTwo(widthOf(term));
const variableOf = ({ polynomial }: IntegerTerm): Variable => polynomial.monomials[0];

/** The least number of the form 2^k − 1 that is at least both terms. */
function onesAbove(a: Range, b: Range): bigint {
  return powerOfTwo(magnitudeBits(max(a.high, b.high))) - 1n;
}

/** The translation of one engine's terms. */
export class Translator {
  readonly definitions = new Definitions();
  private readonly integers: IntegerTerms;
  private readonly lifts = new Map<Term, IntegerTerm>();
  private readonly values = new Map<Term, IntegerTerm>();
  private readonly divisions = new Map<string, { readonly quotient: IntegerTerm; readonly remainder: IntegerTerm }>();

  constructor(
    monomials: Monomials,
    private readonly budget: Budget,
  ) {
    this.integers = new IntegerTerms(monomials, budget, this.definitions.addFact);
  }

  /** The lift of a term that has been translated. */
  knownLift(term: Term): IntegerTerm | undefined {
    return this.lifts.get(term);
  }

  /** A polynomial that is congruent to the term. */
  lift(root: Term): IntegerTerm {
    const { lifts } = this;
    postOrder(
      root,
      (term) => lifts.has(term) || !isBitVec(term),
      (term) => {
        this.budget.spend(60 + widthOf(term) / 16);
        const reduced = reduce(term);
        lifts.set(term, this.integers.shortened(reduced === undefined ? this.translate(term) : this.lift(reduced)));
      },
    );
    return lifts.get(root) as IntegerTerm;
  }

  /** What an atom says, or its truth if the ranges or the ring settle it. */
  atom(formula: Term): Fact | boolean {
    const { op, args } = formula;
    const modulus = modulusOf(args[0]);
    const [a, b] = args.map((arg) => (op === basis.sleOp ? this.signed(arg) : this.unsigned(arg)));
    const { polynomial, low, high } =
      op === basis.mulOverflowsOp ? plus(this.integers.times(a, b), constant(-modulus)) : plus(b, a, -1n);
    if (op !== eqOp) return low >= 0n || (high >= 0n && atLeast(polynomial, 0n));
    if (polynomial.coefficients.every((c) => c % modulus === 0n)) return polynomial.constant % modulus === 0n;
    return low <= 0n && high >= 0n && exactly(polynomial, 0n);
  }

  private unsigned(term: Term): IntegerTerm {
    let value = this.values.get(term);
    if (value === undefined) {
      value = this.integers.remainder(this.lift(term), modulusOf(term), "wrap");
      this.values.set(term, value);
    }
    return value;
  }

  private signed(term: Term): IntegerTerm {
    const half = modulusOf(term) / 2n;
    const lift = this.lift(term);
    if (lift.low >= -half && lift.high < half) return lift;
    const value = this.unsigned(term);
    return within(plus(value, this.integers.floor(value, half, "quotient"), -2n * half), -half, half - 1n);
  }

  /** The lift, unless it would make the wrap-around of a sum hard to bound. */
  private summand(term: Term): IntegerTerm {
    const lift = this.lift(term);
    const isLinear = this.integers.monomials.degreeOf(lift.polynomial) <= 1;
    const spread = (isLinear ? MOST_SHARED_WRAPS : 4n) * modulusOf(term);
    return lift.high - lift.low < spread ? lift : this.unsigned(term);
  }

  /** Whether a product wraps depends on the unsigned values, except for factors that are plainly meant as signed. */
  private factor(term: Term): IntegerTerm {
    const isNegation = term.op === basis.mulOp && term.args.some((arg) => arg.value === modulusOf(term) - 1n);
    return term.op === basis.signExtendOp || isNegation ? this.lift(term) : this.unsigned(term);
  }

  private translate(term: Term): IntegerTerm {
    const { args, indices } = term;
    const [a, b] = args;
    if (term.value !== undefined) return constant(BigInt.asIntN(widthOf(term), term.value as bigint));
    switch (term.op) {
      case basis.addOp:
        return args.reduce((sum, arg) => this.integers.shortened(plus(sum, this.summand(arg))), ZERO);
      case basis.mulOp:
        return this.product(a, b);
      case basis.bitNotOp:
        return plus(constant(modulusOf(term) - 1n), this.lift(a), -1n);
      case basis.udivOp:
        return this.division(a, b).quotient;
      case basis.uremOp:
        return this.division(a, b).remainder;
      case basis.concatOp:
        return args.reduce(
          (high, arg) => this.integers.shortened(plus(this.unsigned(arg), high, modulusOf(arg))),
          ZERO,
        );
      case basis.extractOp:
        return this.slice(this.unsigned(a), indices[0] + 1, indices[1]);
      case basis.signExtendOp:
        return this.signed(a);
      case basis.shlOp:
      case basis.lshrOp:
      case basis.ashrOp:
        return isPower(term) ? this.power(term) : this.constantShift(term);
      case basis.bitAndOp:
      case basis.bitOrOp:
      case basis.bitXorOp:
        return this.bitwise(term);
      case iteOp:
        return this.choice(term);
      default:
        return this.opaque(term, { low: 0n, high: modulusOf(term) - 1n });
    }
  }

  private opaque(term: Term, range: Range): IntegerTerm {
    const value = this.integers.variable(range);
    this.definitions.of(variableOf(value)).term = term;
    return value;
  }

  private product(a: Term, b: Term): IntegerTerm {
    if (a.value !== undefined) return plus(ZERO, this.summand(b), this.lift(a).low);
    if (b.value !== undefined) return this.product(b, a);
    return this.integers.times(this.factor(a), this.factor(b));
  }

  /** The bits from `start` up to, but without, `end`. */
  private slice(value: IntegerTerm, end: number, start: number): IntegerTerm {
    const { integers } = this;
    return integers.remainder(integers.floor(value, powerOfTwo(start), "quotient"), powerOfTwo(end - start), "wrap");
  }

  private constantShift(term: Term): IntegerTerm {
    const [a, amount] = term.args;
    const scale = 1n << min(amount.value as bigint, BigInt(widthOf(term)));
    if (term.op === basis.shlOp) return plus(ZERO, this.summand(a), scale % modulusOf(term));
    return this.integers.floor(term.op === basis.lshrOp ? this.unsigned(a) : this.signed(a), scale, "quotient");
  }

  private power(term: Term): IntegerTerm {
    const amount = term.args[1];
    const { low, high } = this.unsigned(amount);
    const width = BigInt(widthOf(term));
    const value = this.opaque(term, { low: high < width ? 1n << low : 0n, high: 1n << min(high, width - 1n) });
    const [isTooFar, isZero] = [bv.ule(bv.constantLike(term, width), amount), bv.equals(term, 0n)];
    this.definitions.addClause(variableOf(value), "power-vanishes", [not(isTooFar), isZero]);
    this.definitions.addClause(variableOf(value), "power-exceeds-exponent", [isTooFar, bv.ult(amount, term)]);
    return value;
  }

  private choice(term: Term): IntegerTerm {
    const [condition, whenTrue, whenFalse] = term.args;
    const [a, b] = [this.unsigned(whenTrue), this.unsigned(whenFalse)];
    const value = this.integers.variable({ low: min(a.low, b.low), high: max(a.high, b.high) });
    this.definitions.addClause(variableOf(value), "ite-branch", [not(condition), eq(term, whenTrue)]);
    this.definitions.addClause(variableOf(value), "ite-branch", [condition, eq(term, whenFalse)]);
    return value;
  }

  private division(a: Term, b: Term): { readonly quotient: IntegerTerm; readonly remainder: IntegerTerm } {
    const { integers, definitions } = this;
    const [x, y] = [this.unsigned(a), this.unsigned(b)];
    const greatest = modulusOf(a) - 1n;
    if (y.high === 0n) return { quotient: constant(greatest), remainder: x };
    if (y.low === y.high) {
      return { quotient: integers.floor(x, y.low, "quotient"), remainder: integers.remainder(x, y.low, "quotient") };
    }
    const key = `${widthOf(a)}/${x.polynomial.key}/${y.polynomial.key}`;
    const known = this.divisions.get(key);
    if (known !== undefined) return known;
    const quotient = integers.variable(
      { low: x.low / y.high, high: y.low > 0n ? x.high / y.low : greatest },
      "quotient",
    );
    const remainder = within(
      plus(x, integers.times(quotient, y), -1n),
      0n,
      y.low > 0n ? min(x.high, y.high - 1n) : x.high,
    );
    const variable = variableOf(quotient);
    definitions.addFact(variable, atLeast(remainder.polynomial, 0n));
    definitions.addFact(variable, atMost(remainder.polynomial.minus(x.polynomial), 0n));
    if (y.low > 0n) definitions.addFact(variable, atMost(remainder.polynomial.minus(y.polynomial), -1n));
    else {
      const isZero = bv.equals(b, 0n);
      definitions.addClause(variable, "division-by-zero", [not(isZero), bv.equals(bv.udiv(a, b), -1n)]);
      definitions.addClause(variable, "remainder-below-divisor", [isZero, bv.ult(bv.urem(a, b), b)]);
      // This follows from the definition, but not in the linear relaxation.
      definitions.pending.push({ rule: "quotient-below-dividend", clause: [isZero, bv.ule(bv.udiv(a, b), a)] });
    }
    this.divisions.set(key, { quotient, remainder });
    return { quotient, remainder };
  }

  /** `or` and `xor` are linear in the operands and their `and`, and so is the `and` with a complement. */
  private bitwise(term: Term): IntegerTerm {
    const { op, args, table } = term;
    const [x, y] = args.map((arg) => this.unsigned(arg));
    if (op !== basis.bitAndOp) {
      const both = this.unsigned(table.apply(basis.bitAndOp, args));
      if (op === basis.bitXorOp) return within(plus(plus(x, y), both, -2n), 0n, onesAbove(x, y));
      return within(plus(plus(x, y), both, -1n), max(x.low, y.low), onesAbove(x, y));
    }
    if (x.polynomial.key === y.polynomial.key) return x;
    if (x.low === x.high || y.low === y.high) return x.low === x.high ? this.masked(y, x.low) : this.masked(x, y.low);
    const complemented = args.findIndex((arg) => arg.op === basis.bitNotOp);
    if (complemented >= 0) {
      const other = complemented === 0 ? y : x;
      let [inner] = args[complemented].args;
      while (inner.op === basis.bitNotOp && inner.args[0].op === basis.bitNotOp) [inner] = inner.args[0].args;
      const both = this.unsigned(bv.bitAnd(inner, args[1 - complemented]));
      return within(plus(other, both, -1n), 0n, min(x.high, y.high));
    }
    const value = this.opaque(term, { low: 0n, high: min(x.high, y.high) });
    for (const fact of [
      atMost(value.polynomial.minus(x.polynomial), 0n),
      atMost(value.polynomial.minus(y.polynomial), 0n),
      atMost(x.polynomial.plus(y.polynomial).minus(value.polynomial), onesAbove(x, y)),
    ]) {
      this.definitions.addFact(variableOf(value), fact);
    }
    return value;
  }

  /** The sum of the slices that the runs of ones in the mask select. */
  private masked(value: IntegerTerm, mask: bigint): IntegerTerm {
    const digits = mask.toString(2);
    let sum = ZERO;
    for (const run of digits.matchAll(/1+/g)) {
      const start = digits.length - run.index - run[0].length;
      sum = this.integers.shortened(plus(sum, this.slice(value, digits.length - run.index, start), powerOfTwo(start)));
    }
    return within(sum, 0n, value.high);
  }
}
