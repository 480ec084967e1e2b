import { Configuration, TermTable } from "@polysat/core";
import { describe, expect, it } from "vitest";
import * as bv from "../../src/language/index.js";
import {
  ConflictExplainerToken,
  Constraint,
  conflictExplainer,
  Polynomial,
  ValueSearchToken,
  valueSearch,
} from "../../src/word-level/index.js";
import { bareEngine, isSatisfiable, solverFor } from "./harness.js";
import { randomFormulas } from "./random-formulas.js";

const plain = bareEngine({ bounds: false, ring: false, guesses: 0, patience: 3e5 });
const table = new TermTable();
const [x, y, z] = ["x", "y", "z"].map((name) => table.variable(name, bv.bitVecSort(table, 3)));
const cycle = [bv.ult(x, y), bv.ult(y, z), bv.ult(z, x)];

function run(configuration: Configuration, formulas = cycle) {
  const solver = solverFor(formulas, configuration);
  return { status: solver.check().status, work: solver.budget.spent, statistics: solver.statistics.toJSON() };
}

it("works as before without a value search and an explainer", () => {
  const rest = plain.plugins.filter(({ token }) => token !== ValueSearchToken && token !== ConflictExplainerToken);
  expect(run(new Configuration(rest))).toEqual(run(plain));
});

describe("a value search", () => {
  const searching = (search: Parameters<typeof valueSearch>[1]) =>
    plain.replace("value-pass", valueSearch("mine", search));

  it.each([
    ["in any order", (assignment, variable) => assignment.viable(variable, -1n)],
    ["that ignores the constraints", () => 5n],
    ["that gives up", () => undefined],
  ])("%s leaves the answers right", (_, choose) => {
    const configuration = searching(function* (assignment) {
      for (const variable of assignment.variables.toReversed()) {
        const value = choose(assignment, variable);
        if (value === undefined) return undefined;
        assignment.assign(variable, value);
        yield;
      }
      return undefined;
    });
    for (let seed = 0; seed < 12; seed++) {
      const formulas = randomFormulas(seed);
      expect(run(configuration, formulas).status).toBe(isSatisfiable(formulas) ? "sat" : "unsat");
    }
  });

  it.each([
    [/which has a value/, (assignment, variable) => [0n, 1n].map((value) => assignment.assign(variable, value))],
    [/literal is not false/, (assignment, variable) => assignment.exclude(variable, 1n)],
  ])("is told of a broken contract: %s", (message, misuse) => {
    const configuration = searching(function* (assignment) {
      misuse(assignment, yield* assignment.next());
      return undefined;
    });
    expect(() => run(configuration)).toThrow(message);
  });

  it("falls to the SAT solver's trail without value-pass", () => {
    const { status, statistics } = run(plain.remove("value-pass"));
    expect([status, statistics["sat.decisions"] > 0]).toEqual(["unsat", true]);
  });
});

describe("a conflict explainer", () => {
  const explaining = (explain: Parameters<typeof conflictExplainer>[1]) =>
    plain.replace("interval-explainer", conflictExplainer("mine", explain));

  it("gives the lemmas, under its name", () => {
    const { status, statistics } = run(
      explaining(({ variable, premises, valuation }) => {
        const summands = premises.flatMap(({ constraint: c }) => (c ? [...c.lhs.summands, ...c.rhs.summands] : []));
        const conclusions = summands
          .filter((summand) => summand.variable !== variable)
          .map((summand) => Polynomial.of(3, summand.variable).offset(-valuation(summand.variable)))
          .map((difference) => new Constraint("inequality", difference, Polynomial.constant(3, 0n), false));
        return { conclusions };
      }),
    );
    expect([status, statistics["rule.mine"] > 1, statistics["rule.interval-conflict"]]).toEqual([
      "unsat",
      true,
      undefined,
    ]);
  });

  it("leaves what it passes on to the built-in one", () => {
    expect(run(explaining(() => undefined))).toEqual(run(plain));
  });

  it("is named if it cites a foreign premise or mixes widths", () => {
    const foreign = explaining(({ premises }) => ({ conclusions: [], premises: [{ unary: premises[0].unary }] }));
    expect(() => run(foreign)).toThrow(/"mine" gave a premise/);
    const [narrow, wide] = [3, 4].map((width) => Polynomial.constant(width, 1n));
    const mixed = explaining(() => ({ conclusions: [new Constraint("inequality", narrow, wide, true)] }));
    expect(() => run(mixed)).toThrow(/"mine" compared 3 bits with 4/);
  });
});
