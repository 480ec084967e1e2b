import { Random } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { intervalStrategies, type UnaryConstraint, violates } from "../../src/word-level/index.js";
import { equalCoefficients } from "../../src/word-level/intervals/equal-coefficients.js";
import { euclid } from "../../src/word-level/intervals/euclid.js";
import { type Interval, interval, intervalContains, lengthOf } from "../../src/word-level/intervals/interval.js";
import { projection } from "../../src/word-level/intervals/projection.js";

const NUMBERS = [0, 1, 2, 3, 4].map((width) => Array.from({ length: 2 ** width }, (_, value) => BigInt(value)));
const numbers = (width: number) => NUMBERS[width];

/** Every constraint at a width; at 4 bits, a seventh of the overflows, polynomials and slices. */
function* constraintsAt(width: number): Generator<UnaryConstraint> {
  const all = numbers(width);
  for (const p of all) {
    for (const q of all) {
      if (p !== 0n && (q & ~p) === 0n) yield { kind: "bits", width, mask: p, bits: q };
      for (const r of all) {
        for (const s of all) {
          for (const strict of [false, true]) yield { kind: "inequality", width, strict, p, q, r, s };
          if (width === 4 && (p + 2n * q + 3n * r + s) % 7n !== 0n) continue;
          for (const overflows of [false, true]) yield { kind: "overflow", width, overflows, p, q, r, s };
          yield { kind: "polynomial", width, coefficients: [p, q, r, s] };
          const [offset, forbidden] = [Number(p + r) % width, interval(width, p, q)];
          yield {
            kind: "slice",
            width: 1 + (Number(q + s) % (width - offset)),
            offset,
            forbidden,
            mask: r,
            bits: r & s,
          };
        }
      }
    }
  }
}

function violations(constraint: UnaryConstraint): boolean[] {
  if (constraint.kind !== "slice") return numbers(constraint.width).map((x) => violates(constraint, x));
  const { width, offset, forbidden, mask, bits } = constraint;
  const words = numbers(forbidden.width).filter((word) => (word & mask) === bits && !intervalContains(forbidden, word));
  return numbers(width).map((x) => words.every((word) => BigInt.asUintN(width, word >> BigInt(offset)) !== x));
}

describe("every interval strategy", () => {
  it("forbids the sample and only violating values, at widths 1 to 4", () => {
    const answers = new Set<string>();
    let turn = 0;
    for (const width of [1, 2, 3, 4]) {
      for (const constraint of constraintsAt(width)) {
        const violated = violations(constraint);
        const all = numbers(constraint.width);
        const candidates = all.filter((_, i) => violated[i] || constraint.kind === "slice");
        // At 4 bits each constraint gets one of its samples, in rotation, to keep the test short.
        const samples = width < 4 ? candidates : candidates.splice(turn++ % candidates.length, 1);
        for (const sample of samples) {
          for (const { name, forbid } of intervalStrategies) {
            const found = forbid(constraint, sample);
            if (found === undefined) continue;
            answers.add(name);
            if (intervalContains(found, sample) && all.every((x, i) => violated[i] || !intervalContains(found, x)))
              continue;
            expect.fail(`${name} is wrong at ${sample} for ${Object.entries(constraint).join(" ")}`);
          }
        }
      }
    }
    expect([...answers].sort()).toEqual(intervalStrategies.map(({ name }) => name).sort());
  });

  it.each([64, 256])("holds at the ends and inside of its intervals, at %i bits", (width) => {
    const random = new Random(width);
    const number = () =>
      BigInt.asUintN(width, random.pick([1n, -1n, 4n]) * random.bits(random.pick([2, 9, width / 2, width])));
    for (let round = 0; round < 300; round++) {
      const [p, q, s, sample] = [number(), number(), number(), number()];
      const r = random.pick([0n, p, number()]);
      const constraints = [
        { kind: "inequality", width, strict: random.chance(0.5), p, q, r, s },
        { kind: "overflow", width, overflows: random.chance(0.5), p, q, r: 0n, s },
        { kind: "bits", width, mask: p, bits: p & q },
        { kind: "polynomial", width, coefficients: [BigInt.asUintN(width, -q * (p + q * s)), p, s] },
      ] as const;
      for (const constraint of constraints.filter((candidate) => violates(candidate, sample))) {
        for (const found of intervalStrategies.flatMap(({ forbid }) => forbid(constraint, sample) ?? [])) {
          const inside = [0n, lengthOf(found) - 1n, random.bits(width) % lengthOf(found)];
          expect(
            intervalContains(found, sample) && inside.every((step) => violates(constraint, found.low + step)),
          ).toBe(true);
        }
      }
    }
  });
});

it("euclid stops only at solutions, where the published method stops far earlier", () => {
  const random = new Random(1);
  for (let round = 0; round < 50; round++) {
    const constraint = {
      kind: "inequality",
      width: 256,
      strict: false,
      p: random.bits(256) | 1n,
      q: 1n << 200n,
      r: 0n,
      s: 1n << 128n,
    } as const;
    const exact = euclid.forbid(constraint, 0n) as Interval;
    expect([violates(constraint, exact.low - 1n), violates(constraint, exact.high)]).toEqual([false, false]);
    expect(lengthOf(equalCoefficients.forbid(constraint, 0n) as Interval)).toBeLessThanOrEqual(lengthOf(exact));
  }
});

it("projects as in Example 20", () => {
  const x = interval(64, 300007n, 0n);
  const slice = {
    kind: "slice",
    width: 16,
    offset: 16,
    forbidden: x,
    mask: 0xffffffff0000ff00n,
    bits: 123n << 8n,
  } as const;
  expect(projection.forbid(slice, 5n)).toEqual(interval(16, 5n, 0n));
});
