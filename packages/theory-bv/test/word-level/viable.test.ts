import { Budget, Random, Statistics } from "@polysat/core";
import { describe, expect, it } from "vitest";
import type { Condition, Constraint } from "../../src/word-level/constraints/constraint.js";
import { type Interval, intervalStrategies, intervalStrategy } from "../../src/word-level/index.js";
import { explainConflict } from "../../src/word-level/viable/conflict-lemma.js";
import { conflictOf } from "../../src/word-level/viable/explanations.js";
import { linearSource } from "../../src/word-level/viable/sources.js";
import { withoutSubsumed } from "../../src/word-level/viable/subsumption.js";
import { type Source, ViableValues } from "../../src/word-level/viable/viable-values.js";
import { algebra, holds, keyOf, valuation } from "./algebra.js";

const viableWith = (strategies: readonly ReturnType<typeof intervalStrategy>[]) =>
  new ViableValues(
    strategies.map((part) => ({ name: part.name, part })),
    new Budget(),
    new Statistics(),
  );
const viable = viableWith(intervalStrategies);
const printed = ({ width, low, high }: Interval) => `[${BigInt.asIntN(width, low)};${BigInt.asIntN(width, high)}[`;

function sourcesOf(conditions: Condition[], variable: Parameters<typeof linearSource>[1], values: bigint[]): Source[] {
  return conditions.map((constraint, because) =>
    linearSource({ constraint: constraint as Constraint, because }, variable, valuation(...values)),
  );
}

describe("the examples of the thesis", () => {
  const { variables, x, y, z, constant, normal } = algebra(32);

  it("17: three queries for y", () => {
    const sources = sourcesOf(
      [
        normal.atMost(constant(4n), y),
        normal.atMost(y, constant(15n)),
        normal.atMost(x.offset(3n), y.offset(5n)),
        normal.atMost(y.offset(-12n), y.minus(x).offset(4n)),
        normal.atMost(y.offset(1n), constant(11n)),
      ],
      variables[1],
      [11n],
    );
    const query = (count: number, start: bigint) => {
      const { jumps, value, cycle } = viable.find(sources.slice(0, count), 32, start);
      return [(cycle ?? jumps.map(({ over }) => over)).map(({ interval }) => printed(interval)).join(" "), value];
    };
    expect(query(3, 0n)).toEqual(["[0;4[ [-5;9[", 9n]);
    expect(query(4, 9n)).toEqual(["[7;12[", 12n]);
    expect(query(5, 12n)).toEqual(["[11;-1[ [-5;9[ [7;12[", undefined]);
  });

  it("18 and 19: a conflict lemma, made asserting by subsumption", () => {
    const values = [3n, 0n, 7n];
    const sources = sourcesOf(
      [normal.isZero(x.plus(y).minus(z)), normal.atMost(x.plus(y), constant(1n))],
      variables[1],
      values,
    );
    const walk = viable.find(sources, 32, 0n);
    expect(walk.cycle?.map(({ interval }) => printed(interval)).sort()).toEqual(["[-1;-3[", "[5;4["]);
    const links = [
      normal.isBetween(z.minus(x), constant(2n).minus(x), x.scaled(-1n)),
      normal.isBetween(x.scaled(-1n), z.minus(x).offset(1n), z.minus(x)),
    ];
    const [kept, subsumed] = [
      normal.atMost(constant(-2n), z.offset(-2n)),
      normal.atMost(constant(-1n), z.complement()),
    ];
    expect(links.map((link) => keyOf(normal.not(link)))).toEqual([kept, subsumed].map(keyOf));
    expect(withoutSubsumed([kept, subsumed], normal)).toMatchObject([{ key: keyOf(kept) }]);
    expect(
      explainConflict(conflictOf(variables[1], walk, valuation(...values)), normal, viable).conclusions.map(keyOf),
    ).toEqual([keyOf(kept)]);
  });
});

