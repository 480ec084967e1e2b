// The range of a term from the ranges of its arguments.
import { iteOp, type Term } from "@polysat/core";
import * as ops from "../../language/basis.js";
import { min, ones, trailingZeros } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import { Range } from "./range.js";

export type RangeOf = (term: Term) => Range;

/** The bounds of a summand as an integer. A negative coefficient makes it negative, so x − y need not wrap. */
function summandBounds(term: Term, rangeOf: RangeOf): [bigint, bigint] {
  const factor = term.op === ops.mulOp ? (term.args[0].value as bigint | undefined) : undefined;
  const coefficient = BigInt.asIntN(widthOf(term), factor ?? 0n);
  const { least, greatest } = rangeOf(coefficient < 0n ? term.args[1] : term);
  return coefficient < 0n ? [coefficient * greatest, coefficient * least] : [least, greatest];
}

function sum({ args }: Term, width: number, rangeOf: RangeOf): Range {
  let [least, greatest, certain, unknown] = [0n, 0n, 0n, 0n];
  for (const arg of args) {
    const [low, high] = summandBounds(arg, rangeOf);
    least += low;
    greatest += high;
    // A carry is known wherever the sums with all unknown bits 0 and with all of them 1 have the same one.
    const range = rangeOf(arg);
    const lowest = certain + range.certain;
    unknown = BigInt.asUintN(
      width,
      (lowest ^ (certain + unknown + range.possible)) | unknown | (range.certain ^ range.possible),
    );
    certain = BigInt.asUintN(width, lowest & ~unknown);
  }
  return Range.wrapping(width, least, greatest, certain, certain | unknown);
}

/** How many low bits of the value are 0 in the mask. */
function clearLowBits(mask: bigint, width: number): number {
  return mask === 0n ? width : trailingZeros(mask);
}

function product(term: Term, a: Range, b: Range, rangeOf: RangeOf): Range {
  const { width } = a;
  const [zerosA, zerosB] = [a, b].map(({ possible }) => clearLowBits(possible, width));
  const [knownA, knownB] = [a, b].map(({ certain, possible }) => clearLowBits(certain ^ possible, width));
  const known = ones(Math.min(knownA + zerosB, knownB + zerosA, width));
  const certain = (a.certain * b.certain) & known;
  const isNegated = a.value !== undefined && a.isNegative && term.args[0].value !== undefined;
  const [least, greatest] = isNegated ? summandBounds(term, rangeOf) : [a.least * b.least, a.greatest * b.greatest];
  return Range.wrapping(width, least, greatest, certain, certain | (ones(width) ^ known));
}

function shiftAmount(amount: bigint, width: number): bigint {
  return min(amount, BigInt(width));
}

function shiftLeft(a: Range, b: Range): Range {
  const { width } = a;
  const [fewest, most] = [shiftAmount(b.least, width), shiftAmount(b.greatest, width)];
  const possible = BigInt.asUintN(width, -1n << (fewest + BigInt(clearLowBits(a.possible, width))));
  return Range.wrapping(width, a.least << fewest, a.greatest << most, 0n, possible);
}

function shiftRight({ width, least, greatest }: Range, b: Range): Range {
  return Range.of(width, least >> shiftAmount(b.greatest, width), greatest >> shiftAmount(b.least, width));
}

function quotient({ width, least, greatest }: Range, b: Range): Range {
  return Range.of(width, b.greatest > 0n ? least / b.greatest : 0n, b.least > 0n ? greatest / b.least : ones(width));
}

function remainder({ width, greatest }: Range, b: Range): Range {
  return Range.of(width, 0n, b.least > 0n && b.greatest <= greatest ? b.greatest - 1n : greatest);
}

function concatenate(high: Range, low: Range): Range {
  const shift = BigInt(low.width);
  const joined = (part: "least" | "greatest" | "certain" | "possible"): bigint => (high[part] << shift) | low[part];
  return Range.of(high.width + low.width, joined("least"), joined("greatest"), joined("certain"), joined("possible"));
}

function slice(a: Range, width: number, low: bigint): Range {
  const [certain, possible] = [BigInt.asUintN(width, a.certain >> low), BigInt.asUintN(width, a.possible >> low)];
  return Range.wrapping(width, a.least >> low, a.greatest >> low, certain, possible);
}

function signExtension(a: Range, width: number): Range {
  const extended = (value: bigint): bigint => BigInt.asUintN(width, BigInt.asIntN(a.width, value));
  return Range.of(width, extended(a.least), extended(a.greatest), extended(a.certain), extended(a.possible));
}

function complement({ width, least, greatest, certain, possible }: Range): Range {
  const all = ones(width);
  return Range.of(width, all ^ greatest, all ^ least, all ^ possible, all ^ certain);
}

function conjunction(a: Range, b: Range): Range {
  const greatest = min(a.greatest, b.greatest);
  return Range.of(a.width, 0n, greatest, a.certain & b.certain, a.possible & b.possible);
}

function disjunction(a: Range, b: Range): Range {
  return complement(conjunction(complement(a), complement(b)));
}

function parity(a: Range, b: Range): Range {
  const unknown = (a.certain ^ a.possible) | (b.certain ^ b.possible);
  return Range.withBits(a.width, (a.certain ^ b.certain) & ~unknown, (a.certain ^ b.certain) | unknown);
}

/** The range of a bit-vector term that is not a constant, or undefined if its operator tells nothing. */
export function transfer(term: Term, rangeOf: RangeOf): Range | undefined {
  const { op, args } = term;
  const [a, b, c] = args;
  switch (op) {
    case ops.addOp:
      return sum(term, widthOf(term), rangeOf);
    case ops.mulOp:
      return product(term, rangeOf(a), rangeOf(b), rangeOf);
    case ops.udivOp:
      return quotient(rangeOf(a), rangeOf(b));
    case ops.uremOp:
      return remainder(rangeOf(a), rangeOf(b));
    case ops.shlOp:
      return shiftLeft(rangeOf(a), rangeOf(b));
    case ops.lshrOp:
      return shiftRight(rangeOf(a), rangeOf(b));
    case ops.ashrOp:
      return rangeOf(a).isNegative ? complement(shiftRight(complement(rangeOf(a)), rangeOf(b))) : undefined;
    case ops.concatOp:
      return args.map(rangeOf).reduce(concatenate);
    case ops.extractOp:
      return slice(rangeOf(a), widthOf(term), BigInt(term.indices[1]));
    case ops.signExtendOp:
      return signExtension(rangeOf(a), widthOf(term));
    case ops.bitNotOp:
      return complement(rangeOf(a));
    case ops.bitAndOp:
      return args.map(rangeOf).reduce(conjunction);
    case ops.bitOrOp:
      return args.map(rangeOf).reduce(disjunction);
    case ops.bitXorOp:
      return args.map(rangeOf).reduce(parity);
    case iteOp:
      return rangeOf(b).join(rangeOf(c));
    default:
      return undefined;
  }
}
