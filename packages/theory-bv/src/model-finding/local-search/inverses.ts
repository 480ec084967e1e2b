// For each operator: a value of one operand that gives the target while the other keeps its value (an inverse value), or
// that would give it for some other value of the other (a consistent value). An inverse exists exactly under the operator's
// invertibility condition; the caller tests that by computing the result, so these functions may guess.
import { eqOp, type Operator, type Random } from "@polysat/core";
import * as op from "../../language/basis.js";
import { bitLength, inverse, ones, trailingZeros } from "../../language/numbers.js";

/** The operand x is to change in `x ◦ other`, or in `other ◦ x` unless `isFirst`. Formulas count as 0 and 1. */
export interface Request {
  readonly target: bigint;
  readonly other: bigint;
  readonly current: bigint;
  readonly isFirst: boolean;
  readonly width: number;
  /** The range that the assertions allow x. */
  readonly low: bigint;
  readonly high: bigint;
  readonly random: Random;
}

/** Results are reduced to the width by the caller. */
export interface Inversion {
  inverse(request: Request): bigint | undefined;
  consistent(request: Request): bigint;
}

/** A value from `from` to `to`, within the allowed range if they meet. Ends and small distances are favoured. */
export function between(
  { low, high, random }: Pick<Request, "low" | "high" | "random">,
  from: bigint,
  to: bigint,
): bigint | undefined {
  if (from > to) return undefined;
  const meets = from <= high && low <= to;
  const [least, most] = meets ? [from > low ? from : low, to < high ? to : high] : [from, to];
  const size = bitLength(most - least);
  const shape = random.below(4);
  const distance = random.bits(shape === 0 ? 0 : shape === 1 ? size : random.below(size + 1)) % (most - least + 1n);
  return random.chance(0.7) ? least + distance : most - distance;
}

const anything = (request: Request): bigint => between(request, 0n, ones(request.width)) as bigint;
/** Bits that do not matter mostly stay as they are. */
const filler = (request: Request): bigint => (request.random.chance(0.7) ? request.current : anything(request));
const zerosOf = (value: bigint, width: number): number => (value === 0n ? width : trailingZeros(value));
const topBits = (value: bigint, from: number): bigint => (value >> BigInt(from)) << BigInt(from);
const someAmount = ({ random }: Request, most: number): bigint => BigInt(random.below(most + 1));

const product: Inversion = {
  inverse(request) {
    const { target, other, width } = request;
    if (other === 0n) return anything(request);
    const shift = BigInt(trailingZeros(other));
    const known = width - Number(shift);
    if (target % other === 0n && request.random.chance(0.7)) return target / other;
    return BigInt.asUintN(known, (target >> shift) * inverse(other >> shift, known)) | topBits(filler(request), known);
  },
  consistent(request) {
    const { target, width, random } = request;
    if (target === 0n) return anything(request);
    if (random.chance(0.3)) return random.chance(0.5) ? 1n : target;
    return (anything(request) | 1n) << someAmount(request, zerosOf(target, width));
  },
};

const quotient: Inversion = {
  inverse(request) {
    const { target, other, width, isFirst } = request;
    const most = ones(width);
    if (isFirst) {
      const end = target * other + other - 1n;
      return between(request, target * other, end < most ? end : most);
    }
    return target === most ? 0n : between(request, other / (target + 1n) + 1n, target === 0n ? most : other / target);
  },
  consistent(request) {
    const { target, width, isFirst } = request;
    const divisor = target === 0n ? anything(request) : (between(request, 1n, ones(width) / target) as bigint);
    return isFirst && target > 0n ? target * divisor : divisor;
  },
};

const remainder: Inversion = {
  inverse(request) {
    const { target, other, width, isFirst, random } = request;
    if (!isFirst) return other === target ? (between(request, target + 1n, ones(width)) ?? 0n) : other - target;
    if (other === 0n) return target;
    return (
      target +
      other * (between({ low: 0n, high: request.high / other, random }, 0n, (ones(width) - target) / other) as bigint)
    );
  },
  consistent: (request) =>
    between(request, request.isFirst ? request.target : request.target + 1n, ones(request.width)) ?? 0n,
};

