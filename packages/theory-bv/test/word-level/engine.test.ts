import { ConfigurationError, eq, Model, not, type SolverEvents, type Term, TermTable } from "@polysat/core";
import { describe, expect, it } from "vitest";
import * as bv from "../../src/language/index.js";
import { lemma } from "../../src/lemmas/index.js";
import { conflictOrder, valueChoice, variableOrder, waterfall } from "../../src/word-level/index.js";
import { bareEngine, solverFor } from "./harness.js";
import { faultsOf } from "./random-formulas.js";

const WORDS_ONLY = { lastResort: "give-up" } as const;

function words(width: number) {
  const table = new TermTable();
  const [x, y, z] = ["x", "y", "z"].map((name) => table.variable(name, bv.bitVecSort(table, width)));
  return { table, x, y, z, n: (value: number) => bv.constantLike(x, BigInt(value)) };
}

function run<Name extends keyof SolverEvents>(formulas: Term[], name: Name, configuration = bareEngine(WORDS_ONLY)) {
  const solver = solverFor(formulas, configuration);
  const events: SolverEvents[Name][] = [];
  solver.events.on(name, (event) => events.push(event));
  return { status: solver.check().status, events, statistics: solver.statistics.toJSON() };
}

it("agrees with enumeration on random formulas, with valid lemmas", () => {
  for (let seed = 0; seed < 35; seed++) expect(faultsOf(seed, 6)).toEqual([]);
});

describe("Example 3 of the thesis, which is Example 1 of the paper", () => {
  function example(width: number) {
    const { x, y, z, n } = words(width);
    const formulas = [
      bv.ult(bv.add(y, n(3)), bv.add(bv.mul(x, y), y)),
      eq(n(1), bv.add(bv.mul(n(3), x), bv.mul(n(6), y, z), bv.mul(n(3), z, z))),
      eq(n(6), bv.add(bv.mul(n(2), y), z)),
      eq(n(0), bv.bitAnd(bv.add(bv.mul(n(2), y), n(1)), x)),
    ];
    return { formulas, learned: eq(bv.add(bv.mul(n(3), x), bv.mul(n(18), z)), n(1)) };
  }

  it.each([32, 256, 4096])("is refuted by one lemma at %i bits", (width) => {
    const { status, events } = run(example(width).formulas, "lemma");
    expect([status, events.filter(({ role }) => role !== "reason").length]).toEqual(["unsat", 1]);
  });

  it("has equations that give 3x + 18z = 1", () => {
    const { formulas, learned } = example(256);
    expect(run([formulas[1], formulas[2], not(learned)], "lemma").status).toBe("unsat");
  });

  it("is refuted by intervals and lemma rules alone", () => {
    const configuration = bareEngine({ ...WORDS_ONLY, ring: false, bounds: false, patience: 3e7 });
    expect(run(example(64).formulas, "lemma", configuration).status).toBe("unsat");
  });
});

