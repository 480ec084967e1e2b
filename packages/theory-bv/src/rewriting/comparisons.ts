// Equations and comparisons that the shapes of their sides decide or narrow.
import { and, commutativeRewrite, eq, eqOp, not, type Rewrite, rewrite, type Term } from "@polysat/core";
import * as ops from "../language/basis.js";
import { bitNot, constantLike, constantValue, equals, extract, isNegative, sle, ule } from "../language/builders.js";
import { ones } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { isConstant, pieces, seams, signedWidth, unsignedWidth } from "./shapes.js";

const { bitNotOp, concatOp, signExtendOp, sleOp, uleOp } = ops;
const ORDERS = [uleOp, sleOp];

/** An equation between concatenations is split into at most so many. */
const MOST_SPLIT = 64;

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

const compareReflexive = rewrite("compare-reflexive", ORDERS, ({ table }, a, b) => (a === b ? table.true : undefined));

/** Next to the end of a range, a comparison with a constant is decided or is an equation. */
const compareExtreme = rewrite("compare-extreme", ORDERS, (term, a, b) => {
  if (!isConstant(a) && !isConstant(b)) return undefined;
  const [leastA, greatestA] = boundsIn(term, a);
  const [leastB, greatestB] = boundsIn(term, b);
  if (greatestA <= leastB) return term.table.true;
  if (leastA > greatestB) return term.table.false;
  if (leastA === greatestB) return eq(a, b);
  if (greatestA !== leastB + 1n) return undefined;
  return not(isConstant(a) ? equals(b, leastB) : equals(a, greatestA));
});

/** c ≤ x is ¬(x ≤ c − 1), so that each bound is one atom. `compare-extreme` has dealt with the least c. */
const compareConstantRight = rewrite("compare-constant-right", ORDERS, ({ table, op }, a, b) =>
  isConstant(a) ? not(table.apply(op, [b, constantLike(a, (a.value as bigint) - 1n)])) : undefined,
);

const compareSign = rewrite("compare-sign", ORDERS, (term, a, b) => {
  const value = valueIn(term, b);
  if (value === undefined) return undefined;
  if (term.op === sleOp) return value === -1n ? isNegative(a) : undefined;
  return value === ones(widthOf(a) - 1) ? not(isNegative(a)) : undefined;
});

const compareComplements = rewrite("compare-complements", ORDERS, ({ table, op }, a, b) =>
  a.op === bitNotOp && (b.op === bitNotOp || isConstant(b)) ? table.apply(op, [bitNot(b), a.args[0]]) : undefined,
);

const compareZeroExtended = rewrite("compare-zero-extended", ORDERS, (_, a, b) => {
  const bits = Math.max(unsignedWidth(a), unsignedWidth(b), 1);
  return bits < widthOf(a) ? ule(extract(a, bits - 1, 0), extract(b, bits - 1, 0)) : undefined;
});

/** Sign extension keeps equality and both orders. */
const compareSignExtended = rewrite("compare-sign-extended", [...ORDERS, eqOp], ({ table, op }, a, b) => {
  if (a.op !== signExtendOp && b.op !== signExtendOp) return undefined;
  const bits = Math.max(signedWidth(a), signedWidth(b));
  if (bits < widthOf(a)) return table.apply(op, [extract(a, bits - 1, 0), extract(b, bits - 1, 0)]);
  return op === eqOp && (isConstant(a) || isConstant(b)) ? table.false : undefined;
});

/** A part that both sides have, at the top or at the bottom, does not matter. */
const compareCommonPart = rewrite("compare-common-part", ORDERS, ({ op }, a, b) => {
  if (a.op !== concatOp || b.op !== concatOp) return undefined;
  const top = widthOf(a) - 1;
  if (a.args[0] === b.args[0]) {
    const high = top - widthOf(a.args[0]);
    return ule(extract(a, high, 0), extract(b, high, 0));
  }
  const last = a.args[a.args.length - 1];
  if (last !== b.args[b.args.length - 1]) return undefined;
  return (op === uleOp ? ule : sle)(extract(a, top, widthOf(last)), extract(b, top, widthOf(last)));
});

/** Against a constant, a constant part at the bottom only moves the bound for the rest. */
const compareConstantPart = rewrite("compare-constant-part", ORDERS, ({ table, op }, a, b) => {
  const last = a.op === concatOp && isConstant(b) ? a.args[a.args.length - 1] : undefined;
  if (last === undefined || !isConstant(last)) return undefined;
  const [top, low] = [widthOf(a) - 1, widthOf(last)];
  const [rest, bound] = [extract(a, top, low), extract(b, top, low)];
  const fits = (last.value as bigint) <= BigInt.asUintN(low, b.value as bigint);
  return fits ? table.apply(op, [rest, bound]) : not(table.apply(op, [bound, rest]));
});

/** Splits an equation at the seams that a concatenation shares with the other side. A constant has all. */
const eqConcat = commutativeRewrite("eq-concat", [eqOp], (_, a, b) => {
  if (a.op !== concatOp || a.args.length > MOST_SPLIT || b.args.length > MOST_SPLIT) return undefined;
  if (b.op !== concatOp && !isConstant(b)) return undefined;
  const others = seams(b);
  const cuts = seams(a).filter((cut) => isConstant(b) || others.includes(cut) || cut >= unsignedWidth(b));
  if (cuts.length === 0) return undefined;
  const right = pieces(b, cuts);
  return and(...pieces(a, cuts).map((piece, i) => eq(piece, right[i])));
});

export const comparisonRewrites: readonly Rewrite[] = [
  ...[compareReflexive, compareExtreme, compareConstantRight, compareSign, compareComplements],
  ...[compareZeroExtended, compareSignExtended, compareCommonPart, compareConstantPart, eqConcat],
];
