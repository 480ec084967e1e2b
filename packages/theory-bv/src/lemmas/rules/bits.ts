// The last resort (Rath 2024, section 10.3): rules that determine each operation from the bits of its operands.
// Those with a position i define a bit, or a comparison of prefixes, from what lies at and below i.
import { and, andOp, eq, ite, not, or, type Term } from "@polysat/core";
import * as bv from "../../language/builders.js";
import { widthOf } from "../../language/sort.js";
import { bit, byBinaryAmount, carry, haveLongLengths, prefixAtMost, sumOfRows } from "../bit-terms.js";
import type { LemmaRule } from "../rule.js";
import { familiesOf, rulesOf } from "../tiers.js";

type Operation = (p: Term, q: Term) => Term;

const xor = (a: Term, b: Term): Term => not(eq(a, b));
const zeros = (like: Term, count: number): Term => bv.bitVec(like.table, count, 0n);
const dropLow = (p: Term, k: number): Term => bv.extract(p, widthOf(p) - 1, k);

function isMajority(result: Term, a: Term, b: Term, c: Term): Term {
  const agree = (x: Term, y: Term): Term => and(or(not(x), not(y), result), or(x, y, not(result)));
  return and(agree(a, b), agree(a, c), agree(b, c));
}

function atEachBit(
  name: string,
  summary: string,
  operation: Operation,
  holds: (p: Term, q: Term, i: number) => Term,
): LemmaRule {
  return familiesOf("bits")(name, summary, (i) => (p, q) => ({ oneOf: [holds(p, q, i)], on: [operation(p, q)] }), {
    ranges: (width) => ({ i: [0, width - 1] }),
    choose: ([p, q], width) => [[Number((p + q) % BigInt(width))]],
  });
}

function bitwise(name: string, operation: Operation, connective: Operation): LemmaRule {
  const holds = (p: Term, q: Term, i: number): Term => eq(bit(operation(p, q), i), connective(bit(p, i), bit(q, i)));
  return atEachBit(`${name}-bit`, `bit i of \`${name}\``, operation, holds);
}

function unfolding(name: string, summary: string, operation: Operation, meaning: Operation): LemmaRule {
  const schema = (p: Term, q: Term) => ({ oneOf: [eq(operation(p, q), meaning(p, q))], on: [operation(p, q)] });
  return rulesOf("bits")(name, summary, schema);
}

export const bitRules: readonly LemmaRule[] = [
  bitwise("and", bv.bitAnd, and),
  bitwise("or", bv.bitOr, or),
  bitwise("xor", bv.bitXor, xor),
  atEachBit("sum-bit", "bit i of a sum is the parity of both bits and the carry", bv.add, (p, q, i) =>
    eq(bit(bv.add(p, q), i), xor(xor(bit(p, i), bit(q, i)), carry(p, q, i))),
  ),
  atEachBit("carry-bit", "the next carry is the majority of both bits and the carry", bv.add, (p, q, i) =>
    isMajority(carry(p, q, i + 1), bit(p, i), bit(q, i), carry(p, q, i)),
  ),
  atEachBit("compare-bit", "bit i decides a comparison, or leaves it to the bits below (Lemma 4)", bv.ule, (p, q, i) =>
    isMajority(prefixAtMost(p, q, i + 1), not(bit(p, i)), bit(q, i), prefixAtMost(p, q, i)),
  ),
  unfolding("equal-bits", "words are equal if no bit differs", eq, (p, q) => {
    const hasConstant = p.value !== undefined || q.value !== undefined;
    const agree = (i: number): Term => (hasConstant ? eq(bit(p, i), bit(q, i)) : not(bit(bv.bitXor(p, q), i)));
    return p.table.apply(
      andOp,
      Array.from({ length: widthOf(p) }, (_, i) => agree(i)),
    );
  }),
  unfolding("signed-compare", "signed order is unsigned order, unless the signs differ", bv.sle, (p, q) => {
    const [signP, signQ] = [p, q].map((word) => bit(word, widthOf(word) - 1));
    return ite(eq(signP, signQ), bv.ule(p, q), signP);
  }),
  unfolding("product-bits", "p·q is the sum of 2^i·p[i]·q", bv.mul, sumOfRows),
  unfolding("shl-bits", "a left shift, by the bits of its amount", bv.shl, (p, q) =>
    byBinaryAmount(
      p,
      q,
      (word, k) => bv.concat(bv.extract(word, widthOf(p) - k - 1, 0), zeros(p, k)),
      zeros(p, widthOf(p)),
    ),
  ),
  unfolding("lshr-bits", "a right shift, by the bits of its amount", bv.lshr, (p, q) =>
    byBinaryAmount(p, q, (word, k) => bv.zeroExtend(dropLow(word, k), k), zeros(p, widthOf(p))),
  ),
  unfolding("ashr-bits", "an arithmetic shift, by the bits of its amount", bv.ashr, (p, q) => {
    const byConstant = (word: Term, k: number): Term => bv.signExtend(dropLow(word, k), k);
    return byBinaryAmount(p, q, byConstant, byConstant(p, widthOf(p) - 1));
  }),
  unfolding(
    "overflow-bits",
    "unless the lengths of the factors settle overflow, one more bit does",
    bv.mulOverflows,
    (p, q) => or(haveLongLengths(p, q), bit(bv.mul(bv.zeroExtend(p, 1), bv.zeroExtend(q, 1)), widthOf(p))),
  ),
];