describe("conflict lemmas", () => {
  const { variables, x, y, z, constant, normal } = algebra(32);
  function conclusionsOf(conditions: Condition[], values: bigint[]) {
    const walk = viable.find(sourcesOf(conditions, variables[2], values), 32, 0n);
    const { rule, conclusions } = explainConflict(conflictOf(variables[2], walk, valuation(...values)), normal, viable);
    return { rule, literals: withoutSubsumed(conclusions, normal) as Constraint[] };
  }

  it("eliminate a variable between two bounds, also when it has an odd factor", () => {
    for (const middle of [z, z.scaled(12345n)]) {
      const { literals } = conclusionsOf([normal.atMost(x, middle), normal.atMost(middle, y)], [90000n, 5n]);
      expect(literals.map(keyOf)).toEqual([keyOf(normal.atMost(x, y))]);
    }
  });

  it("stay symbolic over mixed widths", () => {
    const { rule, literals } = conclusionsOf(
      [normal.atMost(z.resized(8), constant(3n).resized(8)), normal.atMost(z.minus(x), constant(20n))],
      [0x110n],
    );
    expect(rule).toBe("mixed-width-conflict");
    for (const excluded of [0x110n, 0x7704n, 0xabcdefe0n])
      expect(literals.some((literal) => holds(literal, valuation(excluded)))).toBe(false);
    for (const possible of [0x103n, 0x77f0n])
      expect(literals.some((literal) => holds(literal, valuation(possible)))).toBe(true);
  });

  it("join adjacent windows, and drop what implies another literal", () => {
    const simplified = (...literals: Condition[]) => (withoutSubsumed(literals, normal) as Constraint[]).map(keyOf);
    expect(simplified(normal.isZero(x.offset(-3n)), normal.below(constant(3n), x))).toEqual([
      keyOf(normal.atMost(constant(3n), x)),
    ]);
    expect(simplified(normal.overflows(x, y), normal.not(normal.isZero(x)))).toEqual([
      keyOf(normal.not(normal.isZero(x))),
    ]);
  });
});

describe("a query", () => {
  const { variables, x, constant, normal } = algebra(8);
  const sources = sourcesOf([normal.atMost(constant(7n), x)], variables[0], []);

  it("steps value by value where no strategy answers", () => {
    expect(viableWith([]).find(sources, 8, 0n)).toMatchObject({ value: 7n, jumps: { length: 7 } });
  });

  it("finds a solution of several sparse windows exactly if there is one", () => {
    const wide = algebra(16);
    const random = new Random(1);
    const outcomes = new Set<string>();
    for (let round = 0; round < 10; round++) {
      const windows = [random.bits(16), random.bits(16)].map((factor) => [
        Number(factor),
        1000 + random.below(60000),
        100 + random.below(200),
      ]);
      const conditions = windows.flatMap(([factor, low, length]) => [
        wide.normal.atMost(wide.constant(BigInt(low)), wide.x.scaled(BigInt(factor))),
        wide.normal.atMost(wide.x.scaled(BigInt(factor)), wide.constant(BigInt(low + length))),
      ]);
      const isSolution = (value: number) =>
        windows.every(
          ([factor, low, length]) => (factor * value - low) % 65536 >= 0 && (factor * value - low) % 65536 <= length,
        );
      const { value, cycle, clash } = viable.find(
        sourcesOf(
          conditions.filter((condition) => condition !== true),
          wide.variables[0],
          [],
        ),
        16,
        0n,
      );
      const isSolvable = Array.from({ length: 65536 }, (_, candidate) => candidate).some(isSolution);
      expect(isSolvable ? isSolution(Number(value)) : (cycle ?? clash) !== undefined).toBe(true);
      outcomes.add(isSolvable ? "value" : clash ? "clash" : "cycle");
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(["value", "clash"]));
  });

  it("names a strategy whose interval misses the sample", () => {
    const astray = intervalStrategy("astray", () => ({ width: 8, low: 3n, high: 5n }));
    expect(() => viableWith([astray]).find(sources, 8, 0n)).toThrow(/"astray" gave \[3; 5\[/);
  });
});
