// Bitwise operators. Masks and the packing of fields become concatenations, which every engine takes apart for free.
import {
  and,
  commutativeRewrite,
  eq,
  eqOp,
  type Operator,
  option,
  type RewriteRule,
  rewrite,
  type Term,
  tunedRewrite,
} from "@polysat/core";
import { addOp, bitAndOp, bitNotOp, bitOrOp, bitXorOp, concatOp } from "../language/basis.js";
import { bitNot, bitXor, constantLike, constantValue } from "../language/builders.js";
import { runBoundaries } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { lawsAbout } from "./identity.js";
import { byRank, isAllOnes, isConstant, pieces, seams } from "./shapes.js";

const changes = option("rewrite.mask-changes", {
  default: 4,
  meaning: "the most changes between 0 and 1 in a mask that becomes slices",
});
const mostCuts = option("rewrite.field-cuts", {
  default: 64,
  meaning: "the most cuts in a word whose fields are packed",
});
const inspected = option("rewrite.inspected-operands", {
  default: 8,
  meaning: "the widest nested bitwise operation that rewrites look into",
});

const BITWISE = [bitAndOp, bitOrOp, bitXorOp];

function applied(op: Operator, like: Term, constant: bigint, neutral: bigint, operands: Term[]): Term {
  operands.sort(byRank);
  if (constant !== neutral || operands.length === 0) operands.unshift(constantLike(like, constant));
  return operands.length === 1 ? operands[0] : like.table.apply(op, operands);
}

function signedValue(term: Term): bigint {
  return BigInt.asIntN(widthOf(term), constantValue(term) as bigint);
}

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

export const bitwiseRewrites: readonly RewriteRule[] = [
  lawsAbout([bitNotOp, bitNotOp])("bvnot-bvnot", (x) => [bitNot(bitNot(x)), x]),

  rewrite("bvnot-of-concat", "complements the parts, if one is constant", [bitNotOp], ({ table }, { op, args }) =>
    op === concatOp && args.some(isConstant) ? table.apply(concatOp, args.map(bitNot)) : undefined,
  ),

  rewrite("bvand-bvor-normalize", "sorts and folds operands; finds complements", [bitAndOp, bitOrOp], (term) => {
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
  }),

  rewrite("bvxor-normalize", "sorts operands, cancels pairs, and moves complements out", [bitXorOp], (term) => {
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
  }),

  tunedRewrite({ inspected }, ({ inspected }) =>
    commutativeRewrite("bitwise-nested", "merges a nested repetition", BITWISE, ({ table, op }, a, nested) => {
      if (nested.op !== op || nested.args.length > inspected) return undefined;
      if (op !== bitXorOp && nested.args.includes(a)) return nested;
      const meets = nested.args.includes(a) || (isConstant(a) && isConstant(nested.args[0]));
      return meets ? table.apply(op, [a, ...nested.args]) : undefined;
    }),
  ),

  tunedRewrite({ changes }, ({ changes }) =>
    rewrite("mask-as-slices", "a simple mask selects slices", [bitAndOp, bitOrOp], ({ table, op, args }, mask) => {
      const cuts = isConstant(mask) ? runBoundaries(mask.value as bigint, widthOf(mask), changes) : undefined;
      if (cuts === undefined || cuts.length === 0) return undefined;
      const masks = pieces(mask, cuts);
      const parts = pieces(table.apply(op, args.slice(1)), cuts).map((piece, i) => table.apply(op, [masks[i], piece]));
      return table.apply(concatOp, parts);
    }),
  ),

  // Where operands are never both unknown at one position, the operator works field by field; a sum has no carries.
  tunedRewrite({ mostCuts }, ({ mostCuts }) =>
    rewrite("pack-fields", "joins operands whose fields are apart", [...BITWISE, addOp], ({ table, op, args }) => {
      const isFielded = (arg: Term): boolean =>
        (op !== addOp && isConstant(arg)) ||
        (arg.op === concatOp && arg.args.length <= mostCuts && arg.args.some(isConstant));
      if (!args.every(isFielded)) return undefined;
      const intervals = args.flatMap((arg) => occupied(arg, op)).sort((a, b) => a[0] - b[0]);
      if (intervals.some(([low], i) => i > 0 && low < intervals[i - 1][1])) return undefined;
      const cuts = [...new Set(args.flatMap(seams))].sort((a, b) => a - b);
      if (cuts.length === 0 || cuts.length > mostCuts) return undefined;
      const columns = args.map((arg) => pieces(arg, cuts));
      const fields = columns[0].map((_, i) => columns.map((column) => column[i]));
      const parts = fields.map((field) => table.apply(op, field));
      return table.apply(concatOp, parts);
    }),
  ),

  commutativeRewrite(
    "eq-bvxor-constant",
    "solves x ⊕ y = 0, x ⊕ c = d",
    [eqOp],
    ({ table }, { op, args }, constant) => {
      if (op !== bitXorOp || args.length < 2 || !isConstant(constant)) return undefined;
      if (!isConstant(args[0]) && (constant.value !== 0n || args.length > 2)) return undefined;
      return eq(bitXor(args[0], constant), table.apply(bitXorOp, args.slice(1)));
    },
  ),

  tunedRewrite({ inspected }, ({ inspected }) =>
    commutativeRewrite("eq-bvxor-cancel", "x ⊕ y = x ⊕ z is y = z", [eqOp], ({ table }, a, b) => {
      const others = b.op === bitXorOp ? b.args : [b];
      if (a.op !== bitXorOp || a.args.length > inspected || others.length > inspected) return undefined;
      const common = a.args.find((arg) => arg === b || others.includes(arg));
      if (common === undefined) return undefined;
      return eq(table.apply(bitXorOp, [common, ...a.args]), bitXor(common, b));
    }),
  ),

  tunedRewrite({ inspected }, ({ inspected }) =>
    commutativeRewrite("eq-neutral", "splits x | y = 0 and x & y = −1", [eqOp], (_, { op, args }, constant) => {
      const splits = op === bitOrOp ? constant.value === 0n : op === bitAndOp && isAllOnes(constant);
      return splits && args.length <= inspected ? and(...args.map((arg) => eq(arg, constant))) : undefined;
    }),
  ),
];
