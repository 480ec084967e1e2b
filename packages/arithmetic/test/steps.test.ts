import { Budget, Options, Random, Statistics } from "@polysat/core";
import { expect, test } from "vitest";
import { Attempt, atLeast, exactly, Monomials, Polynomial, solveConjunctionSteps, Valuation } from "../src/index.js";

function factoring() {
  const monomials = new Monomials();
  const [x, y] = [0, 1].map(() => Polynomial.of(monomials.variable({ low: 0n, high: 1n << 64n })));
  const facts = [exactly(monomials.multiply(x, y), 101n * 103n, 0), atLeast(x, 2n, 1), atLeast(y, 2n, 2)];
  const services = {
    budget: new Budget(500),
    options: new Options(),
    random: new Random(0),
    statistics: new Statistics(),
  };
  const attempt = new Attempt(services, new Valuation(monomials), 0, facts.length);
  return { ...services, monomials, attempt, steps: solveConjunctionSteps(attempt, facts) };
}

test("what others spend during its breaks changes nothing of a search", () => {
  const [alone, shared] = [0, 2 ** 30].map((theirs) => {
    const { budget, statistics, steps } = factoring();
    let breaks = 0;
    let step = steps.next();
    for (; !step.done; step = steps.next()) if (++breaks % 10 === 0) budget.spend(theirs);
    expect(breaks).toBeGreaterThan(20);
    return [step.value, statistics.toJSON()];
  });
  expect(shared).toEqual(alone);
});

test("a search that is abandoned takes back the monomials that it made", () => {
  const { monomials, steps } = factoring();
  const { size } = monomials;
  steps.next();
  monomials.variable({ low: 0n, high: 1n });
  steps.return("unknown");
  expect(monomials.size).toBe(size);
});
