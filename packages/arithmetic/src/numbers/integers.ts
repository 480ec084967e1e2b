// Integer functions that `bigint` lacks.

/** |a|. */
export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

/** The smaller of two integers. */
export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** The greater of two integers. */
export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function clamp(value: bigint, low: bigint, high: bigint): bigint {
  return value < low ? low : value > high ? high : value;
}

/** 2^exponent. */
export function powerOfTwo(exponent: number): bigint {
  return 1n << BigInt(exponent);
}

/** ⌊a / b⌋ for b > 0. */
export function floorDiv(a: bigint, b: bigint): bigint {
  if (b === 1n) return a;
  return a >= 0n ? a / b : (a - b + 1n) / b;
}

/** ⌈a / b⌉ for b > 0. */
export function ceilDiv(a: bigint, b: bigint): bigint {
  return -floorDiv(-a, b);
}

/** The remainder in [0, b). */
export function mod(a: bigint, b: bigint): bigint {
  const remainder = a % b;
  return remainder < 0n ? remainder + b : remainder;
}

/** The number of bits of a non-negative number, without leading zeros. */
export function bitLength(value: bigint): number {
  const approximation = Number(value);
  if (approximation < 2 ** 32) return 32 - Math.clz32(approximation);
  if (approximation < Number.POSITIVE_INFINITY) {
    // The nearest exponent is the length or one less, whatever the conversion and the logarithm round.
    const exponent = Math.round(Math.log2(approximation));
    return value >> BigInt(exponent) === 0n ? exponent : exponent + 1;
  }
  const digits = value.toString(16);
  return 4 * digits.length + 28 - Math.clz32(Number.parseInt(digits[0], 16));
}

/** The number of binary digits of |a|. */
export function magnitudeBits(a: bigint): number {
  return bitLength(abs(a));
}

/** About how many machine words `a` takes: the price of adding it. */
export function wordsOf(a: bigint): number {
  const magnitude = Math.abs(Number(a));
  if (magnitude < 2 ** 64) return 1;
  return (magnitude === Number.POSITIVE_INFINITY ? magnitudeBits(a) : Math.log2(magnitude)) / 64;
}

const EXACT_IN_A_DOUBLE = 1n << 53n;
const FINITE_IN_A_DOUBLE = 1n << 1000n;
const COFACTOR_LIMIT = 2 ** 24;

/** The greatest common divisor, by Lehmer's method: most steps of Euclid's algorithm run on doubles. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = abs(first);
  let b = abs(second);
  for (;;) {
    if (a < b) [a, b] = [b, a];
    if (b <= 1n) return b === 0n ? a : 1n;
    if (b < EXACT_IN_A_DOUBLE) return BigInt(smallGcd(Number(b), Number(a % b)));
    [a, b] = shorten(a, b);
  }
}

function smallGcd(first: number, second: number): number {
  let a = first;
  for (let b = second; b !== 0; ) [a, b] = [b, a % b];
  return a;
}

/** A smaller pair with the same divisors. The steps are unimodular, so rounding errors cost only speed. */
function shorten(a: bigint, b: bigint): [bigint, bigint] {
  const shift = a < FINITE_IN_A_DOUBLE ? 0n : BigInt(bitLength(a) - 64);
  let [x, y] = [Number(a >> shift), Number(b >> shift)];
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y > 0) {
    const quotient = Math.floor(x / y);
    if (Math.abs(q - quotient * s) > COFACTOR_LIMIT) break;
    [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
  }
  if (q !== 0) {
    const [c, d] = [abs(BigInt(p) * a + BigInt(q) * b), abs(BigInt(r) * a + BigInt(s) * b)];
    if (c < a && d < b) return [c, d];
  }
  return [b, a % b];
}

/** ⌊√a⌋ for a ≥ 0, by Newton's iteration from above. */
export function squareRoot(a: bigint): bigint {
  if (a < 2n) return a;
  let root = powerOfTwo((bitLength(a) + 1) >> 1);
  for (let next = (root + a / root) >> 1n; next < root; next = (root + a / root) >> 1n) root = next;
  return root;
}

/** The integers from `low` to `high`. */
export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

/** The least range that holds all products. */
export function multiplyRanges(a: Range, b: Range): Range {
  if (a.low >= 0n && b.low >= 0n) return { low: a.low * b.low, high: a.high * b.high };
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return { low: corners.reduce(min), high: corners.reduce(max) };
}
