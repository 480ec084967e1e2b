import { Random } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { atLeast, atMost, exactly, type Fact } from "../src/algebra/fact.js";
import { Monomials } from "../src/algebra/monomials.js";
import { Polynomial } from "../src/algebra/polynomial.js";
import { isRefutation } from "../src/search/attempt.js";
import { solveConjunction } from "../src/search/conjunction.js";
import { attemptOn, isSolvable, numbered, randomSystem } from "./systems.js";

const M = 2n ** 256n;

function words(monomials: Monomials, count: number): Polynomial[] {
  return Array.from({ length: count }, () => Polynomial.of(monomials.variable({ low: 0n, high: M - 1n })));
}

function expectSolution(monomials: Monomials, facts: readonly Fact[]) {
  const attempt = attemptOn(monomials);
  expect(solveConjunction(attempt, numbered(facts))).toBe("sat");
  expect(facts.filter((fact) => !attempt.holds(fact))).toEqual([]);
  return attempt;
}

describe("the search over conjunctions", () => {
  it.each([1, 2, 3])("agrees with enumeration at degree %i, in its solutions and in its cores", (degree) => {
    const tally = { sat: 0, unsat: 0, unknown: 0 };
    for (let seed = 0; seed < 60; seed++) {
      const system = randomSystem(seed, degree);
      const attempt = attemptOn(system.monomials);
      const verdict = solveConjunction(attempt, system.facts);
      tally[isRefutation(verdict) ? "unsat" : verdict]++;
      for (const core of [...attempt.furtherConflicts, ...(isRefutation(verdict) ? [verdict] : [])]) {
        expect(isSolvable(system, core), `seed ${seed}`).toBe(false);
      }
      if (verdict !== "sat") continue;
      const ranges = system.variables.flatMap((variable) => {
        const { low, high } = system.monomials.range(variable);
        return [atLeast(Polynomial.of(variable), low), atMost(Polynomial.of(variable), high)];
      });
      expect(
        [...system.facts, ...ranges].every((fact) => attempt.holds(fact)),
        `seed ${seed}`,
      ).toBe(true);
    }
    expect(Math.min(tally.sat, tally.unsat)).toBeGreaterThan(8);
    expect(tally.unknown).toBeLessThan(3);
  });

  it("finds the one small solution of a wide linear equation", () => {
    const random = new Random(5);
    const monomials = new Monomials();
    const x = words(monomials, 4);
    const planted = x.map(() => random.bits(30));
    const weights = x.map(() => random.bits(200));
    const sum = x.reduce((total, one, i) => total.plus(one, weights[i]), Polynomial.constant(0n));
    const target = sum.evaluate((variable) => planted[variable]);
    const { values } = expectSolution(monomials, [exactly(sum, target), ...x.map((one) => atMost(one, 2n ** 30n))]);
    expect(x.map((one) => values.evaluate(one))).toEqual(planted);
  });

  it("refutes a long strip that passes between the lattice points", () => {
    const monomials = new Monomials();
    const [x, y, z] = words(monomials, 3);
    const strip = x.scaled(6n).plus(y, -9n).plus(z);
    const facts = [atLeast(strip, 2n), atMost(strip, 2n), atMost(z, 1n), atLeast(y, 5n)];
    const verdict = solveConjunction(attemptOn(monomials), numbered(facts));
    expect([...verdict].sort()).toEqual([0, 1, 2]);
  });

  it("solves hundreds of disequations without splitting on them", () => {
    const monomials = new Monomials();
    const x = words(monomials, 25);
    const facts = x.flatMap((a, i) => x.slice(0, i).map((b): Fact => ({ ...exactly(a.minus(b), 0n), relation: "!=" })));
    expect(expectSolution(monomials, facts).services.statistics.toJSON()["integer.branches"]).toBeUndefined();
  });

  it("lets a long chain of sums wrap around where it must, and only there", () => {
    const monomials = new Monomials();
    const [x, steps] = [words(monomials, 16), words(monomials, 15)];
    const wraps = steps.map(() => Polynomial.of(monomials.variable({ low: 0n, high: 1n }, "wrap")));
    const sums = steps.map((step, i) =>
      exactly(
        x[i]
          .plus(step)
          .plus(wraps[i], -M)
          .minus(x[i + 1]),
        0n,
      ),
    );
    const falls = atLeast(x[3].minus(x[6]), 1n);
    const { values, services } = expectSolution(monomials, [...sums, falls]);
    expect(services.statistics.toJSON()["integer.wrap-guesses"]).toBeGreaterThan(1);
    expect(wraps.filter((wrap, i) => (i < 3 || i > 5) && values.evaluate(wrap) !== 0n)).toEqual([]);
    const never = atMost(steps[3].plus(steps[4]).plus(steps[5]).plus(x[3]), M - 1n);
    const verdict = solveConjunction(attemptOn(monomials), numbered([...sums, falls, never]));
    expect(verdict).toEqual(expect.arrayContaining([3, 4, 5, 15, 16]));
  });

  it("repairs a large solution around a new fact, and refutes with the given premises alone", () => {
    const monomials = new Monomials();
    const x = words(monomials, 120);
    const chain = x.slice(1).map((one, i) => atLeast(one.minus(x[i]), 1n));
    const attempt = expectSolution(monomials, chain);
    const before = attempt.values.evaluate(x[0]);
    const longer = numbered([...chain, atLeast(x[119].minus(x[117]), M / 4n)]);
    expect(solveConjunction(attempt, longer)).toBe("sat");
    expect(longer.every((fact) => attempt.holds(fact))).toBe(true);
    expect(attempt.values.evaluate(x[0])).toBe(before);
    const verdict = solveConjunction(attempt, numbered([...chain, atMost(x[63].minus(x[60]), 2n)]));
    expect([...verdict].sort()).toEqual([119, 60, 61, 62]);
  });
});
