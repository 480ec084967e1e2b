// Many encoders write logic with vectors of one bit. As formulas, it is open to the Boolean rewrites and passes, and
// the word-level engines leave it to the SAT solver.
import {
  and,
  andOp,
  commutativeRewrite,
  eq,
  eqOp,
  ite,
  iteOp,
  not,
  or,
  orOp,
  type RewriteRule,
  rewrite,
  type Term,
} from "@polysat/core";
import * as ops from "../language/basis.js";
import { bitIsSet, equals } from "../language/builders.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { asBit, isConstant, otherArgument } from "./shapes.js";

function isBit(term: Term): boolean {
  return isBitVec(term) && widthOf(term) === 1;
}

function isSet(bit: Term): Term {
  return equals(bit, 1n);
}

const parity = (bits: Term[]): Term => bits.reduce((a, b) => not(eq(a, b)));
const unlessSecond = ([a, b]: Term[]): Term => and(a, not(b));

/** What each operator means at width 1, given the formulas that its arguments are set. */
const MEANINGS = new Map<Term["op"], (bits: Term[]) => Term>([
  [ops.bitNotOp, ([a]) => not(a)],
  [ops.bitAndOp, (bits) => bits[0].table.apply(andOp, bits)],
  [ops.bitOrOp, (bits) => bits[0].table.apply(orOp, bits)],
  [ops.bitXorOp, parity],
  [ops.addOp, parity],
  [ops.mulOp, ([a, b]) => and(a, b)],
  [ops.udivOp, ([a, b]) => or(a, not(b))],
  [ops.uremOp, unlessSecond],
  [ops.shlOp, unlessSecond],
  [ops.lshrOp, unlessSecond],
  [ops.ashrOp, ([a]) => a],
  [ops.uleOp, ([a, b]) => or(not(a), b)],
  [ops.sleOp, ([a, b]) => or(a, not(b))],
  [ops.mulOverflowsOp, ([a]) => a.table.false],
]);

export const singleBitRewrites: readonly RewriteRule[] = [
  rewrite("bit-operation", "an operation on single bits is a formula", [...MEANINGS.keys()], (term, a) => {
    const formula = isBit(a) ? MEANINGS.get(term.op)?.(term.args.map(isSet)) : undefined;
    return formula !== undefined && isBitVec(term) ? asBit(formula) : formula;
  }),

  commutativeRewrite("bit-equation", "an equation of bits is a formula over x = 1", [eqOp], (_, a, b) => {
    if (!isBit(a) || a.value === 1n || b.value === 1n) return undefined;
    return isConstant(b) ? not(isSet(a)) : isConstant(a) ? undefined : eq(isSet(a), isSet(b));
  }),

  rewrite("bit-choice", "a choice of bits is a formula", [iteOp], (term, condition, a, b) => {
    if (!isBit(term)) return undefined;
    if (!isConstant(a) || !isConstant(b)) return asBit(ite(condition, isSet(a), isSet(b)));
    return a.value === 1n && b.value === 0n && condition.op === eqOp ? otherArgument(condition, a) : undefined;
  }),

  // Whether a sum or product is odd depends on the parities of its operands alone. Only a test is rewritten: as part of
  // a word, the bit must stay a slice of the sum, or equal sums would no longer have equal rotations.
  commutativeRewrite("bit-parity", "a sum or product is odd by the parity of its operands", [eqOp], (_, bit, one) => {
    if (one.value !== 1n || bit.op !== ops.extractOp || bit.indices[0] !== 0) return undefined;
    const { op, args } = bit.args[0];
    return op === ops.addOp || op === ops.mulOp ? MEANINGS.get(op)?.(args.map((arg) => bitIsSet(arg, 0))) : undefined;
  }),
];
