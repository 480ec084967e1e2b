// Bitwise operators. Masks and the packing of fields become concatenations, which every engine takes apart for free.
import { and, commutativeRewrite, eq, eqOp, type Operator, type Rewrite, rewrite, type Term } from "@polysat/core";
import { addOp, bitAndOp, bitNotOp, bitOrOp, bitXorOp, concatOp } from "../language/basis.js";
import { bitNot, bitXor, constantLike, constantValue } from "../language/builders.js";
import { runBoundaries } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { byRank, isAllOnes, isConstant, pieces, seams } from "./shapes.js";

const BITWISE = [bitAndOp, bitOrOp, bitXorOp];

/** A mask becomes slices if it changes between 0 and 1 at most so often. */
const MOST_MASK_CHANGES = 4;
/** Fields are packed if that cuts the word at most so often. */
const MOST_CUTS = 64;
/** Rules look into nested applications of at most so many arguments. */
const WIDEST_INSPECTED = 8;

function applied(op: Operator, like: Term, constant: bigint, neutral: bigint, operands: Term[]): Term {
  operands.sort(byRank);
  if (constant !== neutral || operands.length === 0) operands.unshift(constantLike(like, constant));
  return operands.length === 1 ? operands[0] : like.table.apply(op, operands);
}

function signedValue(term: Term): bigint {
  return BigInt.asIntN(widthOf(term), constantValue(term) as bigint);
}

const notNot = rewrite("bvnot-bvnot", [bitNotOp], (_, a) => (a.op === bitNotOp ? a.args[0] : undefined));

const notOfConcat = rewrite("bvnot-of-concat", [bitNotOp], ({ table }, { op, args }) =>
  op === concatOp && args.some(isConstant) ? table.apply(concatOp, args.map(bitNot)) : undefined,
);

/** Sorts the operands, folds constants, drops repetitions and finds complementary pairs. */
const latticeNormalize = rewrite("bvand-bvor-normalize", [bitAndOp, bitOrOp], (term) => {
  const { op, args } = term;
  const neutral = op === bitAndOp ? -1n : 0n;
  let constant = neutral;
  const operands = new Set<Term>();
  for (const arg of args) {
    if (!isConstant(arg)) operands.add(arg);
    else constant = op === bitAndOp ? constant & signedValue(arg) : constant | signedValue(arg);
  }
  const absorbed = constant === ~neutral || args.some((arg) => arg.op === bitNotOp && operands.has(arg.args[0]));
  return absorbed ? constantLike(term, ~neutral) : applied(op, term, constant, neutral, [...operands]);
});

/** Sorts the operands, cancels pairs, and moves complements into the constant or to the outside. */
const xorNormalize = rewrite("bvxor-normalize", [bitXorOp], (term) => {
  let constant = 0n;
  const operands = new Set<Term>();
  for (const arg of term.args) {
    const operand = arg.op === bitNotOp ? arg.args[0] : arg;
    if (operand !== arg) constant = ~constant;
    if (isConstant(operand)) constant ^= signedValue(operand);
    else if (!operands.delete(operand)) operands.add(operand);
  }
  if (constant === -1n) return bitNot(applied(bitXorOp, term, 0n, 0n, [...operands]));
  return applied(bitXorOp, term, constant, 0n, [...operands]);
});

/** Opens a nested application of the same operator that repeats the other operand, or that also has a constant. */
const bitwiseNested = commutativeRewrite("bitwise-nested", BITWISE, ({ table, op }, a, nested) => {
  if (nested.op !== op || nested.args.length > WIDEST_INSPECTED) return undefined;
  if (op !== bitXorOp && nested.args.includes(a)) return nested;
  const meets = nested.args.includes(a) || (isConstant(a) && isConstant(nested.args[0]));
  return meets ? table.apply(op, [a, ...nested.args]) : undefined;
});

