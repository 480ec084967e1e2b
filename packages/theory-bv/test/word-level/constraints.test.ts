import { Random } from "@polysat/core";
import { describe, expect, it } from "vitest";
import type { Polynomial } from "../../src/algebra/polynomial.js";
import { Constraint } from "../../src/word-level/constraints/constraint.js";
import { inequalityRewrites } from "../../src/word-level/constraints/rewrites.js";
import { algebra, holds, keyOf, valuation } from "./algebra.js";

describe("every rewrite of inequalities is an equivalence", () => {
  const used = new Set<string>();
  function check(p: Polynomial, q: Polynomial, points: readonly bigint[][]) {
    const given = new Constraint("inequality", p, q, true);
    for (const { name, apply } of inequalityRewrites) {
      const result = apply(p, q);
      if (result === undefined) continue;
      used.add(name);
      const differs = points.some((point) => holds(result, valuation(...point)) !== given.holds(valuation(...point)));
      if (differs) expect.fail(`${name} is wrong for ${given.key}`);
      if (typeof result === "boolean" || name === "common-power-of-two") return;
    }
  }

  it.each([1, 2, 3, 4])("for all lines and all values at %i bits", (width) => {
    const { x, constant } = algebra(width);
    const numbers = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
    const lines = numbers.flatMap((slope) => numbers.map((offset) => constant(offset).plus(x, slope)));
    const points = numbers.map((value) => [value]);
    for (const p of lines) for (const q of lines) check(p, q, points);
    expect(used).toContain("trivial-inequality");
  });

  it.each([2, 4, 64, 256])("for sampled polynomials at %i bits, and together they end in a normal form", (width) => {
    const random = new Random(width);
    const { x, y, constant, normal } = algebra(width);
    const number = () =>
      BigInt.asUintN(width, random.pick([0n, 0n, 1n, -1n, 2n, -2n, 1n << BigInt(width - 1), random.bits(width)]));
    const polynomial = () =>
      [x, y, x.times(x), x.times(y)].reduce(
        (sum, term) => (random.chance(0.4) ? sum.plus(term, number()) : sum),
        constant(number()),
      );
    for (let round = 0; round < 400; round++) {
      const [p, q] = [polynomial(), polynomial()];
      const points = Array.from({ length: 12 }, () => [number(), number()]);
      check(p, q, points);
      const result = normal.atMost(p, q);
      if (typeof result !== "boolean") expect(keyOf(normal.withSides(result, result.lhs, result.rhs))).toBe(result.key);
    }
    expect(used.size).toBe(inequalityRewrites.length);
  });
});

describe("normal forms", () => {
  const { x, y, constant, normal } = algebra(32);
  const xy = x.times(y);

  it("are one for the inequalities of Example 16", () => {
    const given = normal.atMost(x.scaled(-1n), xy.plus(x).complement());
    const forms = [
      normal.atMost(xy.plus(x), xy),
      normal.atMost(x.scaled(-1n), xy),
      normal.atMost(xy.plus(x), x.offset(-1n)),
    ];
    expect(forms.map(keyOf)).toEqual(forms.map(() => keyOf(given)));
    expect(given).toMatchObject({ size: 2 });
  });

  it("recognise equations and negations", () => {
    const isZero = keyOf(normal.isZero(x));
    const disguises = [
      normal.below(x, constant(1n)),
      normal.atMost(constant(-1n), x.offset(-1n)),
      normal.atMost(x, x.offset(-1n)),
      normal.below(constant(-2n), x.offset(-1n)),
      normal.isZero(x.scaled(7n)),
    ];
    expect(disguises.map(keyOf)).toEqual(disguises.map(() => isZero));
    expect(keyOf(normal.atMost(constant(5n), x))).toBe(keyOf(normal.not(normal.atMost(x, constant(4n)))));
    expect(keyOf(normal.atMost(constant(9n).minus(x), constant(9n)))).toBe(keyOf(normal.atMost(x, constant(9n))));
  });

  it("decide what parity and falling factorials decide", () => {
    expect(normal.isZero(x.scaled(2n).offset(1n))).toBe(false);
    expect(normal.atMost(x.scaled(16n), constant(-16n))).toBe(true);
    expect(normal.isZero(x.times(x.offset(1n)).scaled(1n << 31n))).toBe(true);
  });
});
