// A signal is heard only between two steps of a check. Gaps are measured in units of work, which do not depend on the machine.
import { type Configuration, CoreSolver, type PreprocessPass, PreprocessPassToken, type Term } from "@polysat/core";
import { preset, presetNames, Solver } from "@polysat/frontends";
import { describe, expect, test } from "vitest";
import { EASY_QUERIES, WIDE_QUERIES } from "../packages/frontends/bench/scripts.js";
import { ScriptReader } from "../packages/frontends/src/smtlib/script-reader.js";

function load(text: string, configuration: Configuration = preset()): CoreSolver {
  const solver = new CoreSolver(configuration);
  for (const { formula } of new ScriptReader(solver).read(text).assertions) solver.assert(formula);
  return solver;
}

/** The most work between two yields, up to the end of the check or to the point where `isEnough` holds. */
function longestGap(solver: CoreSolver, work: number, isEnough = () => false): number {
  const steps = solver.steps({ work });
  let longest = 0;
  for (let isDone = false; !isDone && !isEnough(); ) {
    const before = solver.budget.spent;
    isDone = steps.next().done === true;
    longest = Math.max(longest, solver.budget.spent - before);
  }
  return longest;
}

const FACTORING = `(declare-const x (_ BitVec 256)) (declare-const y (_ BitVec 256)) (assert (not (bvumulo x y)))
  (assert (= (bvmul x y) (_ bv${(2n ** 61n - 1n) * (2n ** 89n - 1n)} 256)))
  (assert (bvugt x (_ bv1 256))) (assert (bvugt y (_ bv1 256)))`;

describe("the gaps between the steps of a check", () => {
  test.each(Object.keys(EASY_QUERIES))("do not grow with the input, up to the first turn: %s", (name) => {
    const solver = load(EASY_QUERIES[name](1500), preset().set({ "check.break-interval": 2000 }));
    let hasTurn = false;
    solver.events.on("turn", () => (hasTurn = true));
    const gaps: number[] = [];
    for (let steps = solver.steps(), before = 0; !steps.next().done && !hasTurn; before = solver.budget.spent) {
      gaps.push(solver.budget.spent - before);
    }
    expect(gaps.length).toBeGreaterThan(50);
    expect(Math.max(...gaps)).toBeLessThan(20_000);
  });

  test.each(Object.keys(WIDE_QUERIES))("stay short while wide circuits are built: %s", (name) => {
    const eager = preset("bitblast").set({ "bitblast.eager-cost": 1e9 });
    expect(longestGap(load(WIDE_QUERIES[name](name === "shifter" ? 8192 : 512), eager), 8e6)).toBeLessThan(2.5e6);
  });

  test("stay short while a circuit refines a model", () => {
    const solver = load(
      FACTORING,
      preset("bitblast").set({ "bitblast.first-allowance": 1e9, "bitblast.lemma-rounds": 0 }),
    );
    expect(longestGap(solver, 1.2e7)).toBeLessThan(2.5e6);
    expect(solver.statistics.toJSON()["bitblast.refine.full-circuit"]).toBeGreaterThan(0);
  });

  test("stay short in one long final check of the integer engine, which is never started again", () => {
    const solver = load(FACTORING, preset("integer").set({ "arithmetic.attempt-work": 1e9 }));
    expect(longestGap(solver, 1e7)).toBeLessThan(2.5e6);
    expect(solver.budget.spent).toBeGreaterThanOrEqual(1e7);
    expect(solver.statistics.toJSON()["engine.integer.final-checks"]).toBeLessThan(5);
  });
});

test.each(presetNames.slice(1))("breaks change nothing of a run of %s", (name) => {
  const [often, never] = [50, 1e15].map((interval) => {
    const solver = load(
      EASY_QUERIES["bounded variables"](60) + WIDE_QUERIES.divider(12).replace(/\b[xy]\b/g, "$&$&"),
      preset(name).set({ "check.break-interval": interval }),
    );
    return [solver.check({ work: 1e6 }).status, solver.statistics.toJSON()["sat.decisions"]];
  });
  expect(often).toEqual(never);
});

test("a signal ends a check during preprocessing, and the next check loses nothing", async () => {
  const solver = new Solver({ configuration: preset().set({ "check.break-interval": 1000 }) });
  solver.readSmtLib(EASY_QUERIES["single assignments"](400));
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  expect(await solver.checkAsync({ signal: controller.signal })).toEqual({ status: "unknown", reason: "aborted" });
  expect(solver.statistics["pass.substitute-variables"]).toBeUndefined();
  expect(solver.check().status).toBe("sat");
});

test("a built-in pass whose run was patched is run through the patch", () => {
  const original = preset().plugins.find(({ token }) => token === PreprocessPassToken);
  const seen: (readonly Term[])[] = [];
  const patched = {
    ...original,
    create(injector) {
      const pass = original.create(injector) as PreprocessPass;
      const run = pass.run.bind(pass);
      pass.run = (goal) => {
        run(goal);
        seen.push(goal.formulas);
      };
      return pass;
    },
  };
  load("(declare-const p Bool) (assert p)", preset().replace(original.name, patched)).check();
  expect(seen).toEqual([[]]);
});
