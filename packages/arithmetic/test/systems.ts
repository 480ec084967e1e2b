// Random systems of polynomial facts over a few small variables, and their solutions by enumeration.
import { Budget, Options, Random, Statistics } from "@polysat/core";
import { atLeast, atMost, type Fact, holds } from "../src/algebra/fact.js";
import { Monomials } from "../src/algebra/monomials.js";
import { Polynomial } from "../src/algebra/polynomial.js";
import { Valuation } from "../src/algebra/valuation.js";
import { Attempt } from "../src/search/attempt.js";

export interface System {
  readonly monomials: Monomials;
  readonly variables: readonly number[];
  /** The reason of each is its position. */
  readonly facts: readonly Fact[];
}

export function numbered(facts: readonly Fact[]): Fact[] {
  return facts.map((fact, because) => ({ ...fact, because }));
}

export function attemptOn(monomials: Monomials, effort = 2): Attempt {
  const services = {
    budget: new Budget(),
    options: new Options(),
    random: new Random(1),
    statistics: new Statistics(),
  };
  return new Attempt(services, new Valuation(monomials), effort, 0);
}

/** Two words of four bits, a small signed number, and a wrap-around that usually has its window. */
export function randomSystem(seed: number, degree: number): System {
  const random = new Random(seed);
  const monomials = new Monomials();
  const between = (low: number, high: number) => BigInt(low + random.below(high - low + 1));
  const inputs = [
    monomials.variable({ low: 0n, high: 15n }),
    monomials.variable({ low: 0n, high: 15n }, random.pick(["value", "quotient"])),
    monomials.variable({ low: between(-2, 0), high: between(1, 2) }),
  ];
  const wrap = monomials.variable({ low: -2n, high: 15n }, "wrap");
  const variables = [...inputs, wrap];
  const factor = (from: number[]) => {
    const variable = Polynomial.of(random.pick(from));
    if (random.chance(0.2)) return Polynomial.constant(16n).minus(variable);
    return random.chance(0.2) ? variable.minus(Polynomial.of(random.pick(from))) : variable;
  };
  const polynomial = (from: number[]) => {
    let sum = Polynomial.constant(between(-20, 20));
    for (let terms = 1 + random.below(3); terms > 0; terms--) {
      const factors = Array.from({ length: 1 + random.below(degree) }, () => factor(from));
      const product = factors.reduce((a, b) => monomials.multiply(a, b));
      sum = sum.plus(product, random.chance(0.6) ? random.pick([1n, -1n]) : between(-17, 17));
    }
    return sum;
  };
  const facts: Fact[] = [];
  const wrapped = polynomial(inputs).plus(Polynomial.of(wrap), -16n);
  if (random.chance(0.7)) facts.push(atLeast(wrapped, 0n), atMost(wrapped, between(0, 15)));
  if (random.chance(0.3)) facts.push(atLeast(Polynomial.of(inputs[0]), 8n));
  for (let count = 1 + random.below(4); count > 0; count--) {
    const relation = random.pick([">=", ">=", ">=", "=", "!="] as const);
    const own = polynomial(variables);
    facts.push({ polynomial: random.chance(0.2) ? own.plus(wrapped) : own, relation, because: undefined });
  }
  return { monomials, variables, facts: numbered(facts) };
}

/** Each point that satisfies the facts with these numbers. The array is reused. */
export function* solutions({ monomials, variables, facts }: System, chosen: readonly number[]): Generator<bigint[]> {
  const ranges = variables.map((variable) => monomials.range(variable));
  const point = ranges.map(({ low }) => low);
  const valueAt = (variable: number) => point[variable];
  for (;;) {
    if (chosen.every((i) => holds(facts[i].relation, monomials.evaluate(facts[i].polynomial, valueAt)))) yield point;
    const open = point.findIndex((value, i) => value < ranges[i].high);
    if (open < 0) return;
    point[open]++;
    for (let i = 0; i < open; i++) point[i] = ranges[i].low;
  }
}

export function isSolvable(system: System, chosen: readonly number[]): boolean {
  return solutions(system, chosen).next().done !== true;
}
