// Fills in the values of all variables but one.

import type { Polynomial, Valuation } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { bitLength, inverse, ones, trailingZeros } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import type { Embedding } from "../../slicing/slice-view.js";
import type { Bound } from "../bounds.js";
import { type Constraint, type Fact, VALID } from "../constraints/constraint.js";
import { complement, intervalsOf } from "../intervals/interval.js";
import type { UnaryConstraint } from "../intervals/strategy.js";
import { multipleWithin, windowOf } from "../intervals/window.js";
import type { Source } from "./viable-values.js";

function twoLines(constraint: Constraint, [q, p = 0n]: bigint[], [s, r = 0n]: bigint[]): UnaryConstraint {
  const { kind, width, positive } = constraint;
  if (kind === "overflow") return { kind, width, overflows: positive, p, q, r, s };
  if (constraint.comparesWithZero && p !== 0n && p !== 1n) {
    const scale = inverse(p >> BigInt(trailingZeros(p)), width);
    [p, q] = [p & -p, BigInt.asUintN(width, q * scale)];
  }
  return positive ? { kind, width, strict: false, p, q, r, s } : { kind, width, strict: true, p: r, q: s, r: p, s: q };
}

/** The fact as a constraint on x in the linear abstraction, where each product has a value of its own. */
export function linearSource({ constraint, because }: Fact, x: Variable, valuation: Valuation): Source {
  const line = (side: Polynomial): bigint[] => [
    side.evaluate((variable) => (variable === x ? 0n : valuation(variable))),
    side.coefficientOf(x),
  ];
  return { unary: twoLines(constraint, line(constraint.lhs), line(constraint.rhs)), because, constraint };
}

/** The fact as a constraint on an atomic x with products multiplied out, if a strategy could use that. */
export function expandedSource({ constraint, because }: Fact, x: Variable, valuation: Valuation): Source | undefined {
  const { width } = constraint;
  const [left, right] = [constraint.lhs, constraint.rhs].map(({ summands, constant }) => {
    const coefficients = [constant];
    for (const { variable, coefficient } of summands) {
      const others = variable.factors.filter((factor) => factor !== x);
      const power = variable.degree - others.length;
      while (coefficients.length <= power) coefficients.push(0n);
      coefficients[power] += others.reduce((product, factor) => product * valuation(factor), coefficient);
    }
    return coefficients.map((coefficient) => BigInt.asUintN(width, coefficient));
  });
  if (left.length <= 2 && right.length <= 2) return { unary: twoLines(constraint, left, right), because };
  return constraint.isEquation ? { unary: { kind: "polynomial", width, coefficients: left }, because } : undefined;
}

/** The range and the known bits of a variable. */
export function boundSources(bound: Bound | undefined): Source[] {
  if (bound === undefined) return [];
  const { range, because } = bound;
  const { width, known: mask, certain: bits } = range;
  const sources = intervalsOf(range).map((allowed): Source => ({ unary: multipleWithin(1n, allowed), because }));
  // The low run stands alone, so that its conflicts close on few bits. Leading bits say no more than a plain range.
  const lowRun = ones(range.knownLowBits);
  const inner = range.spans.length === 1 ? mask & ones(bitLength(ones(width) ^ mask)) : mask;
  for (const part of inner === lowRun ? [inner] : [lowRun, inner]) {
    if (part !== 0n && inner !== 0n)
      sources.push({ unary: { kind: "bits", width, mask: part, bits: bits & part }, because });
  }
  return sources;
}

/** What the range of a word, and its constraints that mention no other variable, say of a slice of it. */
export function sliceSources(embedding: Embedding, ofWhole: readonly Source[], bound: Bound | undefined): Source[] {
  const gaps = ofWhole.flatMap(({ unary, because, constraint }) => {
    const isPlain = constraint?.size === 1 && unary.width === widthOf(embedding.whole);
    const window = isPlain ? windowOf(unary) : undefined;
    return window?.factor === 1n ? [{ forbidden: window.forbidden, because }] : [];
  });
  const { range, because: reason = VALID } = bound ?? {};
  for (const allowed of range ? intervalsOf(range) : []) gaps.push({ forbidden: complement(allowed), because: reason });
  const [mask, bits] = [range?.known ?? 0n, range?.certain ?? 0n];
  return gaps.map(({ forbidden, because }) => ({
    unary: { kind: "slice", width: widthOf(embedding.part), offset: embedding.low, forbidden, mask, bits },
    because: [because, reason, () => embedding.explain()],
  }));
}
