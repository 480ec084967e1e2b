import { and, CoreSolver, eq, ite, not, or, type Term, TermTable } from "@polysat/core";
import { preset } from "@polysat/frontends";
import * as bv from "@polysat/theory-bv";
import { describe, expect, it } from "vitest";
import { unsimplified } from "../harness.js";

const configuration = unsimplified(preset("bitblast"));
const WORK = 40_000_000;

/** Decides the formulas without rewrites or passes. `count` sums the statistics whose names start so. */
function decide(width: number, formulas: (...variables: Term[]) => Term[], work = WORK) {
  const terms = new TermTable();
  const variables = Array.from({ length: formulas.length }, (_, i) =>
    terms.variable(`x${i}`, bv.bitVecSort(terms, width)),
  );
  const solver = new CoreSolver(configuration, { terms });
  for (const formula of formulas(...variables)) solver.assert(formula);
  const { status } = solver.check({ work });
  const count = (prefix: string) =>
    Object.entries(solver.statistics.toJSON()).reduce(
      (sum, [name, value]) => sum + (name.startsWith(prefix) ? value : 0),
      0,
    );
  return { status, count, solver, variables };
}

const nonzero = (x: Term) => not(bv.equals(x, 0n));
const fits = (x: Term, y: Term) => not(bv.mulOverflows(x, y));
const above = (x: Term, bound: bigint) => bv.ult(bv.constantLike(x, bound), x);

const contradictions: Record<string, (...variables: Term[]) => Term[]> = {
  "a remainder reaches the divisor": (x, y) => [nonzero(y), bv.ule(y, bv.urem(x, y))],
  "a quotient exceeds the dividend": (x, y) => [nonzero(y), bv.ult(x, bv.udiv(x, y))],
  "products do not commute": (x, y, z) => [eq(x, z), not(eq(bv.mul(x, y), bv.mul(y, z)))],
  "a product is not monotone": (x, y, z) => [bv.ule(x, y), fits(y, z), bv.ult(bv.mul(y, z), bv.mul(x, z))],
  "a quotient is not monotone": (x, y, z) => [bv.ule(x, y), bv.ult(bv.udiv(y, z), bv.udiv(x, z))],
  "division does not undo a product": (x, y) => [nonzero(y), fits(x, y), not(eq(bv.udiv(bv.mul(x, y), y), x))],
  "rounding down goes up": (x, y) => [bv.ult(x, bv.mul(bv.udiv(x, y), y))],
  "quotient and remainder lose a part": (x, y) => [not(eq(x, bv.add(bv.mul(bv.udiv(x, y), y), bv.urem(x, y))))],
  "a multiple has a remainder": (x, y) => [fits(x, y), nonzero(bv.urem(bv.mul(x, y), y))],
  "a product does not distribute": (x, y, z) => [not(eq(bv.mul(x, bv.add(y, z)), bv.add(bv.mul(x, y), bv.mul(x, z))))],
  "short factors have a long product": (x, y) => [
    bv.ult(bv.bitOr(x, y), bv.constantLike(x, 2n ** 31n)),
    above(bv.mul(x, y), 2n ** 62n),
  ],
  "a long divisor leaves a long quotient": (x, y) => [above(y, 2n ** 40n), above(bv.udiv(x, y), 2n ** 24n)],
  "a square is 2 modulo 4": (x) => [bv.equals(bv.mul(x, x), 2n ** 50n + 2n)],
};

describe("refinement", () => {
  it.each(Object.entries(contradictions))("refutes without a full circuit that %s", (_, formulas) => {
    const { status, count } = decide(64, formulas);
    expect(status).toBe("unsat");
    expect(count("bitblast.refine.full-circuit")).toBe(0);
  });

  it("finds factors with a circuit for short operands", () => {
    const { status, count } = decide(256, (x, y) => [
      bv.equals(bv.mul(x, y), 1001n * 77n),
      above(x, 1n),
      above(y, 1n),
      fits(x, y),
    ]);
    expect(status).toBe("sat");
    expect(count("bitblast.refine.full-circuit")).toBe(0);
  });

  it("refines nothing where the real values satisfy the query", () => {
    const { status, count } = decide(4096, (x, y) => [not(eq(bv.mul(x, y), bv.add(bv.udiv(x, y), x))), nonzero(x)]);
    expect(status).toBe("sat");
    expect(count("bitblast.refine.full") + count("bitblast.refine.short")).toBe(0);
  });

  it("leaves a branch alone that the model does not take", () => {
    const { status, count } = decide(256, (x, y, z) => [nonzero(z), bv.equals(ite(nonzero(z), x, bv.mul(x, y)), 7n)]);
    expect(status).toBe("sat");
    expect(count("bitblast.refine") + count("rule.refine")).toBe(0);
  });

  it("builds few comparisons of a large query", () => {
    const { status, count } = decide(256, (seed) => {
      const xs = Array.from({ length: 30 }, (_, i) => seed.table.variable(`y${i}`, seed.sort));
      const apart = xs.flatMap((x, i) => xs.slice(0, i).map((y) => not(eq(x, y))));
      return [...apart, eq(xs[29], bv.add(seed, xs[28]))];
    });
    expect(status).toBe("sat");
    expect(count("bitblast.refine.comparison")).toBeLessThan(20);
  });

  it("keeps what it refined across scopes", () => {
    const { solver, variables } = decide(128, (x, y) => [bv.equals(bv.udiv(x, y), 12n), bv.equals(bv.urem(x, y), 5n)]);
    const [x, y] = variables;
    for (const [dividend, expected] of [
      [89n, "sat"],
      [90n, "unsat"],
      [101n, "sat"],
      [65n, "unsat"],
    ] as const) {
      solver.push();
      solver.assert(and(bv.equals(x, dividend), nonzero(y)));
      expect(solver.check({ work: WORK }).status).toBe(expected);
      solver.pop();
    }
  });

  it("stops at its limit on a huge multiplier", () => {
    const huge = (x: Term, y: Term) => [eq(bv.mul(x, y), bv.bitNot(bv.mul(x, x))), above(x, 2n ** 60_000n), fits(y, x)];
    expect(decide(65_536, huge, 2_000_000).status).toBe("unknown");
  });
});

describe("work beside the search", () => {
  it("merges gates that compute alike", () => {
    const { status, count } = decide(12, (x, y, z) => {
      const sum = bv.add(bv.bitXor(x, y), bv.shl(bv.bitAnd(x, y), bv.constantLike(x, 1n)));
      return [not(eq(bv.mul(sum, z), bv.mul(bv.add(x, y), z)))];
    });
    expect(status).toBe("unsat");
    expect(count("bitblast.sweep.merges")).toBeGreaterThan(0);
  });

  it("tries all inputs of a narrow query", () => {
    const { status, count } = decide(6, (x, y, z) => {
      const flag = x.table.variable("flag", x.table.bool);
      return [flag, or(not(flag), not(eq(bv.mul(bv.mul(x, y), z), bv.mul(x, bv.mul(y, z)))))];
    });
    expect(status).toBe("unsat");
    expect(count("bitblast.enumerations")).toBe(1);
  });
});
