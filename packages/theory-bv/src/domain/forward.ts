// What the arguments of an operation say of its result.
import { eqOp, iteOp, type Term } from "@polysat/core";
import * as basis from "../language/basis.js";
import { ones, trailingZeros } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { complement, everything, larger, lengthOf, smaller } from "../word-level/intervals/interval.js";
import { projectToSlice } from "../word-level/intervals/projection.js";
import * as k from "./range.js";
import { greatest, type Knowledge, least } from "./range.js";

const decided = (isTrue: boolean, isFalse: boolean): Knowledge =>
  isTrue || isFalse ? k.exactly(1, BigInt(isTrue)) : k.unknown(1);

/** a + b + carry. A carry is known where the least and the greatest sum agree on it. */
export function sum(a: Knowledge, b: Knowledge, carry = 0n): Knowledge {
  const start = a.low + b.low + carry;
  const range = k.between(a.width, start, start + lengthOf(a) + lengthOf(b) - 2n);
  const [mostA, mostB] = [a.bits | ~a.mask, b.bits | ~b.mask];
  const low = a.bits + b.bits + carry;
  const unsure = low ^ a.bits ^ b.bits ^ (mostA + mostB + carry) ^ mostA ^ mostB;
  return k.combine(range, k.withBits(a.width, a.mask & b.mask & ~unsure, low));
}

/** How many low bits are known to be 0. */
const lowZeros = ({ mask, bits }: Knowledge): number => trailingZeros(bits | (mask + 1n));

function product(a: Knowledge, b: Knowledge): Knowledge {
  const { width } = a;
  const count = Math.min(width, k.knownLowBits(a) + lowZeros(b), k.knownLowBits(b) + lowZeros(a));
  const bits = k.withBits(width, ones(count), a.bits * b.bits);
  if (!k.isExact(a) && !k.isExact(b)) {
    return k.combine(k.between(width, least(a) * least(b), greatest(a) * greatest(b)), bits);
  }
  const [factor, other] = k.isExact(a) ? [BigInt.asIntN(width, a.bits), b] : [BigInt.asIntN(width, b.bits), a];
  const ends = [factor * other.low, factor * (other.low + lengthOf(other) - 1n)];
  return k.combine(k.between(width, ends.reduce(smaller), ends.reduce(larger)), bits);
}

export function conjunction(a: Knowledge, b: Knowledge): Knowledge {
  const mask = (a.mask & b.mask) | (a.mask ^ a.bits) | (b.mask ^ b.bits);
  return k.known(k.between(a.width, 0n, smaller(greatest(a), greatest(b))), mask, a.bits & b.bits);
}

export function parity(a: Knowledge, b: Knowledge): Knowledge {
  return k.withBits(a.width, a.mask & b.mask, a.bits ^ b.bits);
}

function concatenation(high: Knowledge, low: Knowledge): Knowledge {
  const count = BigInt(low.width);
  const last = high.low + lengthOf(high) - 1n;
  const range = k.between(high.width + low.width, (high.low << count) + least(low), (last << count) + greatest(low));
  return k.known(range, (high.mask << count) | low.mask, (high.bits << count) | low.bits);
}

/** The `width` bits from `offset` upwards. */
export function slice(word: Knowledge, offset: number, width: number): Knowledge {
  const bits = k.withBits(width, word.mask >> BigInt(offset), word.bits >> BigInt(offset));
  if (word.low === word.high) return bits;
  const gap = projectToSlice({
    kind: "slice",
    width,
    offset,
    forbidden: complement(word),
    mask: word.mask,
    bits: word.bits,
  });
  return k.combine(gap === undefined ? everything(width) : complement(gap), bits);
}

function signExtension(word: Knowledge, width: number): Knowledge {
  const flipped = k.withSignFlipped(word);
  const half = 1n << BigInt(word.width - 1);
  const bits = k.withBits(width, BigInt.asIntN(word.width, word.mask), BigInt.asIntN(word.width, word.bits));
  return k.combine(k.between(width, least(flipped) - half, greatest(flipped) - half), bits);
}