const maskAsSlices = rewrite("mask-as-slices", [bitAndOp, bitOrOp], ({ table, op, args }, mask) => {
  const cuts = isConstant(mask) ? runBoundaries(mask.value as bigint, widthOf(mask), MOST_MASK_CHANGES) : undefined;
  if (cuts === undefined) return undefined;
  const masks = pieces(mask, cuts);
  const parts = pieces(table.apply(op, args.slice(1)), cuts).map((piece, i) => table.apply(op, [masks[i], piece]));
  return table.apply(concatOp, parts);
});

/** The parts of a term that are not trivial for the operator, as intervals of bit positions. */
function occupied(term: Term, op: Operator): [low: number, end: number][] {
  const parts = term.op === concatOp ? term.args.toReversed() : [term];
  const intervals: [number, number][] = [];
  let low = 0;
  for (const part of parts) {
    const trivial = op === addOp ? part.value === 0n : isConstant(part);
    if (!trivial) intervals.push([low, low + widthOf(part)]);
    low += widthOf(part);
  }
  return intervals;
}

/** Where operands are never both unknown at one position, the operator works field by field; a sum has no carries. */
const packFields = rewrite("pack-fields", [...BITWISE, addOp], ({ table, op, args }) => {
  const isFielded = (arg: Term): boolean =>
    (op !== addOp && isConstant(arg)) ||
    (arg.op === concatOp && arg.args.length <= MOST_CUTS && arg.args.some(isConstant));
  if (!args.every(isFielded)) return undefined;
  const intervals = args.flatMap((arg) => occupied(arg, op)).sort((a, b) => a[0] - b[0]);
  if (intervals.some(([low], i) => i > 0 && low < intervals[i - 1][1])) return undefined;
  const cuts = [...new Set(args.flatMap(seams))].sort((a, b) => a - b);
  if (cuts.length > MOST_CUTS) return undefined;
  const columns = args.map((arg) => pieces(arg, cuts));
  const fields = columns[0].map((_, i) => columns.map((column) => column[i]));
  const parts = fields.map((field) => table.apply(op, field));
  return table.apply(concatOp, parts);
});

/** a ⊕ b = 0 is a = b, and a ⊕ c = d is a = c ⊕ d. */
const eqXorConstant = commutativeRewrite("eq-bvxor-constant", [eqOp], ({ table }, { op, args }, constant) => {
  if (op !== bitXorOp || !isConstant(constant)) return undefined;
  if (!isConstant(args[0]) && (constant.value !== 0n || args.length > 2)) return undefined;
  return eq(bitXor(args[0], constant), table.apply(bitXorOp, args.slice(1)));
});

/** a ⊕ b = a ⊕ c is b = c, and a ⊕ b = a is b = 0. */
const eqXorCancel = commutativeRewrite("eq-bvxor-cancel", [eqOp], ({ table }, a, b) => {
  const others = b.op === bitXorOp ? b.args : [b];
  if (a.op !== bitXorOp || a.args.length > WIDEST_INSPECTED || others.length > WIDEST_INSPECTED) return undefined;
  const common = a.args.find((arg) => arg === b || others.includes(arg));
  if (common === undefined) return undefined;
  return eq(table.apply(bitXorOp, [common, ...a.args]), bitXor(common, b));
});

/** A disjunction is 0, or a conjunction all ones, only if every operand is. */
const eqNeutral = commutativeRewrite("eq-neutral", [eqOp], (_, { op, args }, constant) => {
  const splits = op === bitOrOp ? constant.value === 0n : op === bitAndOp && isAllOnes(constant);
  return splits && args.length <= WIDEST_INSPECTED ? and(...args.map((arg) => eq(arg, constant))) : undefined;
});

export const bitwiseRewrites: readonly Rewrite[] = [
  ...[notNot, notOfConcat, latticeNormalize, xorNormalize, bitwiseNested, maskAsSlices, packFields],
  ...[eqXorConstant, eqXorCancel, eqNeutral],
];
