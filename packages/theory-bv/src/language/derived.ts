// Operators that are expanded into the basis. Each has a meaning of its own, so that a wrong expansion cannot pass.
import { and, eq, ite, not, Operator, type OperatorDefinition, or, SortError, type Term } from "@polysat/core";
import * as bv from "./builders.js";
import { outOfSignedRange, rotatedLeft, signed, unsigned } from "./semantics.js";
import { argumentWidth, extension, predicate, sameWidth, singleBit } from "./signatures.js";
import { bitVecSort, widthOf } from "./sort.js";

type Evaluate = OperatorDefinition["evaluate"];
type Expand = (a: Term, b: Term) => Term;

function shape(traits: Pick<OperatorDefinition, "arity" | "sort" | "chaining">) {
  return (name: string, evaluate: Evaluate, expand: Expand): Operator =>
    new Operator({ ...traits, name, evaluate, expand: ({ args }) => expand(args[0], args[1]) });
}

const unary = shape({ arity: 1, sort: sameWidth });
const binary = shape({ arity: 2, sort: sameWidth });
const chained = shape({ arity: 2, sort: sameWidth, chaining: "left" });
const property = shape({ arity: 1, sort: predicate });
const relation = shape({ arity: 2, sort: predicate });
const reduction = shape({ arity: 1, sort: singleBit });
const bitComparison = shape({ arity: 2, sort: singleBit });

function indexed(
  name: string,
  sort: OperatorDefinition["sort"],
  evaluate: Evaluate,
  expand: (a: Term, index: number) => Term,
): Operator {
  return new Operator({
    name,
    arity: 1,
    indexCount: 1,
    sort,
    evaluate,
    expand: ({ args, indices }) => expand(args[0], indices[0]),
  });
}

const signBit = (a: Term): bigint => 1n << BigInt(widthOf(a) - 1);
const negatedIf = (condition: Term, a: Term): Term => ite(condition, bv.neg(a), a);
const magnitude = (a: Term): Term => negatedIf(bv.isNegative(a), a);
const sameSign = (a: Term, b: Term): Term => eq(bv.isNegative(a), bv.isNegative(b));
const asBit = (formula: Term): Term => ite(formula, bv.bitVec(formula.table, 1, 1n), bv.bitVec(formula.table, 1, 0n));
const signedRemainder: Expand = (a, b) => negatedIf(bv.isNegative(a), bv.urem(magnitude(a), magnitude(b)));

function signedModulus(a: Term, b: Term): Term {
  const remainder = signedRemainder(a, b);
  return ite(or(bv.equals(remainder, 0n), sameSign(a, b)), remainder, bv.add(remainder, b));
}

function magnitudesExceed(a: Term, b: Term, bound: bigint): Term {
  const [p, q] = [magnitude(a), magnitude(b)];
  return or(bv.mulOverflows(p, q), bv.ult(bv.constantLike(a, bound), bv.mul(p, q)));
}

const productTooHigh: Expand = (a, b) => and(sameSign(a, b), magnitudesExceed(a, b, signBit(a) - 1n));
const productTooLow: Expand = (a, b) => and(not(sameSign(a, b)), magnitudesExceed(a, b, signBit(a)));

/** Folds the word in half until one bit is left. */
function parityOfBits(a: Term): Term {
  const width = widthOf(a);
  if (width === 1) return a;
  const half = Math.ceil(width / 2);
  const high = bv.zeroExtend(bv.extract(a, width - 1, half), 2 * half - width);
  return parityOfBits(bv.bitXor(high, bv.extract(a, half - 1, 0)));
}

function rotateLeft(a: Term, amount: number): Term {
  const width = widthOf(a);
  const left = ((amount % width) + width) % width;
  return left === 0 ? a : bv.concat(bv.extract(a, width - 1 - left, 0), bv.extract(a, width - 1, width - left));
}

/** Rotation by a term: `towards` shifts by the amount, and `back` brings in the bits that fell out. */
function rotateBy(towards: Expand, back: Expand): Expand {
  return (a, b) => {
    const width = bv.constantLike(a, BigInt(widthOf(a)));
    const amount = bv.urem(b, width);
    return bv.bitOr(towards(a, amount), back(a, bv.sub(width, amount)));
  };
}

const repeatOp = indexed(
  "repeat",
  (application) => {
    const [count] = application.indices;
    if (count < 1) throw new SortError(`repeat needs a count of at least 1, not ${count}`);
    return bitVecSort(application.table, argumentWidth(application, 0) * count);
  },
  unsigned(([a], width, { indices }) => BigInt(`0b${a.toString(2).padStart(width, "0").repeat(indices[0])}`)),
  (a, count) => {
    // Doubling keeps the term small when the count is huge.
    const parts: Term[] = [];
    for (let block = a, rest = count; rest > 0; rest >>= 1) {
      if (rest & 1) parts.push(block);
      if (rest > 1) block = bv.concat(block, block);
    }
    return bv.concat(...parts);
  },
);

