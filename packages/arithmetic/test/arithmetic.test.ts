import { Budget } from "@polysat/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { atLeast, atMost, premisesOf } from "../src/algebra/fact.js";
import { Monomials } from "../src/algebra/monomials.js";
import { Polynomial } from "../src/algebra/polynomial.js";
import { Relaxation } from "../src/linear/relaxation.js";
import { ceilDiv, floorDiv, gcd, squareRoot } from "../src/numbers/integers.js";
import { isSolvable, numbered, randomSystem, solutions } from "./systems.js";

const integer = (bits: bigint) => fc.bigInt(-(2n ** bits), 2n ** bits);
const euclid = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));

describe("integers", () => {
  it.each([40n, 300n, 1500n])("finds the greatest common divisor of %s-bit numbers", (bits) => {
    const agrees = (a: bigint, b: bigint, c: bigint) => gcd(a * c, b * c) === euclid(a * c, b * c);
    fc.assert(fc.property(integer(bits), integer(bits), integer(bits / 4n), agrees), { seed: 1 });
  });

  it("rounds square roots down", () => {
    const brackets = (a: bigint) => squareRoot(a) ** 2n <= a && a < (squareRoot(a) + 1n) ** 2n;
    fc.assert(fc.property(fc.oneof(fc.bigInt(0n, 99n), fc.bigInt(0n, 2n ** 300n)), brackets), { seed: 1 });
  });

  it("rounds quotients down and up", () => {
    const brackets = (a: bigint, b: bigint) => {
      const [floor, ceiling] = [floorDiv(a, b), ceilDiv(a, b)];
      return floor * b <= a && a < (floor + 1n) * b && ceiling === floor + (a % b === 0n ? 0n : 1n);
    };
    fc.assert(fc.property(integer(8n), fc.bigInt(1n, 9n), brackets), { seed: 1 });
  });
});

describe("the relaxation", () => {
  it("keeps every solution and explains every conflict, across backtracking", () => {
    let conflicts = 0;
    for (let seed = 0; seed < 40; seed++) {
      const system = randomSystem(seed, 1 + (seed % 2));
      const relaxation = new Relaxation(system.monomials, new Budget(), () => 0n);
      for (const order of [system.facts, system.facts.slice(1).reverse()]) {
        relaxation.popTo(0);
        for (const fact of order) {
          relaxation.push();
          relaxation.assert(fact);
          relaxation.check();
        }
        const conflict = relaxation.check();
        const asserted = order.map(({ because }) => because as number);
        if (conflict !== undefined) {
          conflicts++;
          expect(asserted).toEqual(expect.arrayContaining(premisesOf(conflict)));
          expect(isSolvable(system, premisesOf(conflict)), `seed ${seed}`).toBe(false);
          continue;
        }
        const column = relaxation.columnOf(0);
        const [low, high] = [relaxation.extreme(column, false), relaxation.extreme(column, true)];
        const escapes = Array.from(solutions(system, asserted), ([x]) => x).filter((x) => x < low || x > high);
        expect(escapes, `seed ${seed}`).toEqual([]);
      }
    }
    expect(conflicts).toBeGreaterThan(5);
  });

  it("names only the links of a cycle of wide inequalities", () => {
    const monomials = new Monomials();
    const x = Array.from({ length: 6 }, () => Polynomial.of(monomials.variable({ low: 0n, high: 2n ** 256n })));
    const relaxation = new Relaxation(monomials, new Budget(), () => 0n);
    const cycle = x.slice(0, 5).map((one, i) => atMost(one.minus(x[(i + 1) % 5]), i === 0 ? -1n : 0n));
    for (const fact of numbered([...cycle, atLeast(x[5].minus(x[0]), 7n)])) relaxation.assert(fact);
    expect(premisesOf(relaxation.check()).sort()).toEqual([0, 1, 2, 3, 4]);
  });
});
