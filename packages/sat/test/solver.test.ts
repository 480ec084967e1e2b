import { Budget, InternalError, LimitReached, Statistics } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { CdclSolver } from "../src/index.js";
import { fuzzSession } from "./fuzzing.js";
import { load, pigeonhole, randomThreeSat, restless, satisfies } from "./support.js";

const passive = {
  assigned() {},
  newLevel() {},
  backtrack() {},
  propagate() {},
  explain: () => [],
  decide: () => undefined,
  finalCheck: () => "accept",
};

function withVariables(count, settings) {
  const solver = new CdclSolver(settings);
  for (let variable = 0; variable < count; variable++) solver.newVariable();
  return solver;
}

describe("CdclSolver", () => {
  it("agrees with enumeration on random calls, with and without a random propagator", () => {
    const statistics = new Statistics();
    for (let seed = 0; seed < 300; seed++) expect(() => fuzzSession(seed, statistics), `seed ${seed}`).not.toThrow();
    for (const name of ["eliminated", "substituted", "restored", "subsumed", "forgotten", "restarts", "mended"]) {
      expect(statistics.counter(`sat.${name}`).value, name).toBeGreaterThan(0);
    }
  });

  it("takes no clauses, repeated and opposed literals, and the empty clause", () => {
    const solver = withVariables(2);
    expect(solver.solve()).toBe("sat");
    solver.addClause([0, 0, 0]);
    solver.addClause([2, 1, 3]);
    expect([solver.solve(), solver.value(0)]).toEqual(["sat", 1]);
    solver.addClause([]);
    expect([solver.solve([2]), solver.failedAssumptions()]).toEqual(["unsat", []]);
  });

  it("rejects bad literals and options, and loses nothing", () => {
    const solver = withVariables(1);
    for (const literal of [2, -1, 0.5, Number.NaN]) expect(() => solver.addClause([0, literal])).toThrow(RangeError);
    expect(() => solver.solve([7])).toThrow("7 is not a literal of this solver");
    expect(solver.solve([1])).toBe("sat");
    expect(() => new CdclSolver({ reduceInterval: 0 })).toThrow('"reduceInterval" cannot be 0');
    expect(() => new CdclSolver({ speed: 1 })).toThrow('no option "speed"');
  });

  it("names only the assumptions that fail", () => {
    const solver = withVariables(4);
    solver.addClause([1, 2]);
    solver.addClause([3, 5]);
    expect(solver.solve([6, 0, 4])).toBe("unsat");
    expect(solver.failedAssumptions().toSorted()).toEqual([0, 4]);
  });

  it("searches alike with and without pauses, and otherwise with a seed", () => {
    const run = (turn, seed) => {
      const settings = { budget: new Budget(), statistics: new Statistics(), seed };
      const solver = load(randomThreeSat(3, 130, 4.6), new CdclSolver(settings));
      do settings.budget.startTurn(turn);
      while (solver.solve() === "paused");
      return settings.statistics.toJSON();
    };
    expect(run(50, 0)).toEqual(run(1e12, 0));
    expect(run(1e12, 1)).not.toEqual(run(1e12, 0));
  });

  it("stops at a limit, and is as new after a reset", () => {
    const budget = new Budget();
    const solver = load(pigeonhole(12), new CdclSolver({ ...restless, budget }));
    budget.limit({ work: 300_000 });
    expect(() => solver.solve()).toThrow(LimitReached);
    budget.limit({});
    solver.reset();
    const clauses = randomThreeSat(1, 150, 3.5);
    expect(load(clauses, solver).solve()).toBe("sat");
    expect(satisfies(solver, clauses)).toBe(true);
  });

  it("follows preferences, and decides an urgent variable first", () => {
    const solver = withVariables(3);
    solver.addClause([3, 5]);
    solver.prefer(2);
    solver.prefer(4, true);
    solver.solve();
    expect([0, 2, 4].map((literal) => solver.value(literal))).toEqual([-1, -1, 1]);
  });

  it("gives values to a long chain of eliminated variables, and restores them for later clauses", () => {
    const statistics = new Statistics();
    const clauses = randomThreeSat(1, 100, 4);
    const [first, last] = [200, 40_000];
    for (let link = first; link < last; link += 2) clauses.push([link ^ 1, link + 2], [link, link + 3]);
    const solver = load(clauses, new CdclSolver({ ...restless, inprocessingConflicts: 5, statistics }));
    expect([solver.solve(), satisfies(solver, clauses)]).toEqual(["sat", true]);
    expect(statistics.counter("sat.substituted").value).toBeGreaterThan(19_000);
    solver.addClause([last]);
    expect(solver.solve([first + 3])).toBe("unsat");
    expect([solver.solve(), solver.value(first + 100)]).toEqual(["sat", 1]);
  });
});

describe("the propagator hook", () => {
  it("keeps the trail for a clause that is unit at a lower level, and propagates it again after backtracking", () => {
    const solver = withVariables(5);
    const backtracks = [];
    const script = [0, 2, 4, [1, 8], [3, 5]];
    solver.connect({
      ...passive,
      backtrack: (level) => backtracks.push(level),
      decide() {
        const next = script.shift();
        if (!Array.isArray(next)) return next;
        solver.addClause(next);
        return undefined;
      },
    });
    expect(solver.solve()).toBe("sat");
    expect([backtracks, solver.value(8), solver.levelOf(8)]).toEqual([[2], 1, 2]);
  });

  it("takes thousands of clauses and variables in a final check", () => {
    const solver = withVariables(3);
    const clauses = [];
    solver.connect({
      ...passive,
      finalCheck() {
        if (clauses.length > 0) return "accept";
        const outputs = Array.from({ length: 3000 }, () => solver.newVariable());
        clauses.push(
          ...outputs.map((output, index) => [2 * (index % 3), output]),
          outputs.map((output) => output ^ 1),
        );
        for (const clause of clauses) solver.addClause(clause);
        return "continue";
      },
    });
    expect([solver.solve(), satisfies(solver, clauses)]).toEqual(["sat", true]);
  });

  it("reports a propagator that gives up, or explains with a literal that is not true", () => {
    const solver = withVariables(3);
    solver.connect({ ...passive, finalCheck: () => "give-up" });
    expect(solver.solve()).toBe("unknown");

    const misled = withVariables(3);
    misled.observe(0);
    misled.observe(2);
    misled.connect({ ...passive, assigned: (literal) => literal === 0 && misled.imply(2), explain: () => [4] });
    expect(() => misled.solve([0, 3])).toThrow(InternalError);
  });
});
