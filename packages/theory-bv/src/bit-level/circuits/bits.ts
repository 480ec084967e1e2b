// Words as lists of signals, and what all circuits need to know of them.
import { FALSE, type Signal, TRUE } from "../gates/gate-graph.js";

/** The signals of a word, least significant first. */
export type Bits = readonly Signal[];

/** `count` copies of a signal. */
export function repeated(signal: Signal, count: number): Signal[] {
  return new Array<Signal>(count).fill(signal);
}

/** The low `count` bits of a natural number. */
export function constantBits(value: bigint, count: number): Signal[] {
  const digits = value.toString(2);
  const bits = repeated(FALSE, count);
  for (let i = Math.min(count, digits.length) - 1; i >= 0; i--) {
    if (digits[digits.length - 1 - i] === "1") bits[i] = TRUE;
  }
  return bits;
}

export function inverted(bits: Bits): Signal[] {
  return bits.map((bit) => bit ^ 1);
}

/** The word cut or zero-extended to `count` bits. */
export function resized(bits: Bits, count: number): Bits {
  if (bits.length === count) return bits;
  return bits.length > count ? bits.slice(0, count) : bits.concat(repeated(FALSE, count - bits.length));
}

export function isConstant(bits: Bits): boolean {
  return bits.every((bit) => bit <= TRUE);
}

/** The number of bits below the leading constant zeros. */
export function significantLength(bits: Bits): number {
  let length = bits.length;
  while (length > 0 && bits[length - 1] === FALSE) length--;
  return length;
}

/** The number of bits that are not constant zeros. */
export function weight(bits: Bits): number {
  let count = 0;
  for (const bit of bits) if (bit !== FALSE) count++;
  return count;
}
