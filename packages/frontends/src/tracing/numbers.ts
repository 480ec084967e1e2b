// Wide words mostly hold numbers near a power of two, which nobody recognises by their 78 digits.
import type { Interval } from "@polysat/theory-bv";

const LARGEST_PLAIN = 99_999n;
const LARGEST_OFFSET = 4096n;
const LARGEST_MULTIPLIER = 1000n;
const LONGEST_HEXADECIMAL = 16;

function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}

/** A positive number as 2^a, 2^a ± 2^b or m·2^b with a small m. */
function roundNumber(value: bigint): string | undefined {
  const lowestBit = value & -value;
  const [odd, low] = [value / lowestBit, bitLength(lowestBit) - 1];
  if (odd === 1n) return `2^${low}`;
  if (odd < LARGEST_MULTIPLIER) return `${odd}·2^${low}`;
  if ((odd & (odd + 1n)) === 0n) return `2^${bitLength(value)} − 2^${low}`;
  return ((odd - 1n) & (odd - 2n)) === 0n ? `2^${bitLength(value) - 1} + 2^${low}` : undefined;
}

/** A natural number in a short form, such as `2^256 − 3`. One that has none loses its middle digits. */
export function printNumber(value: bigint): string {
  if (value <= LARGEST_PLAIN) return String(value);
  const offset = BigInt.asIntN(16, value);
  const round = -LARGEST_OFFSET <= offset && offset <= LARGEST_OFFSET ? roundNumber(value - offset) : undefined;
  if (round !== undefined && value % 1000n !== 0n)
    return offset === 0n ? round : `${round} ${offset < 0n ? `− ${-offset}` : `+ ${offset}`}`;
  const decimal = value >> 512n === 0n ? /^(\d{1,3}?)(0{6,})$/.exec(String(value)) : null;
  if (decimal !== null) return `${decimal[1] === "1" ? "" : `${decimal[1]}·`}10^${decimal[2].length}`;
  if (value >> 40n === 0n) return String(value);
  if (offset === 0n && round !== undefined) return round;
  const digits = value.toString(16);
  return `0x${digits.length > LONGEST_HEXADECIMAL ? `${digits.slice(0, 6)}…${digits.slice(-6)}` : digits}`;
}

/** `[low; high[`, which leaves out its upper end and may wrap round. It names its modulus if the word has another. */
export function printInterval({ width, low, high }: Interval, wordWidth = width): string {
  const modulus = 1n << BigInt(width);
  const [from, to] = low === high ? [0n, modulus] : [low, high === 0n ? modulus : high];
  return `[${printNumber(from)}; ${printNumber(to)}[${width === wordWidth ? "" : ` mod ${printNumber(modulus)}`}`;
}
