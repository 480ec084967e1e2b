// The cases on which interval strategies are checked.
import type { Random } from "@polysat/core";
import { intervalContains, type UnaryConstraint, violates } from "@polysat/theory-bv";
import { simplerNumbers } from "./shrink.js";

/** One question to a strategy. */
export interface IntervalCase {
  readonly constraint: UnaryConstraint;
  readonly sample: bigint;
}

/** Slices are judged by trying every word, so their words stay narrow. */
const WIDEST_WORD = 7;

export function allValues(width: number): bigint[] {
  return Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
}

/** Whether the constraint rules out the value. */
export function rulesOut(constraint: UnaryConstraint, x: bigint): boolean {
  if (constraint.kind !== "slice") return violates(constraint, x);
  const { width, offset, forbidden, mask, bits } = constraint;
  return allValues(forbidden.width - width).every((rest) => {
    const low = BigInt.asUintN(offset, rest);
    const word = ((rest - low) << BigInt(width)) | (x << BigInt(offset)) | low;
    return (word & mask) !== bits || intervalContains(forbidden, word);
  });
}

/** Whether the engine could ask this. */
export function isLegal({ constraint, sample }: IntervalCase): boolean {
  if ("mask" in constraint && (constraint.bits & ~constraint.mask) !== 0n) return false;
  return constraint.kind === "slice" || violates(constraint, sample);
}

/** Every inequality, overflow and mask of one width, with every sample. */
export function* allCases(width: number): Generator<IntervalCase> {
  const values = allValues(width);
  const pairs = values.flatMap((a) => values.map((b) => [a, b]));
  for (const sample of values) {
    for (const [p, q] of pairs) {
      yield { constraint: { kind: "bits", width, mask: p, bits: q }, sample };
      for (const [r, s] of pairs) {
        for (const flag of [false, true]) {
          yield { constraint: { kind: "inequality", width, strict: flag, p, q, r, s }, sample };
          yield { constraint: { kind: "overflow", width, overflows: flag, p, q, r, s }, sample };
        }
      }
    }
  }
}

/** A value that is often small, near a power of two, or the negative of such a one. */
export function randomValue(width: number, random: Random): bigint {
  const power = 1n << BigInt(random.below(width));
  const value = random.pick([
    random.bits(width),
    random.bits(1 + random.below(width)),
    random.bits(2),
    power,
    power - 1n,
  ]);
  return BigInt.asUintN(width, random.chance(0.25) ? -value : value);
}

function randomSlice(random: Random): UnaryConstraint {
  const whole = 2 + random.below(WIDEST_WORD - 1);
  const width = 1 + random.below(whole - 1);
  const forbidden = { width: whole, low: random.bits(whole), high: random.bits(whole) };
  const mask = randomValue(whole, random);
  return {
    kind: "slice",
    width,
    offset: random.below(whole - width + 1),
    forbidden,
    mask,
    bits: random.bits(whole) & mask,
  };
}

/** Strategies specialise in equal and zero coefficients, so those are frequent. */
export function randomConstraint(width: number, random: Random): UnaryConstraint {
  const value = (): bigint => randomValue(width, random);
  const kind = random.pick([
    "inequality",
    "inequality",
    "inequality",
    "overflow",
    "bits",
    "polynomial",
    "slice",
  ] as const);
  if (kind === "slice") return randomSlice(random);
  if (kind === "polynomial") return { kind, width, coefficients: Array.from({ length: 3 + random.below(2) }, value) };
  const [a, q] = [value(), value()];
  if (kind === "bits") return { kind, width, mask: a, bits: q & a };
  const [p, r] = random.pick([
    [a, 0n],
    [0n, a],
    [a, a],
    [a, value()],
  ]);
  const s = random.pick([0n, q, value(), value()]);
  const flag = random.chance(0.5);
  return kind === "overflow" ? { kind, width, overflows: flag, p, q, r, s } : { kind, width, strict: flag, p, q, r, s };
}

/** The case with one number simpler. */
export function* simplerCases({ constraint, sample }: IntervalCase): Generator<IntervalCase> {
  for (const [field, value] of Object.entries(constraint)) {
    const replacements =
      field === "coefficients"
        ? (value as bigint[]).flatMap((item, i, list) => simplerNumbers(item).map((simpler) => list.with(i, simpler)))
        : simplerNumbers(typeof value === "bigint" ? value : 0n);
    for (const replacement of replacements) yield { constraint: { ...constraint, [field]: replacement }, sample };
  }
  for (const simpler of simplerNumbers(sample)) yield { constraint, sample: simpler };
}

export function printCase({ constraint, sample }: IntervalCase): string {
  const literal = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
    if (typeof value !== "object") return typeof value === "bigint" ? `${value}n` : JSON.stringify(value);
    return `{ ${Object.entries(value as object)
      .map(([key, item]) => `${key}: ${literal(item)}`)
      .join(", ")} }`;
  };
  return `forbid(${literal(constraint)}, ${literal(sample)})`;
}