describe("the search", () => {
  const { table, x, y, z, n } = words(64);
  const plain = bareEngine({ ...WORDS_ONLY, bounds: false, ring: false, guesses: 0 });

  it("computes results, and propagates a last viable value", () => {
    const { events } = run([bv.ule(n(9), x), bv.ule(x, y), bv.ule(y, x), bv.ule(bv.mul(x, y), z)], "value", plain);
    expect(events.map(({ variable, value, cause }) => `${variable} ${value} ${cause}`)).toEqual([
      "x 9 decided",
      "y 9 propagated",
      "(bvmul x y) 81 computed",
      "z 81 decided",
    ]);
  });

  it("reports candidates, intervals, strategies, sources and slices", () => {
    const top = bv.extract(x, 63, 8);
    const { events, statistics } = run([bv.ule(n(9), x), bv.ule(top, bv.extract(y, 55, 0))], "viable", plain);
    const rejected = [{ candidate: 0n, interval: { width: 64, low: 0n, high: 9n }, strategy: "unit-coefficient" }];
    expect(events[0]).toMatchObject({ start: 0n, rejected, outcome: "value", value: 9n });
    expect(events[0].slices.map(({ low, width }) => [low, width]).sort()).toEqual([
      [0, 8],
      [8, 56],
    ]);
    expect([events[0].variable === x, ...events[0].rejected[0].source.map(String)]).toEqual([
      true,
      "(not (bvule x #x0000000000000008))",
    ]);
    expect(statistics["strategy.unit-coefficient"]).toBeGreaterThan(0);
  });

  it("projects the intervals of a word to its slices", () => {
    const [high, low] = ["high", "low"].map((name) => table.variable(name, bv.bitVecSort(table, 32)));
    const { status, statistics } = run(
      [bv.ule(high, low), eq(bv.concat(high, low), x), bv.ule(n(2 ** 40), x)],
      "value",
      plain,
    );
    expect([status, statistics["strategy.projection"] > 0]).toEqual(["sat", true]);
  });

  it("takes its variable order and its values from plugins", () => {
    const backwards = variableOrder("backwards", (a, b) => b.term.id - a.term.id);
    const configuration = plain.replace("first-seen-order", backwards).replace(
      "previous-value",
      valueChoice("hundred", () => 100n),
    );
    const { events } = run([bv.ult(y, x)], "value", configuration);
    expect(events.map(({ variable, value }) => `${variable} ${value}`)).toEqual(["y 100", "x 101"]);
    const cycle = [bv.ult(x, y), bv.ult(y, z), bv.ult(z, x)];
    expect(run(cycle, "value", plain.replace("first-seen-order", conflictOrder)).status).toBe("unsat");
  });

  it("tries a user's rule whether or not its tier is listed", () => {
    const rule = lemma("xor-of-equals", (p, q) => ({ given: [bv.equals(bv.bitXor(p, q), 0n)], oneOf: [eq(p, q)] }), {
      tier: "mine",
    });
    const formulas = [bv.equals(bv.bitXor(x, y), 0n), bv.ult(x, y)];
    const outcome = (tiers: string[]) =>
      run(formulas, "lemma", bareEngine({ ...WORDS_ONLY, tiers, patience: 2e5 }).add(rule));
    expect(outcome(["mine", "saturation"])).toMatchObject({ status: "unsat", statistics: { "rule.xor-of-equals": 1 } });
    expect(outcome([]).status).toBe("unsat");
    expect(run(formulas, "lemma", bareEngine({ ...WORDS_ONLY, tiers: [], patience: 2e5 })).status).toBe("unknown");
    expect(() => waterfall({ teirs: [] } as never)).toThrow(ConfigurationError);
  });

  it("decides bitwise operations and shifts by the bit rules, all positions and amounts at once", () => {
    const small = words(16);
    const sides = [
      bv.lshr(bv.bitAnd(small.x, small.y), small.z),
      bv.bitAnd(bv.lshr(small.x, small.z), bv.lshr(small.y, small.z)),
    ];
    const { status, statistics } = run([not(eq(sides[0], sides[1]))], "value", bareEngine({ patience: 0 }));
    expect([status, statistics["polysat.splits"]]).toEqual(["unsat", 1]);
  });

  it("enforces an atom of its own lemmas once a later check asserts it", () => {
    const solver = solverFor(
      [bv.ule(x, y), bv.ule(y, z)],
      plain.replace(
        "previous-value",
        valueChoice("falling", ({ variable }) => BigInt(-variable.id)),
      ),
    );
    const atoms: Term[] = [];
    solver.events.on("lemma", ({ clause }) => atoms.push(...clause));
    solver.push();
    solver.assert(bv.ult(z, n(50)));
    expect(solver.check().status).toBe("sat");
    solver.pop();
    expect(atoms.length).toBeGreaterThan(0);
    // The atoms compare x, y and z with each other and with 49 or 50, so these values tell all cases apart.
    const values = [0n, 1n, 49n, 50n, 51n];
    const points = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])));
    const models = points.map((point) => {
      const model = new Model();
      for (const [i, variable] of [x, y, z].entries()) model.assign(variable, point[i]);
      return model;
    });
    for (const literal of atoms.flatMap((atom) => [atom, not(atom)])) {
      for (const assumptions of [[literal], [literal, bv.ult(z, n(50))], [literal, bv.ule(n(50), x)]]) {
        const formulas = [...solver.assertions, ...assumptions];
        const canHold = models.some((model) => formulas.every((formula) => model.evaluate(formula)));
        expect(solver.check({ assumptions }).status, String(assumptions)).toBe(canHold ? "sat" : "unsat");
      }
    }
  });
});
