// Extraction, concatenation and sign extension. An extraction moves inwards only where that duplicates no circuit.
import { ite, iteOp, option, type RewriteRule, rewrite, type Term, tunedRewrite } from "@polysat/core";
import * as ops from "../language/basis.js";
import { bitNot, bitVec, concat, constantValue, extract, signExtend } from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { isConstant, lowZeros, repeatsSign, scaleExponent, shiftedLeft, signedWidth, unsignedWidth } from "./shapes.js";

// The bound keeps a long chain of concatenations linear.
const mostParts = option("rewrite.concat-parts", {
  default: 64,
  meaning: "the most parts into which nested concatenations are flattened",
});

const { bitNotOp, concatOp, extractOp, signExtendOp } = ops;

function extraction(
  name: string,
  summary: string,
  body: (operand: Term, high: number, low: number) => Term | undefined,
): RewriteRule {
  return rewrite(name, summary, [extractOp], ({ indices }, operand) => body(operand, indices[0], indices[1]));
}

/** Whether the slice of the term is at hand: a constant, or exactly one of the parts that the term is made of. */
function hasSlice(term: Term, high: number, low: number): boolean {
  if (isConstant(term) || low >= unsignedWidth(term) || high < lowZeros(term)) return true;
  if (term.op === signExtendOp) return low === 0 && high + 1 >= signedWidth(term);
  if (term.op !== concatOp) return false;
  return low === 0 && (high + 1 >= unsignedWidth(term) || high + 1 === widthOf(term.args[term.args.length - 1]));
}

/** Two neighbouring parts as one term, if they are one. */
function joined(high: Term, low: Term): Term | undefined {
  const upper = constantValue(high);
  const lower = constantValue(low);
  if (upper !== undefined && lower !== undefined) {
    return bitVec(high.table, widthOf(high) + widthOf(low), (upper << BigInt(widthOf(low))) | lower);
  }
  if (high.op === extractOp && low.op === extractOp && high.args[0] === low.args[0]) {
    if (high.indices[1] === low.indices[0] + 1) return extract(high.args[0], high.indices[0], low.indices[1]);
  }
  if (high.op === bitNotOp && low.op === bitNotOp) {
    const inner = joined(high.args[0], low.args[0]);
    return inner && bitNot(inner);
  }
  if (!repeatsSign(high, low)) return undefined;
  const source = low.op === signExtendOp ? low.args[0] : low;
  return signExtend(source, widthOf(high) + widthOf(low) - widthOf(source));
}

export const sliceRewrites: readonly RewriteRule[] = [
  extraction("extract-all", "a slice of all bits is the word", (a, high, low) =>
    high - low + 1 === widthOf(a) ? a : undefined,
  ),

  extraction("extract-of-extract", "a slice of a slice is one slice", ({ op, args, indices }, high, low) =>
    op === extractOp ? extract(args[0], high + indices[1], low + indices[1]) : undefined,
  ),

  extraction("extract-of-concat", "slices the parts that it overlaps", ({ op, args, table }, high, low) => {
    if (op !== concatOp) return undefined;
    const parts: Term[] = [];
    for (let i = args.length - 1, start = 0; start <= high; start += widthOf(args[i--])) {
      const top = widthOf(args[i]) - 1;
      if (start + top >= low) parts.push(extract(args[i], Math.min(high - start, top), Math.max(low - start, 0)));
    }
    return parts.length === 1 ? parts[0] : table.apply(concatOp, parts.reverse());
  }),

  extraction("extract-of-sign-extend", "slices first, and then extends", ({ op, args }, high, low) => {
    if (op !== signExtendOp) return undefined;
    const sign = widthOf(args[0]) - 1;
    const kept = extract(args[0], Math.min(high, sign), Math.min(low, sign));
    return signExtend(kept, high - low + 1 - widthOf(kept));
  }),

  extraction("extract-of-not", "slices first, and then complements", ({ op, args }, high, low) =>
    op === bitNotOp ? bitNot(extract(args[0], high, low)) : undefined,
  ),

  extraction("extract-of-scaled", "slices 2^k·x as a shift, and finds low zeros", (a, high, low) => {
    const amount = scaleExponent(a);
    if (amount !== undefined) return extract(shiftedLeft(a.args[1], amount), high, low);
    return high < lowZeros(a) ? bitVec(a.table, high - low + 1, 0n) : undefined;
  }),

  extraction("extract-of-bitwise", "slices the operands, where that is free", ({ op, args, table }, high, low) => {
    if (op !== ops.bitAndOp && op !== ops.bitOrOp && op !== ops.bitXorOp) return undefined;
    const others = args.filter((arg) => !hasSlice(arg, high, low));
    // Following an operand that is bitwise itself would walk a whole chain once for each slice.
    if (others.length > 1 || others.some((arg) => arg.args.length > 1 && arg.op !== concatOp)) return undefined;
    const slices = args.map((arg) => extract(arg, high, low));
    return table.apply(op, slices);
  }),

  extraction("extract-of-choice", "slices the branches, where that is free", ({ op, args }, high, low) =>
    op === iteOp && hasSlice(args[1], high, low) && hasSlice(args[2], high, low)
      ? ite(args[0], extract(args[1], high, low), extract(args[2], high, low))
      : undefined,
  ),

  extraction("extract-of-arithmetic", "narrows arithmetic on extended terms", ({ op, args, table }, high, low) => {
    if ((op !== ops.addOp && op !== ops.mulOp) || low > 0) return undefined;
    const isExtended = (arg: Term): boolean =>
      hasSlice(arg, high, 0) || (arg.op === ops.mulOp && isConstant(arg.args[0]) && hasSlice(arg.args[1], high, 0));
    if (!args.every(isExtended)) return undefined;
    const slices = args.map((arg) => extract(arg, high, 0));
    return table.apply(op, slices);
  }),

  tunedRewrite({ mostParts }, ({ mostParts }) =>
    rewrite("concat-flatten", "opens nested concatenations", [concatOp], ({ table, args }) => {
      if (args.length === 1) return args[0];
      let count = 0;
      for (const arg of args) count += arg.op === concatOp ? arg.args.length : 1;
      if (count === args.length || count > mostParts) return undefined;
      const parts = args.flatMap((arg) => (arg.op === concatOp ? arg.args : arg));
      return table.apply(concatOp, parts);
    }),
  ),

  rewrite("concat-join", "joins neighbouring constants, slices and sign bits", [concatOp], ({ table, args }) => {
    const parts: Term[] = [];
    for (let i = args.length - 1; i >= 0; i--) {
      const both = parts.length > 0 ? joined(args[i], parts[parts.length - 1]) : undefined;
      if (both === undefined) parts.push(args[i]);
      else parts[parts.length - 1] = both;
    }
    return parts.length === args.length ? undefined : table.apply(concatOp, parts.reverse());
  }),

  rewrite("sign-extend-nested", "two extensions are one", [signExtendOp], ({ indices }, a) => {
    if (indices[0] === 0) return a;
    return a.op === signExtendOp ? signExtend(a.args[0], indices[0] + a.indices[0]) : undefined;
  }),

  rewrite("sign-extend-known-sign", "extends a constant top part", [signExtendOp], ({ indices }, a) =>
    a.op === concatOp && isConstant(a.args[0])
      ? concat(signExtend(a.args[0], indices[0]), a.table.apply(concatOp, a.args.slice(1)))
      : undefined,
  ),
];
