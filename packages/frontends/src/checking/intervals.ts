// What an interval strategy claims with each answer: no value in the interval satisfies the constraint.
import { eq, Model, not, type Term, type TermTable } from "@polysat/core";
import * as bv from "@polysat/theory-bv";
import type { Claim } from "./claim.js";

/** Whether the low bits of the word lie in the interval. */
function contains({ width, low, high }: bv.Interval, word: Term): Term {
  const length = BigInt.asUintN(width, high - low);
  if (length === 0n) return word.table.true;
  const spare = width - bv.widthOf(word);
  const bits = spare === 0 ? word : spare < 0 ? bv.extract(word, width - 1, 0) : bv.zeroExtend(word, spare);
  return bv.ule(bv.add(bits, bv.constantLike(bits, -low)), bv.constantLike(bits, length - 1n));
}

/** The conditions of a constraint. For a slice, `x` is the whole word. */
function conditionsOf(constraint: bv.UnaryConstraint, x: Term): Term[] {
  const number = (value: bigint): Term => bv.constantLike(x, value);
  const line = (slope: bigint, offset: bigint): Term => {
    if (slope === 0n) return number(offset);
    return bv.add(slope === 1n ? x : bv.mul(number(slope), x), number(offset));
  };
  if (constraint.kind === "polynomial") {
    const step = (sum: Term, next: bigint): Term => bv.add(bv.mul(sum, x), number(next));
    return [bv.equals(constraint.coefficients.reduceRight(step, number(0n)), 0n)];
  }
  if (constraint.kind === "bits" || constraint.kind === "slice") {
    const hasBits = eq(bv.bitAnd(x, number(constraint.mask)), number(constraint.bits));
    return constraint.kind === "bits" ? [hasBits] : [hasBits, not(contains(constraint.forbidden, x))];
  }
  const [left, right] = [line(constraint.p, constraint.q), line(constraint.r, constraint.s)];
  if (constraint.kind === "inequality") return [constraint.strict ? bv.ult(left, right) : bv.ule(left, right)];
  return [constraint.overflows ? bv.mulOverflows(left, right) : not(bv.mulOverflows(left, right))];
}

/** States the answers of strategies as claims about a variable `x`. */
export class IntervalClaims {
  private readonly variables = new Map<number, Term>();

  constructor(private readonly table: TermTable) {}

  /** The claim, and the ends of the interval, where one that is too long shows. */
  of(constraint: bv.UnaryConstraint, answer: bv.Interval): { claim: Claim; ends: Model[] } {
    const isSlice = constraint.kind === "slice";
    const width = isSlice ? constraint.forbidden.width : constraint.width;
    const x = this.variables.get(width) ?? this.table.variable("x", bv.bitVecSort(this.table, width));
    this.variables.set(width, x);
    const offset = isSlice ? constraint.offset : 0;
    const part = isSlice ? bv.extract(x, offset + constraint.width - 1, offset) : x;
    const ends = [answer.low, answer.high - 1n].map((end) => {
      const model = new Model();
      model.assign(x, BigInt.asUintN(width, end << BigInt(offset)));
      return model;
    });
    return { claim: { given: [], oneOf: [contains(answer, part), ...conditionsOf(constraint, x)].map(not) }, ends };
  }
}
