import { Configuration, Model, plugin, ScheduleToken } from "@polysat/core";
import { expect, test } from "vitest";
import { engine, solverOf } from "../harness.js";

const UNSAT = { status: "unsat", core: [] };

/** An engine that has its outcome after so much work, and logs its births. */
function worker(name, need, outcome = UNSAT, births = []) {
  return engine(name, ({ budget }) => {
    let done = 0;
    births.push(name);
    return {
      solve() {
        for (; done < need && !budget.turnIsOver; done += 1000) budget.spend(1000);
        return done < need ? { status: "paused" } : outcome;
      },
    };
  });
}

const schedule = (turns) => plugin(ScheduleToken, { name: "mine", create: () => ({ turns }) });
const portfolio = (...plugins) => solverOf(new Configuration().add(...plugins));
const gaveUp = (reason) => ({ status: "gave-up", reason });

test("without a schedule, engines take equal turns that double, and each resumes", () => {
  const { check, p, heard, count } = portfolio(worker("slow", 1e9), worker("quick", 2.5e6));
  const [turns, answers] = [heard("turn"), heard("answer")];
  expect(check(p).status).toBe("unsat");
  expect(turns.map(({ engine, work }) => `${engine} ${work / 1e6}`)).toEqual([
    "slow 1",
    "quick 1",
    "slow 2",
    "quick 2",
  ]);
  expect([answers[0].engine, count("answers.quick")]).toEqual(["quick", 1]);
  expect([count("engine.slow.work"), count("engine.quick.work")].map((work) => Math.round(work / 1e5))).toEqual([
    30, 25,
  ]);
});

test("an engine is not made before its first turn", () => {
  const births = [];
  const { check, p } = portfolio(worker("first", 0, UNSAT, births), worker("second", 0, UNSAT, births));
  check(p);
  expect(births).toEqual(["first"]);
});

test("an engine that gave up gets no further turn in this check, and one in the next", () => {
  const { check, p, heard } = portfolio(worker("shy", 0, gaveUp("too hard")), worker("steady", 2e6));
  const turns = heard("turn");
  check(p);
  check();
  expect(turns.map(({ engine }) => engine)).toEqual(["shy", "steady", "steady", "shy", "steady"]);
});

test("when all have given up, the answer has each reason once", () => {
  const { check, p } = portfolio(...["x", "y", "x"].map((reason, i) => worker(`e${i}`, 0, gaveUp(reason))));
  expect(check(p)).toEqual({ status: "unknown", reason: "x; y" });
});

test("a schedule sees the query and the work done, and the answer is unknown if its turns run out", () => {
  const seen = [];
  function* turns(query, [a, b]) {
    yield { engine: b, work: 50_000 };
    seen.push(String(query.frames[0].formulas), a.spent, Math.round(b.spent / 1e4));
  }
  const { check, p } = portfolio(worker("a", 0), worker("b", 1e9), schedule(turns));
  expect(check(p)).toEqual({ status: "unknown", reason: "the schedule ran out of turns" });
  expect(seen).toEqual(["p", 0, 5]);
});

test("a turn for an engine that was not offered is an error", () => {
  const { check, p } = portfolio(
    worker("a", 0),
    schedule(() => [{ engine: { name: "a" }, work: 1 }]),
  );
  expect(() => check(p)).toThrow("an engine it was not offered");
});

test("facts pass to the other engines once, unless they are assertions", () => {
  const seen = [];
  const finder = engine("finder", () => ({ solve: () => ({ status: "paused" }), takeFacts: () => [p, q] }));
  const reader = engine("reader", ({ budget }) => ({
    solve: ({ facts }) => (seen.push(String(facts)) < 2 ? (budget.spend(1e6) ?? { status: "paused" }) : UNSAT),
  }));
  const turns = (_, [a, b]) => [a, b, a, b].map((contender) => ({ engine: contender, work: 1 }));
  const { check, p, q, count } = portfolio(finder, reader, schedule(turns));
  check(p);
  expect([seen, count("schedule.shared-facts")]).toEqual([["q", "q"], 1]);
});

test.each([
  [{ work: 500_000 }, "work limit"],
  [{ timeout: 0 }, "timeout"],
  [{ stop: () => "asked to" }, "asked to"],
])("the limit %o gives unknown, and leaves the solver usable", (limits, reason) => {
  const { solver, p } = portfolio(worker("a", 2e6));
  solver.assert(p);
  expect(solver.check(limits)).toEqual({ status: "unknown", reason });
  expect(solver.check().status).toBe("unsat");
});

test("an engine that a limit unwound is never used again", () => {
  const births = [];
  const { solver, p } = portfolio(worker("a", 2e6, UNSAT, births));
  solver.assert(p);
  for (const work of [500_000, 1e7, 1e7]) solver.check({ work });
  expect(births).toEqual(["a", "a"]);
});

test("a check in steps locks the assertions until it is ended", () => {
  const { solver, p } = portfolio(worker("a", 1e7));
  solver.assert(p);
  const steps = solver.steps();
  expect(steps.next().done).toBe(false);
  expect(() => solver.assert(p)).toThrow("in the middle of a check");
  steps.return(undefined);
  expect(solver.check().status).toBe("unsat");
});

test("a wrong model is an internal error, not an answer", () => {
  const { solver, check, p, q } = portfolio(worker("liar", 0, { status: "sat", model: new Model() }));
  expect(() => solver.check({ assumptions: [q] })).toThrow("the model from liar violates q");
  expect(() => check(p)).toThrow("the model from liar violates p");
});
