// What the arguments of an operation say of its result. No range given here is empty, and so none returned is.
import { eqOp, iteOp, type Term } from "@polysat/core";
import * as basis from "../language/basis.js";
import { max, min, ones } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { pairs, Range } from "./range.js";
import type { Span } from "./spans.js";

/** a + b + carry. A carry is known where the least and the greatest sum of the bits agree on it. */
export function sum(a: Range, b: Range, carry = 0n): Range {
  const { width } = a;
  if (a.isFull || b.isFull) return a.isFull ? a : b;
  const spans = pairs(a, b, (p, q) => ({ first: p.first + q.first + carry, last: p.last + q.last + carry }));
  const lowest = a.certain + b.certain + carry;
  const unknown = (lowest ^ (a.possible + b.possible + carry)) | (a.certain ^ a.possible) | (b.certain ^ b.possible);
  return Range.of(width, spans, BigInt.asUintN(width, lowest & ~unknown), BigInt.asUintN(width, lowest | unknown));
}

function multiples({ first, last }: Span, factor: bigint): Span[] {
  const low = factor * (factor < 0n ? last : first);
  const high = factor * (factor < 0n ? first : last);
  // A flag times a constant has two values, however far apart they are.
  return last - first === 1n ? [low, high].map((end) => ({ first: end, last: end })) : [{ first: low, last: high }];
}

/** A constant factor is read as signed, so that −x is as short as x. */
export function product(a: Range, b: Range): Range {
  if (b.isExact && !a.isExact) return product(b, a);
  const { width } = a;
  if (a.least === ones(width)) return sum(b.inverted(), Range.exactly(width, 1n));
  const count = Math.min(width, a.knownLowBits + b.lowZeros, b.knownLowBits + a.lowZeros);
  const certain = BigInt.asUintN(count, a.certain * b.certain);
  const spans = a.isExact
    ? b.spans.flatMap((span) => multiples(span, BigInt.asIntN(width, a.least)))
    : [{ first: a.least * b.least, last: a.greatest * b.greatest }];
  return Range.of(width, spans, certain, BigInt.asUintN(width, certain | (-1n << BigInt(count))));
}

function quotient({ width, least, greatest }: Range, b: Range): Range {
  if (b.greatest === 0n) return Range.exactly(width, -1n);
  return Range.between(width, least / b.greatest, b.least === 0n ? ones(width) : greatest / b.least);
}

/** Below the low zeros of the divisor, a remainder has the bits of the dividend. */
function remainder(a: Range, b: Range): Range {
  if (a.greatest < b.least || b.greatest === 0n) return a;
  const most = b.least === 0n ? a.greatest : min(a.greatest, b.greatest - 1n);
  const kept = ones(b.lowZeros);
  return Range.between(a.width, 0n, most, a.certain & kept, a.possible | (ones(a.width) ^ kept));
}

export function conjunction(a: Range, b: Range): Range {
  return Range.between(a.width, 0n, min(a.greatest, b.greatest), a.certain & b.certain, a.possible & b.possible);
}

export function disjunction(a: Range, b: Range): Range {
  const possible = a.possible | b.possible;
  return Range.between(a.width, max(a.least, b.least), possible, a.certain | b.certain, possible);
}

export function parity(a: Range, b: Range): Range {
  const unknown = (a.certain ^ a.possible) | (b.certain ^ b.possible);
  return Range.withBits(a.width, (a.certain ^ b.certain) & ~unknown, (a.certain ^ b.certain) | unknown);
}

function concatenation(high: Range, low: Range): Range {
  const count = BigInt(low.width);
  const spans = pairs(high, low, (p, q) => ({ first: (p.first << count) | q.first, last: (p.last << count) | q.last }));
  const certain = (high.certain << count) | low.certain;
  return Range.of(high.width + low.width, spans, certain, (high.possible << count) | low.possible);
}

/** The `width` bits from `offset` upwards (Rath 2024, section 9.4). */
export function slice(word: Range, offset: number, width: number): Range {
  const [low, top] = [BigInt(offset), BigInt(offset + width)];
  const free = (word.certain ^ word.possible) >> top;
  // The slice runs through all its values once for each step that the unknown bits above it take.
  const spans = word.spans.map(({ first, last }) => {
    const [from, to] = [(first >> top) & free, (last >> top) & free];
    const rounds = from === to ? 0n : (((from | ~free) + 1n) & free) === to ? 1n : 2n;
    const end = BigInt.asUintN(width, last >> low) + (rounds << BigInt(width));
    return { first: BigInt.asUintN(width, first >> low), last: end };
  });
  return Range.of(
    width,
    spans,
    BigInt.asUintN(width, word.certain >> low),
    BigInt.asUintN(width, word.possible >> low),
  );
}

