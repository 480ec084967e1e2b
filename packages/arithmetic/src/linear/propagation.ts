// Interval propagation through sums and products. It rounds to integers, which the simplex cannot, and that alone
// removes most wrap-arounds: n − 2^w·k ≥ 0 with n < 2^w gives k ≤ 0.

import type { Because } from "../algebra/fact.js";
import { abs, ceilDiv, floorDiv, min, multiplyRanges, type Range, squareRoot } from "../numbers/integers.js";
import { type Bound, type Column, weakestReasons } from "./column.js";

/** Where derived bounds go. */
export interface BoundSink {
  /** How often a column was narrowed in this round of propagation. */
  narrowings(column: Column): number;
  narrow(column: Column, isUpper: boolean, value: bigint, because: Because): void;
}

/** Two bounds can push each other along in small steps for 2^w rounds. */
const MOST_NARROWINGS = 6;

/** Cyclic constraints can creep through 2^w values, so only a few large steps are taken. */
function isWorthwhile(sink: BoundSink, column: Column, isUpper: boolean, value: bigint): boolean {
  const old = isUpper ? column.high : column.low;
  if (isUpper ? value >= old : value <= old) return false;
  const gain = isUpper ? old - value : value - old;
  const width = column.high - column.low;
  return gain >= width || (sink.narrowings(column) < MOST_NARROWINGS && gain * 8n >= min(width, abs(old)));
}

function boundsOfParts({ parts, rises }: Column, greatest: boolean): Bound[] {
  return parts.map((part, i) => (rises[i] === greatest ? part.upper : part.lower) as Bound);
}

/** The greatest or least value that the bounds of its parts allow a sum. */
export function extremeOfSum({ parts, rises, weights }: Column, greatest: boolean): bigint {
  let total = 0n;
  for (let i = 0; i < parts.length; i++) {
    const value = rises[i] === greatest ? parts[i].high : parts[i].low;
    if (value === 0n) continue;
    const term = weights[i] === 1n ? value : weights[i] * value;
    total = rises[i] ? total + term : total - term;
  }
  return total;
}

/** Why a sum cannot pass `extremeOfSum` by more than `surplus`. */
export function explainExtreme(sum: Column, greatest: boolean, surplus: bigint): Because[] {
  return weakestReasons(boundsOfParts(sum, greatest), sum.form.coefficients, surplus);
}

/** Narrows the parts of a sum by one of its bounds. */
export function propagateSum(sink: BoundSink, sum: Column, isUpper: boolean): void {
  const bound = isUpper ? sum.upper : sum.lower;
  if (bound === undefined) return;
  const extreme = extremeOfSum(sum, !isUpper);
  const room = isUpper ? bound.value - extreme : extreme - bound.value;
  if (room < 0n) {
    sink.narrow(sum, !isUpper, bound.value + (isUpper ? 1n : -1n), explainExtreme(sum, !isUpper, -room - 1n));
    return;
  }
  const { parts } = sum;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part.isFixed) continue;
    const weight = sum.weights[i];
    const steps = weight === 1n ? room : room < weight ? 0n : room / weight;
    const limitsAbove = sum.rises[i] === isUpper;
    const value = limitsAbove ? part.low + steps : part.high - steps;
    if (!isWorthwhile(sink, part, limitsAbove, value)) continue;
    const bounds = boundsOfParts(sum, !isUpper);
    bounds[i] = bound;
    const weights = sum.weights.map((other, j) => (j === i ? 1n : other));
    sink.narrow(part, limitsAbove, value, weakestReasons(bounds, weights, (steps + 1n) * weight - room - 1n));
  }
}

function rangeOfProduct(factors: readonly Column[]): Range {
  let range: Range = factors[0];
  for (let i = 1; i < factors.length; i++) range = multiplyRanges(range, factors[i]);
  return { low: range.low, high: range.high };
}

/** Why a product stays on one side of `rangeOfProduct`. */
function explainProduct(factors: readonly Column[], isUpper: boolean): Because[] {
  const zero = factors.find((factor) => factor.low === 0n && factor.high === 0n);
  if (zero !== undefined) return [zero.lower?.because, zero.upper?.because];
  if (factors.some((factor) => factor.low < 0n)) {
    return factors.flatMap((factor) => [factor.lower?.because, factor.upper?.because]);
  }
  if (!isUpper) return factors.map((factor) => factor.lower?.because);
  return factors.flatMap((factor) => [factor.upper?.because, whyNotNegative(factor)]);
}

function whyNotNegative(column: Column): Because {
  return weakestReasons([column.lower as Bound], [1n], column.low)[0];
}

/** Narrows a product by its factors, and each factor by the product and the others. */
export function propagateProduct(sink: BoundSink, product: Column): void {
  const { parts } = product;
  const { low, high } = rangeOfProduct(parts);
  const [whyLow, whyHigh] = [false, true].map((isUpper) =>
    isWorthwhile(sink, product, isUpper, isUpper ? high : low) ? explainProduct(parts, isUpper) : undefined,
  );
  if (whyLow !== undefined) sink.narrow(product, false, low, whyLow);
  if (whyHigh !== undefined) sink.narrow(product, true, high, whyHigh);
  if (parts.length === 2 && parts[0] === parts[1] && parts[0].low >= 0n) takeRoot(sink, product, parts[0]);
  for (let i = 0; i < parts.length; i++) {
    const others = parts.filter((_, j) => j !== i);
    divide(sink, product, parts[i], others, true);
    divide(sink, product, parts[i], others, false);
  }
}

function takeRoot(sink: BoundSink, square: Column, root: Column): void {
  if (square.high < root.high * root.high && square.high >= 0n) {
    const value = squareRoot(square.high);
    if (isWorthwhile(sink, root, true, value)) sink.narrow(root, true, value, square.upper?.because);
  }
  if (square.low > root.low * root.low) {
    const value = squareRoot(square.low - 1n) + 1n;
    const because = [square.lower?.because, whyNotNegative(root)];
    if (isWorthwhile(sink, root, false, value)) sink.narrow(root, false, value, because);
  }
}

function divide(sink: BoundSink, product: Column, factor: Column, others: readonly Column[], isUpper: boolean): void {
  const rest = rangeOfProduct(others);
  if (rest.low < 0n || rest.high === 0n) return;
  const bound = (isUpper ? product.upper : product.lower) as Bound;
  // A bound that keeps the product away from zero is weakest when the other factors are greatest.
  const excludesZero = isUpper ? bound.value < 0n : bound.value > 0n;
  const divisor = excludesZero ? rest.high : rest.low;
  if (divisor === 0n) return;
  const value = isUpper ? floorDiv(bound.value, divisor) : ceilDiv(bound.value, divisor);
  if (!isWorthwhile(sink, factor, isUpper, value)) return;
  sink.narrow(factor, isUpper, value, [bound.because, explainProduct(others, excludesZero)]);
}
