// Arithmetic on constants, each in time close to linear in the width.
import { bitLength } from "@polysat/arithmetic";

export { bitLength, max, min } from "@polysat/arithmetic";

/** The quotient rounded up, for a positive divisor and a dividend that is not negative. */
export function divideUp(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}

/** 2^width − 1. */
export function ones(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** The exponent of the largest power of two that divides a non-zero number. */
export function trailingZeros(value: bigint): number {
  return bitLength(value & -value) - 1;
}

/** k if the value is 2^k. */
export function exactLog2(value: bigint | undefined): number | undefined {
  return value !== undefined && value > 0n && (value & (value - 1n)) === 0n ? bitLength(value) - 1 : undefined;
}

/** The inverse of an odd number modulo 2^width. Each step of Newton's iteration doubles the correct bits. */
export function inverse(odd: bigint, width: number): bigint {
  let result = 1n;
  for (let bits = 2; bits < 2 * width; bits *= 2) {
    result = BigInt.asUintN(bits, result * (2n - BigInt.asUintN(bits, odd) * result));
  }
  return BigInt.asUintN(width, result);
}

/** The positions, ascending, at which a bit differs from the one below; undefined if there are more than `most`. */
export function runBoundaries(value: bigint, width: number, most: number): number[] | undefined {
  const boundaries: number[] = [];
  for (let rest = BigInt.asUintN(width, value ^ (value << 1n)) & ~1n; rest !== 0n; rest &= rest - 1n) {
    if (boundaries.push(trailingZeros(rest)) > most) return undefined;
  }
  return boundaries;
}