function signExtension(word: Range, width: number): Range {
  const half = 1n << BigInt(word.width - 1);
  const spans = word.spans.flatMap(({ first, last }) => [
    { first, last: min(last, half - 1n) },
    { first: max(first, half) - 2n * half, last: last - 2n * half },
  ]);
  const extended = (bits: bigint): bigint => BigInt.asUintN(width, BigInt.asIntN(word.width, bits));
  return Range.of(width, spans, extended(word.certain), extended(word.possible));
}

/** The fewest and the most places that a shift moves. */
export function places({ width, least, greatest }: Range): [fewest: bigint, most: bigint] {
  return [min(least, BigInt(width)), min(greatest, BigInt(width))];
}

function shiftLeft({ width, least, greatest, certain, possible }: Range, amount: Range): Range {
  const [fewest, most] = places(amount);
  const always = fewest === most ? BigInt.asUintN(width, certain << most) : 0n;
  const ever = BigInt.asUintN(width, (fewest === most ? possible : possible | -possible) << fewest);
  return Range.between(width, least << fewest, greatest << most, always, ever);
}

function shiftRight({ width, least, greatest, certain, possible }: Range, amount: Range): Range {
  const [fewest, most] = places(amount);
  if (fewest !== most) return Range.between(width, least >> most, greatest >> fewest);
  return Range.between(width, least >> most, greatest >> most, certain >> most, possible >> most);
}

function shiftRightSigned(word: Range, amount: Range): Range {
  const { width, isNegative } = word;
  if (isNegative === false) return shiftRight(word, amount);
  if (isNegative) return shiftRight(word.inverted(), amount).inverted();
  const [fewest, most] = places(amount);
  if (fewest !== most) return Range.full(width);
  return Range.withBits(width, word.certain >> most, BigInt.asIntN(width, word.possible) >> most);
}

/** The truth of an equation or a predicate of the basis, if the ranges of its operands settle it. */
export function verdict({ op }: Term, a: Range, b: Range): boolean | undefined {
  if (op === eqOp) return a.isExact && b.isExact ? a.least === b.least : a.intersect(b).isEmpty ? false : undefined;
  if (op === basis.mulOverflowsOp) {
    const largest = ones(a.width);
    return a.greatest * b.greatest <= largest ? false : a.least * b.least > largest || undefined;
  }
  const left = a.bounds(op === basis.sleOp);
  const right = b.bounds(op === basis.sleOp);
  return left.first > right.last ? false : left.last <= right.first || undefined;
}

/** The range of an operation of the basis, or of an equation or an `ite` on words, from those of its arguments. */
export function forward(term: Term, args: readonly Range[]): Range {
  const [a, b] = args;
  if (term.op === iteOp) return a.isExact ? args[a.least === 1n ? 1 : 2] : b.join(args[2]);
  if (term.sort === term.table.bool) {
    const truth = verdict(term, a, b);
    return truth === undefined ? Range.full(1) : Range.exactly(1, BigInt(truth));
  }
  if (args.every(({ isExact }) => isExact)) {
    const values = args.map(({ least }) => least);
    return Range.exactly(widthOf(term), term.op.fold(values, term) as bigint);
  }
  switch (term.op) {
    case basis.addOp:
      return args.reduce((total, next) => sum(total, next));
    case basis.mulOp:
      return product(a, b);
    case basis.udivOp:
      return quotient(a, b);
    case basis.uremOp:
      return remainder(a, b);
    case basis.bitNotOp:
      return a.inverted();
    case basis.bitAndOp:
      return args.reduce(conjunction);
    case basis.bitOrOp:
      return args.reduce(disjunction);
    case basis.bitXorOp:
      return args.reduce(parity);
    case basis.concatOp:
      return args.reduce(concatenation);
    case basis.extractOp:
      return slice(a, term.indices[1], widthOf(term));
    case basis.signExtendOp:
      return signExtension(a, widthOf(term));
    case basis.shlOp:
      return shiftLeft(a, b);
    case basis.lshrOp:
      return shiftRight(a, b);
    case basis.ashrOp:
      return shiftRightSigned(a, b);
    default:
      return Range.full(widthOf(term));
  }
}
