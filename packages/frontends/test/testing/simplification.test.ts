import { andOp, eq, eqOp, not, preprocessPass, rewrite } from "@polysat/core";
import { checkPass, checkRewrite, PluginFault } from "@polysat/frontends/testing";
import * as bv from "@polysat/theory-bv";
import { describe, expect, test } from "vitest";

const { add, bitAnd, bitOr, constantLike, identity, mul, udiv, ule, ult, widthOf, zero } = bv;

function faultOf(check) {
  try {
    check();
  } catch (fault) {
    if (fault instanceof PluginFault) return fault.message;
    throw fault;
  }
  return "no fault";
}

describe("checkRewrite", () => {
  const quick = { runs: 5 };

  test("passes what is sound", () => {
    const absorb = identity("absorb", (x, y) => [bitAnd(x, bitOr(x, y)), x]);
    const shorter = rewrite("shorter", [bv.uleOp], ({ table }, a, b) =>
      a.op === bv.lshrOp && a.args[0] === b ? table.true : undefined,
    );
    expect(faultOf(() => checkRewrite(absorb, quick))).toBe("no fault");
    expect(faultOf(() => checkRewrite(shorter, { ...quick, examples: (x, y) => [ule(bv.lshr(x, y), x)] }))).toBe(
      "no fault",
    );
  });

  test("shows a false identity at the narrowest width", () => {
    const cancel = identity("cancel", (x, y) => [udiv(mul(x, y), y), x]);
    expect(faultOf(() => checkRewrite(cancel))).toBe(
      'the rewrite "cancel" is false over (_ BitVec 1)\n  (bvudiv (bvmul x y) y) → x\n  x = 0, y = 0',
    );
  });

  test("finds a fault that only wide words have, and shrinks the values", () => {
    const mask = identity("mask", (x, y) => [bitAnd(mul(x, y), constantLike(x, 2n ** 64n - 1n)), mul(x, y)]);
    expect(faultOf(() => checkRewrite(mask, quick))).toMatch(
      /is false over \(_ BitVec 256\)\n.*\n {2}x = \d+, y = \d+$/,
    );
  });

  test("finds a condition that is too weak", () => {
    const isConstant = (c) => c.value !== undefined;
    const weak = identity("weak", (c, x) => [eq(mul(c, x), zero(x)), eq(x, zero(x))], isConstant);
    expect(faultOf(() => checkRewrite(weak))).toMatch(/"weak" is false over \(_ BitVec [12]\)/);
  });

  test("finds a false rule in code without examples, and shrinks the term", () => {
    const greedy = rewrite("greedy", [bv.udivOp], (_, a) => a);
    expect(faultOf(() => checkRewrite(greedy, { widths: [256] }))).toMatch(/\n {2}\(bvudiv \S+ \S+\) → \S+\n/);
  });

  test("finds a rule that relies on another to come first", () => {
    const late = rewrite("late", [bv.uremOp], (_, a, b) =>
      a.op === bv.mulOp && b.value !== undefined && b.value <= 1n ? zero(a) : undefined,
    );
    const examples = (x, y) => [bv.urem(mul(x, y), bv.one(x))];
    expect(faultOf(() => checkRewrite(late, { examples }))).toMatch(/"late" is false/);
  });

  test.each([
    [rewrite("idle", [bv.mulOp], () => undefined), /"idle" never fired/],
    [rewrite("resort", [bv.mulOp], ({ table }) => table.true), /"resort" changes the sort/],
    [rewrite("crash", [bv.mulOp], (_, a) => a.args[5].args[0]), /"crash" fails: it threw TypeError/],
    [rewrite("swap", [bv.mulOverflowsOp], (_, a, b) => bv.mulOverflows(b, a)), /"swap" is in a cycle/],
    [identity("loop", (x, y) => [mul(x, y), mul(y, x)]), /"loop" would never end/],
    [
      identity(
        "spelt",
        (x, y) => [
          [ule(bitAnd(x, y), x), x.table.true],
          [ule(bv.sub(x, x), y), x.table.true],
        ],
        { about: [bv.uleOp] },
      ),
      /"spelt" does not fire on its left side/,
    ],
  ])("reports $0.name", (rule, fault) => {
    expect(faultOf(() => checkRewrite(rule, { widths: [4], runs: 2 }))).toMatch(fault);
  });

  test("takes nothing but rewrites", () => {
    expect(() => checkRewrite(bv.lemmaRules[0])).toThrow(/of the kind "rewrites" is expected/);
  });
});

describe("checkPass", () => {
  /** A pass that acts on the first formula that compares a variable with a constant. */
  const onBound = (act) =>
    preprocessPass("planted", "", (goal) => {
      const bound = goal.formulas.find(({ op, args }) => op === bv.uleOp && args[0].isVariable && args[1].value);
      if (bound !== undefined) act(goal, bound.args[0], bound);
    });
  const usedOnce = (goal, x) => goal.formulas.filter((formula) => String(formula).includes(String(x))).length === 1;
  const examples = (x, y) => {
    const bound = ule(x, constantLike(x, 2n));
    return [bound, x.table.apply(andOp, [bound, ult(mul(y, y), add(x, y))])];
  };
  const check = (pass) => faultOf(() => checkPass(pass, { examples, widths: [3, 64], runs: 8 }));

  test("passes a choice, and a definition by a fresh variable", () => {
    expect(check(onBound((goal, x) => goal.closed && usedOnce(goal, x) && goal.choose(x, zero(x))))).toBe("no fault");
    const renaming = (goal, x) => goal.isFrozen(x) || goal.define(x, bv.bitNot(x.table.fresh("new", x.sort)));
    expect(check(onBound(renaming))).toBe("no fault");
  });

  const mayDefine = (goal, x) => !goal.isFrozen(x);
  test.each([
    ["gains a false solution: x = ", (goal, _, bound) => goal.replace(goal.formulas.filter((own) => own !== bound))],
    ["loses a solution: x = 0", (goal, x) => goal.replace([...goal.formulas, not(eq(x, zero(x)))])],
    ["loses a solution: x = 1", (goal, x) => mayDefine(goal, x) && goal.define(x, zero(x))],
    ["loses every solution", (goal, x) => goal.closed && goal.choose(x, bv.ones(x))],
    ["is not closed", (goal, x) => usedOnce(goal, x) && goal.choose(x, zero(x))],
    ["which is frozen", (goal, x) => goal.define(x, x.table.fresh("new", x.sort))],
    ["is cyclic", (goal, x) => mayDefine(goal, x) && goal.define(x, mul(x, x))],
    ["never changed a goal", () => {}],
  ])("reports that it %s", (fault, act) => expect(check(onBound(act))).toContain(fault));

  test("finds a wrong model, where the goal itself is right", () => {
    const careless = (goal, x) => {
      if (!goal.closed || !usedOnce(goal, x)) return;
      goal.choose(x, bv.ones(x));
      goal.replace(goal.formulas.filter((formula) => formula.args[0] !== x));
    };
    expect(check(onBound(careless))).toMatch(/gains a false solution: x = 7\n(.*\n)* {2}definition: x := #b111$/);
  });

  test("draws goals of its own, and shrinks them", () => {
    const dropsWide = preprocessPass("drops", "", (goal) =>
      goal.replace(goal.formulas.filter(({ op, args }) => op !== eqOp || !(widthOf(args[0]) > 64))),
    );
    expect(faultOf(() => checkPass(dropsWide, { runs: 4 }))).toMatch(/\n {2}before: \(= \S+ \S+\)\n {2}after: true$/);
  });
});
