import { CoreSolver, eq, not, TermTable } from "@polysat/core";
import { preset } from "@polysat/frontends";
import { describe, expect, it } from "vitest";
import * as bv from "../../src/language/index.js";
import { lemmaRules } from "../../src/lemmas/index.js";
import { departures } from "../../src/word-level/departures.js";
import { PUBLISHED_RULES } from "../../src/word-level/published/rules.js";
import { isSatisfiable, solverFor } from "./harness.js";
import { randomFormulas } from "./random-formulas.js";

const defaults = new Map(preset("polysat").options.map((option) => [option.name, option.default]));
const steps = [...preset("published").settings.keys()];
const after = (count: number) =>
  preset("published").set(Object.fromEntries(steps.slice(0, count).map((name) => [name, defaults.get(name) ?? 0])));

describe("the path from published to polysat", () => {
  it.each([...steps, "its end"].map((name, count) => ({ name, count })))(
    "agrees with enumeration before $name",
    ({ count }) => {
      const answers = new Set<string>();
      for (let seed = 10 * count; seed < 10 * count + 10; seed++) {
        const formulas = randomFormulas(seed);
        const solver = solverFor(formulas, after(count), seed);
        // Preprocessing brings Boolean variables, which this enumeration does not know.
        let left = count > steps.indexOf("preprocess.rounds") ? 0 : 3;
        solver.events.on("lemma", ({ rule, clause }) => {
          if (left-- > 0) expect(isSatisfiable(clause, false), `${rule}: ${clause.join(" ∨ ")}`).toBe(false);
        });
        const { status } = solver.check({ work: 2e6 });
        answers.add(status);
        expect(status, formulas.join(" ")).not.toBe(isSatisfiable(formulas) ? "unsat" : "sat");
      }
      expect([...answers]).toEqual(expect.arrayContaining(["sat", "unsat"]));
    },
  );

  it("has a step for each departure, and ends at polysat", () => {
    expect(steps).toEqual(expect.arrayContaining(Object.values(departures).map(({ name }) => name)));
    for (let seed = 0; seed < 10; seed++) {
      const [end, polysat] = [after(steps.length), preset("polysat")].map((configuration) => {
        const solver = solverFor(randomFormulas(seed), configuration);
        return [solver.check({ work: 2e6 }).status, solver.budget.spent];
      });
      expect(end).toEqual(polysat);
    }
  });
});

describe("published", () => {
  const table = new TermTable();
  const [x, y, z] = ["x", "y", "z"].map((name) => table.variable(name, bv.bitVecSort(table, 16)));
  const n = (value: number) => bv.constantLike(x, BigInt(value));

  /** The statistics of a query that it decides, and those with one departure. */
  function compare(departure: string, ...formulas: (typeof x)[]) {
    return [preset("published"), preset("published").set({ [departure]: true })].map((configuration) => {
      const solver = new CoreSolver(configuration, { terms: table, checkContracts: true });
      for (const formula of formulas) solver.assert(formula);
      expect(solver.check({ work: 2e7 }).status).not.toBe("unknown");
      return (name: string) => solver.statistics.toJSON()[name] ?? 0;
    });
  }

  it("decides values on the trail, where a lemma conflicts with them", () => {
    const [published, departed] = compare("polysat.one-pass", eq(bv.mul(x, y), n(35)), bv.ult(n(1), x), bv.ult(x, y));
    expect([published("rule.evaluation") > 0, departed("rule.evaluation")]).toEqual([true, 0]);
  });

  it("guesses results", () => {
    const [published, departed] = compare("polysat.computed-results", bv.ult(n(5), x), bv.ule(bv.mul(x, y), z));
    expect([published("polysat.values.computed"), departed("polysat.values.computed")]).toEqual([0, 1]);
  });

  it("does not look at products for a value", () => {
    const [published, departed] = compare("polysat.non-linear-guidance", eq(bv.mul(x, x), n(49)));
    expect([published("strategy.polynomial-roots"), departed("strategy.polynomial-roots") > 0]).toEqual([0, true]);
  });

  it("extends intervals across overflows", () => {
    const [published, departed] = compare("polysat.exact-intervals", bv.ule(bv.add(bv.mul(n(77), x), n(900)), n(500)));
    expect([published("strategy.equal-coefficients") > 0, published("strategy.euclid")]).toEqual([true, 0]);
    expect(departed("strategy.euclid")).toBeGreaterThan(0);
  });

  it("gets the bits of a word from the values of its slices, one run at a time", () => {
    const [high, low] = ["high", "low"].map((name) => table.variable(name, bv.bitVecSort(table, 8)));
    const formulas = [bv.ult(low, high), bv.ule(bv.concat(high, low), x)];
    const [published, joined] = compare("polysat.joined-runs", ...formulas);
    expect([published("strategy.fixed-run") > 0, joined("strategy.fixed-run")]).toEqual([true, 0]);
    expect(compare("polysat.slice-equations", ...formulas)[1]("strategy.fixed-run")).toBe(0);
  });

  it("shifts by one amount at a time", () => {
    const [published] = compare("polysat.shift-products", eq(bv.shl(x, y), n(24)), eq(x, n(3)));
    expect(published("rule.shl-by")).toBeGreaterThan(1);
  });

  it("states the axioms of division at once", () => {
    const [published, departed] = compare("polysat.lazy-division", bv.ule(bv.udiv(x, y), z));
    expect([published("rule.division-remainder"), departed("rule.division-remainder")]).toEqual([1, 0]);
  });

  it("repairs one bit at a time", () => {
    const [published, departed] = compare("polysat.bits-at-once", eq(bv.bitXor(x, y), n(5)), eq(y, n(9)));
    expect([published("rule.single-bit") > 0, departed("rule.single-bit")]).toEqual([true, 0]);
  });

  it("has only the rules of the thesis", () => {
    const names = Object.values(PUBLISHED_RULES).flat();
    expect(lemmaRules.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
    const [published, departed] = compare("polysat.further-rules", bv.ult(x, y), not(eq(bv.udiv(x, y), n(0))));
    expect([published("rule.quotient-of-smaller"), departed("rule.quotient-of-smaller")]).toEqual([0, 1]);
  });
});
