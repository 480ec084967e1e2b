import { and, eq, eqOp, not, or, preprocessPass } from "@polysat/core";
import { expect, test } from "vitest";
import { solverOf, toyEngine } from "../harness.js";
import { digits, less } from "../toys/digits.js";

const pass = (name, run) => preprocessPass(name, name, run);
const withPasses = (...passes) => solverOf(toyEngine().add(digits(), ...passes));

/** Logs each goal. */
const spy = (log) => pass("spy", ({ formulas }) => void log.push(formulas.join(" ")));

/** Solves one equation between a variable and a leaf. */
const solveOne = pass("solve-one", (goal) => {
  for (const { args } of goal.formulas.filter(({ op }) => op === eqOp)) {
    const [a, b] = args[0].isVariable ? args : args.toReversed();
    if (a !== b && a.isVariable && b.args.length === 0 && !goal.isFrozen(a)) return goal.define(a, b);
  }
});

test("a goal is flat, and has no repetition and no true", () => {
  const log = [];
  const { check, terms, p, q, r } = withPasses(spy(log));
  check(and(p, not(or(q, r))), terms.true, p);
  expect(log).toEqual(["p (not q) (not r)"]);
});

test("each assertion is preprocessed once", () => {
  const log = [];
  const { solver, check, p, q, r } = withPasses(spy(log));
  check(p);
  solver.push();
  check(q);
  check();
  solver.pop();
  check(r);
  expect(log).toEqual(["p", "q", "r"]);
});

test("passes run in rounds while the goal changes, and the model gets the eliminated variables back", () => {
  const { check, x, y, z, n, heard, count } = withPasses(solveOne);
  const passes = heard("pass");
  const { model } = check(eq(x, y), eq(y, z), eq(z, n(2)));
  expect([x, y, z].map((variable) => model.evaluate(variable))).toEqual([2n, 2n, 2n]);
  expect(passes.flatMap(({ definitions }) => definitions.map((pair) => pair.join(":=")))).toEqual([
    "x:=y",
    "y:=z",
    "z:=2",
  ]);
  expect([count("pass.solve-one"), count("answers.preprocessing")]).toEqual([3, 1]);
});

test("passes that undo each other come to an end", () => {
  const { check, p, q, count } = withPasses(pass("reverse", (goal) => goal.replace(goal.formulas.toReversed())));
  expect(check(p, q).status).toBe("sat");
  expect(count("pass.reverse")).toBeGreaterThan(1);
});

test("a definition holds for later assertions and assumptions, and ends with its scope", () => {
  const { solver, check, x, n } = withPasses(solveOne);
  solver.push();
  expect(check(eq(x, n(1))).status).toBe("sat");
  expect(solver.check({ assumptions: [less(n(0), x), less(x, n(1))] }).core).toEqual([less(x, n(1))]);
  expect(check(less(n(1), x)).status).toBe("unsat");
  solver.pop();
  expect(check(less(n(1), x)).model.evaluate(x)).toBe(2n);
});

test("a variable that an engine has seen is frozen, until its scope is popped", () => {
  const { solver, check, x, y, n, count } = withPasses(solveOne);
  solver.push();
  check(less(x, y));
  expect([check(eq(x, n(2))).status, count("pass.solve-one")]).toEqual(["unsat", 0]);
  solver.pop();
  expect([check(eq(x, n(2))).status, count("pass.solve-one")]).toEqual(["sat", 1]);
});

test.each(["assertion", "assumption"])("a choice that lost solutions is taken back for a later %s", (kind) => {
  const choosing = pass("choose", (goal) => {
    if (goal.closed && goal.formulas.includes(or(p, q))) goal.choose(p, terms.true);
  });
  const { solver, terms, check, p, q } = withPasses(choosing);
  expect(check(or(p, q)).model.evaluate(p)).toBe(true);
  const { model } = kind === "assertion" ? check(not(p)) : solver.check({ assumptions: [not(p)] });
  expect([model.evaluate(p), model.evaluate(q)]).toEqual([false, true]);
});

test("a limit in the middle of a pass leaves no definition behind", () => {
  let cost = 1e6;
  const costly = pass("costly", (goal, { budget }) => {
    if (cost > 0) goal.define(x, n(0));
    budget.spend(cost);
  });
  const { solver, x, n } = withPasses(costly);
  solver.assert(less(n(0), x));
  expect(solver.check({ work: 1e5 })).toEqual({ status: "unknown", reason: "work limit" });
  cost = 0;
  expect(solver.check().status).toBe("sat");
});

test.each([
  ["a cycle of definitions", (goal, { x, y, f }) => goal.define(x, f(y)) ?? goal.define(y, f(x)), /is cyclic/],
  ["a definition of another sort", (goal, { x, p }) => goal.define(x, p), "x cannot be defined as p"],
  ["the definition of a frozen variable", (goal, { z, n }) => goal.define(z, n(0)), "z is frozen"],
  ["a choice in an open goal", (goal, { x, n }) => goal.choose(x, n(0)), "the goal is not closed"],
  ["a dropped assertion", (goal) => goal.replace([]), /the model .* violates \(< x y\)/],
])("%s is an internal error", (_, fault, message) => {
  let isArmed = false;
  const symbols = withPasses(pass("faulty", (goal) => isArmed && fault(goal, symbols)));
  const { check, x, y, z, n } = symbols;
  check(less(z, n(2)));
  isArmed = true;
  expect(() => check(less(x, y))).toThrow(message);
});
