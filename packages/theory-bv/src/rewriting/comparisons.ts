// Equations and comparisons that the shapes of their sides decide or narrow.
import {
  and,
  commutativeRewrite,
  eq,
  eqOp,
  not,
  option,
  type RewriteRule,
  rewrite,
  type Term,
  tunedRewrite,
} from "@polysat/core";
import * as ops from "../language/basis.js";
import { bitNot, constantLike, constantValue, equals, extract, isNegative, sle, ule } from "../language/builders.js";
import { ones } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { lawsAbout } from "./identity.js";
import { isConstant, pieces, seams, signedWidth, unsignedWidth } from "./shapes.js";

const mostParts = option("rewrite.split-parts", {
  default: 64,
  meaning: "the most parts of a concatenation whose equations are split",
});

const { bitNotOp, concatOp, signExtendOp, sleOp, uleOp } = ops;
const ORDERS = [uleOp, sleOp];

/** The value of a constant as the comparison reads it. */
function valueIn(comparison: Term, side: Term): bigint | undefined {
  const value = constantValue(side);
  return value !== undefined && comparison.op === sleOp ? BigInt.asIntN(widthOf(side), value) : value;
}

/** The least and greatest value that the shape of a side allows, in the order of the comparison. */
function boundsIn(comparison: Term, side: Term): [least: bigint, greatest: bigint] {
  const value = valueIn(comparison, side);
  if (value !== undefined) return [value, value];
  const bits = unsignedWidth(side);
  if (comparison.op === uleOp || bits < widthOf(side)) return [0n, ones(bits)];
  const greatest = ones(signedWidth(side) - 1);
  return [~greatest, greatest];
}

export const comparisonRewrites: readonly RewriteRule[] = [
  rewrite("compare-reflexive", "x ≤ x is true", ORDERS, ({ table }, a, b) => (a === b ? table.true : undefined)),

  rewrite("compare-extreme", "a bound at the end of a range is decided, or is an equation", ORDERS, (term, a, b) => {
    if (!isConstant(a) && !isConstant(b)) return undefined;
    const [leastA, greatestA] = boundsIn(term, a);
    const [leastB, greatestB] = boundsIn(term, b);
    if (greatestA <= leastB) return term.table.true;
    if (leastA > greatestB) return term.table.false;
    if (leastA === greatestB) return eq(a, b);
    if (greatestA !== leastB + 1n) return undefined;
    return not(isConstant(a) ? equals(b, leastB) : equals(a, greatestA));
  }),

  rewrite("compare-constant-right", "c ≤ x is ¬(x ≤ c − 1), the same atom", ORDERS, ({ table, op }, a, b) => {
    if (!isConstant(a)) return undefined;
    if (a.value === (op === uleOp ? 0n : 1n << BigInt(widthOf(a) - 1))) return table.true;
    return not(table.apply(op, [b, constantLike(a, (a.value as bigint) - 1n)]));
  }),

  rewrite("compare-sign", "a bound that only tests the sign is a test of that bit", ORDERS, (term, a, b) => {
    const value = valueIn(term, b);
    if (value === undefined) return undefined;
    if (term.op === sleOp) return value === -1n ? isNegative(a) : undefined;
    return value === ones(widthOf(a) - 1) ? not(isNegative(a)) : undefined;
  }),

  lawsAbout([uleOp, bitNotOp], [sleOp, bitNotOp])(
    "compare-complements",
    (x, y) => [
      [ule(bitNot(x), y), ule(bitNot(y), x)],
      [sle(bitNot(x), y), sle(bitNot(y), x)],
    ],
    { when: (_, y) => y.op === bitNotOp || isConstant(y), summary: "if y is a complement or a constant" },
  ),

  rewrite("compare-zero-extended", "drops the zeros that both sides begin with", ORDERS, (_, a, b) => {
    const bits = Math.max(unsignedWidth(a), unsignedWidth(b), 1);
    return bits < widthOf(a) ? ule(extract(a, bits - 1, 0), extract(b, bits - 1, 0)) : undefined;
  }),

  rewrite(
    "compare-sign-extended",
    "drops sign extensions from both sides",
    [...ORDERS, eqOp],
    ({ table, op }, a, b) => {
      if (a.op !== signExtendOp && b.op !== signExtendOp) return undefined;
      const bits = Math.max(signedWidth(a), signedWidth(b));
      if (bits < widthOf(a)) return table.apply(op, [extract(a, bits - 1, 0), extract(b, bits - 1, 0)]);
      const [extension, other] = a.op === signExtendOp ? [a, b] : [b, a];
      return op === eqOp && isConstant(other) && signedWidth(extension) < bits ? table.false : undefined;
    },
  ),

  rewrite("compare-common-part", "drops a common part at the top or bottom", ORDERS, ({ op }, a, b) => {
    if (a.op !== concatOp || b.op !== concatOp) return undefined;
    const top = widthOf(a) - 1;
    if (a.args[0] === b.args[0]) {
      const high = top - widthOf(a.args[0]);
      return ule(extract(a, high, 0), extract(b, high, 0));
    }
    const last = a.args[a.args.length - 1];
    if (last !== b.args[b.args.length - 1]) return undefined;
    return (op === uleOp ? ule : sle)(extract(a, top, widthOf(last)), extract(b, top, widthOf(last)));
  }),

  rewrite("compare-constant-part", "a constant bottom part only moves a bound", ORDERS, ({ table, op }, a, b) => {
    const last = a.op === concatOp && isConstant(b) ? a.args[a.args.length - 1] : undefined;
    if (last === undefined || !isConstant(last)) return undefined;
    const [top, low] = [widthOf(a) - 1, widthOf(last)];
    const [rest, bound] = [extract(a, top, low), extract(b, top, low)];
    const fits = (last.value as bigint) <= BigInt.asUintN(low, b.value as bigint);
    return fits ? table.apply(op, [rest, bound]) : not(table.apply(op, [bound, rest]));
  }),

  // Splits an equation at the seams that a concatenation shares with the other side. A constant has all.
  tunedRewrite({ mostParts }, ({ mostParts }) =>
    commutativeRewrite("eq-concat", "splits an equation at common seams", [eqOp], (_, a, b) => {
      if (a.op !== concatOp || a.args.length > mostParts || b.args.length > mostParts) return undefined;
      if (b.op !== concatOp && !isConstant(b)) return undefined;
      const others = seams(b);
      const cuts = seams(a).filter((cut) => isConstant(b) || others.includes(cut) || cut >= unsignedWidth(b));
      if (cuts.length === 0) return undefined;
      const right = pieces(b, cuts);
      return and(...pieces(a, cuts).map((piece, i) => eq(piece, right[i])));
    }),
  ),
];