const shiftLeft: Inversion = {
  inverse(request) {
    const { target, other, width, isFirst } = request;
    if (isFirst) return other < width ? (target >> other) | topBits(filler(request), width - Number(other)) : undefined;
    const amount = BigInt(zerosOf(target, width) - zerosOf(other, width));
    return target === 0n ? between(request, amount, ones(width)) : amount;
  },
  consistent(request) {
    const amount = someAmount(request, zerosOf(request.target, request.width));
    return request.isFirst ? request.target >> amount : amount;
  },
};

/** `length` counts the bits below the run that the shift fills in. */
function shiftRight(length: (value: bigint, width: number) => number): Inversion {
  return {
    inverse(request) {
      const { target, other, width, isFirst } = request;
      if (isFirst) return other < width ? (target << other) | BigInt.asUintN(Number(other), filler(request)) : target;
      const amount = BigInt(length(other, width) - length(target, width));
      return length(target, width) === 0 ? between(request, amount, ones(width)) : amount;
    },
    consistent(request) {
      const amount = someAmount(request, request.width - length(request.target, request.width));
      return request.isFirst ? request.target << amount : amount;
    },
  };
}

const unsignedOrder: Inversion = {
  inverse(request) {
    const { target, other, width, isFirst } = request;
    const gap = 1n - target;
    return isFirst === (target === 1n) ? between(request, 0n, other - gap) : between(request, other + gap, ones(width));
  },
  consistent: anything,
};

const signedOrder: Inversion = {
  inverse(request) {
    const { other, width, random } = request;
    const sign = 1n << BigInt(width - 1);
    const sameSide = request.low >= sign === request.high >= sign;
    // Without a range, values near zero are the likely ones, and they lie in the middle of the flipped order.
    const near = random.chance(0.6) ? [sign, sign + ones(random.below(width))] : [0n, ones(width)];
    const [low, high] = sameSide ? [request.low ^ sign, request.high ^ sign] : near;
    const flipped = unsignedOrder.inverse({ ...request, other: other ^ sign, low, high });
    return flipped === undefined ? undefined : flipped ^ sign;
  },
  consistent: anything,
};

const overflow: Inversion = {
  inverse(request) {
    const { target, other, width } = request;
    const limit = other === 0n ? ones(width) : ones(width) / other;
    return target === 1n ? between(request, limit + 1n, ones(width)) : between(request, 0n, limit);
  },
  consistent: (request) => between(request, 2n * request.target, ones(request.width)) ?? 0n,
};

const equality: Inversion = {
  inverse(request) {
    if (request.target === 1n) return request.other;
    const value = anything(request);
    return value === request.other ? value + (value < request.high ? 1n : -1n) : value;
  },
  consistent: anything,
};

export const inversions: ReadonlyMap<Operator, Inversion> = new Map<Operator, Inversion>([
  [op.addOp, { inverse: ({ target, other }) => target - other, consistent: anything }],
  [op.bitXorOp, { inverse: ({ target, other }) => target ^ other, consistent: anything }],
  [
    op.bitAndOp,
    {
      inverse: (request) => request.target | (filler(request) & ~request.other),
      consistent: ({ target, current }) => target | current,
    },
  ],
  [
    op.bitOrOp,
    {
      inverse: (request) => request.target & (filler(request) | ~request.other),
      consistent: ({ target, current }) => target & current,
    },
  ],
  [op.mulOp, product],
  [op.udivOp, quotient],
  [op.uremOp, remainder],
  [op.shlOp, shiftLeft],
  [op.lshrOp, shiftRight(bitLength)],
  [op.ashrOp, shiftRight((value, width) => bitLength(value >> BigInt(width - 1) === 0n ? value : value ^ ones(width)))],
  [op.uleOp, unsignedOrder],
  [op.sleOp, signedOrder],
  [op.mulOverflowsOp, overflow],
  [eqOp, equality],
]);