// biome-ignore format: one operator a line
export const derivedOperators: readonly Operator[] = [
  unary("bvneg", unsigned(([a]) => -a), bv.neg),
  chained("bvsub", unsigned(([a, b]) => a - b), bv.sub),
  binary("bvnand", unsigned(([a, b]) => ~(a & b)), (a, b) => bv.bitNot(bv.bitAnd(a, b))),
  binary("bvnor", unsigned(([a, b]) => ~(a | b)), (a, b) => bv.bitNot(bv.bitOr(a, b))),
  chained("bvxnor", unsigned(([a, b]) => ~(a ^ b)), (a, b) => bv.bitNot(bv.bitXor(a, b))),
  bitComparison("bvcomp", unsigned(([a, b]) => BigInt(a === b)), (a, b) => asBit(eq(a, b))),
  reduction("bvredor", unsigned(([a]) => BigInt(a !== 0n)), (a) => asBit(not(bv.equals(a, 0n)))),
  reduction("bvredand", signed(([a]) => BigInt(a === -1n)), (a) => asBit(bv.equals(a, -1n))),
  reduction("bvredxor", unsigned(([a]) => BigInt(a.toString(2).replaceAll("0", "").length)), parityOfBits),

  binary("bvsdiv", signed(([a, b]) => (b !== 0n ? a / b : a < 0n ? 1n : -1n)),
    (a, b) => negatedIf(not(sameSign(a, b)), bv.udiv(magnitude(a), magnitude(b)))),
  binary("bvsrem", signed(([a, b]) => (b === 0n ? a : a % b)), signedRemainder),
  binary("bvsmod", signed(([a, b]) => (b === 0n ? a : ((a % b) + b) % b)), signedModulus),

  relation("bvult", unsigned(([a, b]) => a < b), bv.ult),
  relation("bvugt", unsigned(([a, b]) => a > b), (a, b) => bv.ult(b, a)),
  relation("bvuge", unsigned(([a, b]) => a >= b), (a, b) => bv.ule(b, a)),
  relation("bvslt", signed(([a, b]) => a < b), bv.slt),
  relation("bvsgt", signed(([a, b]) => a > b), (a, b) => bv.slt(b, a)),
  relation("bvsge", signed(([a, b]) => a >= b), (a, b) => bv.sle(b, a)),

  property("bvnego", signed(([a], w) => outOfSignedRange(-a, w)), (a) => bv.equals(a, signBit(a))),
  relation("bvuaddo", unsigned(([a, b], w) => (a + b) >> BigInt(w) !== 0n), bv.addOverflows),
  relation("bvusubo", unsigned(([a, b]) => a - b < 0n), bv.ult),
  relation("bvsaddo", signed(([a, b], w) => outOfSignedRange(a + b, w)),
    (a, b) => and(sameSign(a, b), not(sameSign(a, bv.add(a, b))))),
  relation("bvssubo", signed(([a, b], w) => outOfSignedRange(a - b, w)),
    (a, b) => and(not(sameSign(a, b)), not(sameSign(a, bv.sub(a, b))))),
  relation("bvsmulo", signed(([a, b], w) => outOfSignedRange(a * b, w)),
    (a, b) => or(productTooHigh(a, b), productTooLow(a, b))),
  relation("bvsdivo", signed(([a, b], w) => b !== 0n && outOfSignedRange(a / b, w)),
    (a, b) => and(bv.equals(a, signBit(a)), bv.equals(b, -1n))),
  relation("bvumul_noovfl", unsigned(([a, b], w) => (a * b) >> BigInt(w) === 0n), (a, b) => not(bv.mulOverflows(a, b))),
  relation("bvsmul_noovfl", signed(([a, b], w) => a * b < 1n << BigInt(w - 1)), (a, b) => not(productTooHigh(a, b))),
  relation("bvsmul_noudfl", signed(([a, b], w) => a * b >= -1n << BigInt(w - 1)), (a, b) => not(productTooLow(a, b))),

  repeatOp,
  indexed("zero_extend", extension, unsigned(([a]) => a), bv.zeroExtend),
  indexed("rotate_left", sameWidth, unsigned(([a], w, { indices }) => rotatedLeft(a, BigInt(indices[0]), w)), rotateLeft),
  indexed("rotate_right", sameWidth, unsigned(([a], w, { indices }) => rotatedLeft(a, -BigInt(indices[0]), w)),
    (a, amount) => rotateLeft(a, -amount)),
  binary("ext_rotate_left", unsigned(([a, b], w) => rotatedLeft(a, b, w)), rotateBy(bv.shl, bv.lshr)),
  binary("ext_rotate_right", unsigned(([a, b], w) => rotatedLeft(a, -b, w)), rotateBy(bv.lshr, bv.shl)),
];
