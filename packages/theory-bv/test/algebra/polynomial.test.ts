import { Random, TermTable } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { Polynomial } from "../../src/algebra/polynomial.js";
import { Sum } from "../../src/algebra/sum.js";
import { withoutVanishing } from "../../src/algebra/vanishing.js";
import { Variable } from "../../src/algebra/variable.js";
import { bitVecSort } from "../../src/language/index.js";

const numbers = (width: number) => Array.from({ length: 2 ** width }, (_, value) => BigInt(value));

/** Seeded polynomials in two words and a bit, with all values of those, or a sample if they are wide. */
function ring(width: number) {
  const random = new Random(width);
  const table = new TermTable();
  const atoms = [width, width, 1].map((size, id) =>
    Variable.of(table.variable(`v${id}`, bitVecSort(table, size)), id, size),
  );
  const number = () => random.pick([0n, 1n, -1n, 2n, 1n << BigInt(width - 1), random.bits(width)]);
  const monomial = () =>
    Array.from({ length: random.below(4) }, () => random.pick(atoms)).reduce(
      (product, atom) => product.timesFactors([atom]),
      Polynomial.constant(width, number()),
    );
  const polynomial = () => [monomial(), monomial(), monomial(), monomial()].reduce((sum, next) => sum.plus(next));
  const values = width <= 3 ? numbers(width) : [0n, 1n, random.bits(width), BigInt.asUintN(width, -1n)];
  const points = values.flatMap((x) => values.flatMap((y) => [0n, 1n].map((b) => [x, y, b])));
  const at = (p: Polynomial, point: bigint[]) =>
    p.evaluate(({ factors }) => factors.reduce((product, { id }) => product * point[id], 1n));
  /** The polynomial is in normal form, and has everywhere the value that `meaning` gives. */
  const check = (p: Polynomial, meaning: (value: (of: Polynomial) => bigint, point: bigint[]) => bigint) => {
    const isWrong = (point: bigint[]) =>
      at(p, point) !==
      BigInt.asUintN(
        p.width,
        meaning((of) => at(of, point), point),
      );
    const isNormal = p.summands.every(
      ({ variable, coefficient }, i) =>
        coefficient > 0n &&
        coefficient >> BigInt(p.width) === 0n &&
        (i === 0 || p.summands[i - 1].variable.compare(variable) > 0),
    );
    if (!isNormal || points.some(isWrong)) expect.fail(`${p.key} is wrong, or not in normal form`);
  };
  const triples = Array.from({ length: 25 }, () => [polynomial(), polynomial(), polynomial()]);
  return { atoms, number, triples, check };
}

describe.each([1, 2, 3, 64, 256])("polynomials of %i bits", (width) => {
  const { atoms, number, triples, check } = ring(width);

  it("compute what their values do", () => {
    for (const [p, q] of triples) {
      const c = number();
      check(p.plus(q, c), (value) => value(p) + c * value(q));
      check(p.minus(q), (value) => value(p) - value(q));
      check(p.times(q), (value) => value(p) * value(q));
      check(p.scaled(c).offset(c), (value) => c * value(p) + c);
      check(p.complement(), (value) => ~value(p));
      check(p.timesFactors([atoms[2], atoms[0]]), (value, [x, , b]) => value(p) * x * b);
      check(withoutVanishing(p.times(q)), (value) => value(p) * value(q));
    }
  });

  it("obey the laws of a ring, with one normal form for both sides", () => {
    for (const [p, q, r] of triples) {
      expect(p.plus(q).plus(r).key).toBe(r.plus(q).plus(p).key);
      expect(p.times(q).times(r).key).toBe(r.times(q).times(p).key);
      expect(p.times(q.plus(r)).key).toBe(p.times(q).plus(p.times(r)).key);
      expect(p.times(Polynomial.constant(width, 1n)).key).toBe(p.key);
      expect(p.minus(p).is(0n)).toBe(true);
    }
  });

  it("change their width", () => {
    for (const [p] of triples) {
      check(p.resized(Math.ceil(width / 2)), (value) => value(p));
      check(p.widened(width + 2), (value) => 4n * value(p));
      const count = Math.min(p.content, width - 1);
      check(p.narrowed(count), (value) => value(p) >> BigInt(count));
    }
  });

  it("divide by a variable, and become monic in one", () => {
    for (const [p] of triples) {
      const [quotient, rest] = p.divide(atoms[1]);
      check(quotient, (value) => value(quotient));
      expect(quotient.timesFactors([atoms[1]]).plus(rest).key).toBe(p.key);
      expect(rest.atoms().has(atoms[1])).toBe(false);
      for (const { variable, coefficient } of p.summands) {
        expect(p.monicIn(variable).coefficientOf(variable)).toBe(coefficient & -coefficient);
      }
    }
  });

  it("add up in a sum, where a bit may count once", () => {
    for (const [p, q] of triples) {
      const [sum, c] = [new Sum<Variable>(width), number()];
      p.addTo(sum, c, [atoms[2]], true);
      q.addTo(sum, -1n, [], true);
      const total = Polynomial.from(sum);
      check(total, (value, [, , b]) => c * b * value(p) - value(q));
      expect(total.summands.filter(({ variable }) => variable.factors[1] === atoms[2])).toEqual([]);
    }
  });
});

it("finds that 4x(x − 1) is 0 on three bits", () => {
  const x = Polynomial.of(3, ring(3).atoms[0]);
  expect(withoutVanishing(x.times(x.offset(-1n)).scaled(4n)).is(0n)).toBe(true);
});