function shift({ op }: Term, word: Knowledge, amount: Knowledge): Knowledge {
  const { width } = word;
  const [fewest, most] = [least(amount), greatest(amount)].map((count) => smaller(count, BigInt(width)));
  if (op === basis.shlOp) {
    const fits = (greatest(word) << most) >> BigInt(width) === 0n;
    const range = fits ? k.between(width, least(word) << fewest, greatest(word) << most) : everything(width);
    if (fewest === most) return k.combine(range, k.withBits(width, ~(~word.mask << most), word.bits << most));
    return k.combine(range, k.withBits(width, ones(lowZeros(word) + Number(fewest)), 0n));
  }
  if (op === basis.ashrOp) {
    const [mask, bits] = [word.mask, word.bits].map((pattern) => BigInt.asIntN(width, pattern));
    if (fewest === most) return k.withBits(width, mask >> most, bits >> most);
    return k.withBits(width, mask < 0n ? (-1n << BigInt(width - 1)) >> fewest : 0n, bits >> BigInt(width));
  }
  const range = k.between(width, least(word) >> most, greatest(word) >> fewest);
  if (fewest !== most) return range;
  return k.combine(range, k.withBits(width, ~((ones(width) ^ word.mask) >> most), word.bits >> most));
}

function quotient(a: Knowledge, b: Knowledge): Knowledge {
  if (greatest(b) === 0n) return k.exactly(a.width, -1n);
  return k.between(a.width, least(a) / greatest(b), least(b) === 0n ? ones(a.width) : greatest(a) / least(b));
}

function remainder(a: Knowledge, b: Knowledge): Knowledge {
  if (greatest(a) < least(b) || greatest(b) === 0n) return a;
  const range = k.between(a.width, 0n, least(b) === 0n ? greatest(a) : smaller(greatest(a), greatest(b) - 1n));
  return k.combine(range, k.withBits(a.width, a.mask & ones(lowZeros(b)), a.bits));
}

const comparison = (a: Knowledge, b: Knowledge): Knowledge => decided(greatest(a) <= least(b), least(a) > greatest(b));

/** What is known of an interpreted term or atom, given what is known of its arguments. */
export function forward(term: Term, args: readonly Knowledge[]): Knowledge {
  const [a, b] = args;
  if (term.op === iteOp) return k.isExact(a) ? args[a.bits === 1n ? 1 : 2] : k.join(b, args[2]);
  if (args.every(k.isExact)) {
    const values = args.map(({ bits }) => bits);
    const value = term.op.fold(values, term) as bigint | boolean;
    return typeof value === "boolean" ? decided(value, !value) : k.exactly(widthOf(term), value);
  }
  switch (term.op) {
    case basis.addOp:
      return args.reduce((total, next) => sum(total, next));
    case basis.mulOp:
      return product(a, b);
    case basis.bitNotOp:
      return k.inverted(a);
    case basis.bitAndOp:
      return args.reduce(conjunction);
    case basis.bitOrOp:
      return k.inverted(args.map(k.inverted).reduce(conjunction));
    case basis.bitXorOp:
      return args.reduce(parity);
    case basis.concatOp:
      return args.reduce(concatenation);
    case basis.extractOp:
      return slice(a, term.indices[1], widthOf(term));
    case basis.signExtendOp:
      return signExtension(a, widthOf(term));
    case basis.udivOp:
      return quotient(a, b);
    case basis.uremOp:
      return remainder(a, b);
    case basis.uleOp:
      return comparison(a, b);
    case basis.sleOp:
      return comparison(k.withSignFlipped(a), k.withSignFlipped(b));
    case basis.mulOverflowsOp:
      return decided(least(a) * least(b) > ones(a.width), greatest(a) * greatest(b) <= ones(a.width));
    case eqOp:
      return decided(false, k.meet(a, b) === undefined);
    default:
      return shift(term, a, b);
  }
}
