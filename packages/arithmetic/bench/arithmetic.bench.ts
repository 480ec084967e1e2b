import { Budget, Options, Random, Statistics } from "@polysat/core";
import { bench, do_not_optimize, run } from "mitata";
import { atLeast, atMost, exactly, type Fact } from "../src/algebra/fact.js";
import { Monomials } from "../src/algebra/monomials.js";
import { Polynomial } from "../src/algebra/polynomial.js";
import { Valuation } from "../src/algebra/valuation.js";
import { Relaxation } from "../src/linear/relaxation.js";
import { gcd } from "../src/numbers/integers.js";
import { Attempt } from "../src/search/attempt.js";
import { solveConjunction } from "../src/search/conjunction.js";

type Problem = (words: (count: number) => Polynomial[], monomials: Monomials, width: number) => Fact[];

function build(problem: Problem, width: number): { monomials: Monomials; facts: Fact[] } {
  const monomials = new Monomials();
  const word = () => Polynomial.of(monomials.variable({ low: 0n, high: (1n << BigInt(width)) - 1n }));
  return { monomials, facts: problem((count) => Array.from({ length: count }, word), monomials, width) };
}

function decide(problem: Problem, width: number): void {
  const { monomials, facts } = build(problem, width);
  const services = {
    budget: new Budget(),
    options: new Options(),
    random: new Random(0),
    statistics: new Statistics(),
  };
  const verdict = solveConjunction(new Attempt(services, new Valuation(monomials), 4, facts.length), facts);
  if (verdict === "unknown") throw new Error("a benchmark was not decided");
}

const chain: Problem = (words) => {
  const x = words(200);
  return x.map((one, i) => atLeast(x[(i + 1) % x.length].minus(one), 1n));
};

const nestedDivision: Problem = (words, monomials) => {
  const [x, a, b, first, second, direct] = words(6);
  const divides = (dividend: Polynomial, divisor: Polynomial, quotient: Polynomial): Fact[] => {
    const remainder = dividend.minus(monomials.multiply(quotient, divisor));
    return [atLeast(remainder, 0n), atMost(remainder.minus(divisor), -1n)];
  };
  const quotients = [divides(x, a, first), divides(first, b, second), divides(x, monomials.multiply(a, b), direct)];
  return [...quotients.flat(), atLeast(a, 1n), atLeast(b, 1n), atLeast(second.minus(direct), 1n)];
};

const knapsack: Problem = (words, _, width) => {
  const random = new Random(1);
  const x = words(4);
  const planted = x.map(() => random.bits(width / 8));
  const sum = x.reduce((total, one) => total.plus(one, random.bits(width)), Polynomial.constant(0n));
  const target = sum.evaluate((variable) => planted[variable]);
  return [exactly(sum, target), ...x.map((one) => atMost(one, 1n << BigInt(width / 8)))];
};

const random = new Random(2);
const [first, second] = [random.bits(512), random.bits(512)];
bench("gcd of two 512-bit numbers", () => do_not_optimize(gcd(first, second)));

for (const width of [32, 256]) {
  bench(`simplex on a cycle of 200 inequalities, ${width} bits`, () => {
    const { monomials, facts } = build(chain, width);
    const relaxation = new Relaxation(monomials, new Budget(), () => 0n);
    for (const fact of facts) relaxation.assert(fact);
    do_not_optimize(relaxation.check());
  });
  bench(`(x / a) / b ≤ x / (a·b), ${width} bits`, () => decide(nestedDivision, width));
  bench(`a knapsack of four by lattice reduction, ${width} bits`, () => decide(knapsack, width));
}

await run();
