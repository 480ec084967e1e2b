// What a term may have been before the rewriter saw its constants. A pattern in normal form cannot foresee that: `x >>
// s` is a normal form, but `x >> 3` has become a slice behind three zeros.
import { eqOp, type Operator, type Rewriter, type Term } from "@polysat/core";
import * as basis from "../../language/basis.js";
import * as bv from "../../language/builders.js";
import { exactLog2, ones } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";

const { bitNotOp, bitXorOp, concatOp, extractOp, mulOp, signExtendOp, sleOp, uleOp } = basis;

/** The operators of the terms that have other spellings. */
export const RESPELT: readonly Operator[] = [concatOp, signExtendOp, mulOp, bitNotOp, uleOp, sleOp, eqOp];

/** The value of a concatenation if all its unknown bits are `bit`. */
function filled({ args }: Term, bit: bigint): bigint {
  const partOf = (part: Term): bigint => bv.constantValue(part) ?? bit * ones(widthOf(part));
  return args.reduce((high, part) => (high << BigInt(widthOf(part))) | partOf(part), 0n);
}

/** Shifts and masks of a word that may have given these slices. The rewriter confirms the first term of each guess. */
function ofSlices(term: Term, rewriter: Rewriter): Term[] {
  const { op, args, indices } = term;
  const x = args.find((part) => part.op === extractOp && part.args[0].sort === term.sort)?.args[0];
  if (x === undefined || (op === concatOp && args.every(({ value }) => value === undefined))) return [];
  const constant = (value: number | bigint): Term => bv.constantLike(x, BigInt(value));
  const power = (exponent: number): Term => constant(1n << BigInt(exponent));
  const [top, bottom] = [widthOf(args[0]), widthOf(args[args.length - 1])];
  const guesses =
    op === signExtendOp
      ? [[bv.ashr(x, constant(indices[0]))]]
      : [
          [bv.shl(x, constant(bottom)), bv.mul(power(bottom), x)],
          [bv.lshr(x, constant(top)), bv.udiv(x, power(top))],
          [bv.urem(x, power(bottom))],
          [bv.bitAnd(x, constant(filled(term, 1n)))],
          [bv.bitOr(x, constant(filled(term, 0n)))],
        ];
  return guesses.filter(([first]) => rewriter.rewrite(first) === term).flat();
}

/** The atoms that say the same as a comparison with a constant, or the opposite. */
function ofBound({ op, args, table }: Term): Term[] {
  const [x, bound] = op === eqOp && args[0].value !== undefined ? args.toReversed() : args;
  const value = bv.constantValue(bound);
  if (value === undefined || (op === eqOp && value !== 0n)) return [];
  const above = table.apply(op === eqOp ? uleOp : op, [bv.constantLike(x, value + 1n), x]);
  if (op === eqOp) return [above, bv.ule(x, bound)];
  const greatest = ones(widthOf(x));
  const factor = op === uleOp && value > 0n ? greatest / value : 0n;
  // Many factors overflow past a small bound, so only a large one tells its factor.
  const tellsFactor = factor > 1n && factor <= value && greatest / factor === value;
  return tellsFactor ? [above, bv.mulOverflows(bv.constantLike(x, factor), x)] : [above];
}

/** Other spellings of a term over words. Those of a word are equal to it; those of an atom may be its negation. */
export function spellingsOf(term: Term, rewriter: Rewriter): Term[] {
  const { op, args } = term;
  if (op === concatOp || op === signExtendOp) return ofSlices(term, rewriter);
  if (op === bitNotOp) {
    const parts = args[0].op === bitXorOp ? args[0].args : [args[0], bv.constantLike(term, 0n)];
    return parts.slice(0, 2).map((part, i) => bv.bitXor(...parts.with(i, rewriter.rewrite(bv.bitNot(part)))));
  }
  if (op !== mulOp) return ofBound(term);
  const exponent = exactLog2(bv.constantValue(args[0]));
  return exponent === undefined ? [] : [bv.shl(args[1], bv.constantLike(term, BigInt(exponent)))];
}
