import { eq, not, or } from "@polysat/core";
import { describe, expect, test } from "vitest";
import { mark, scripted, solverOf, toyEngine } from "../harness.js";
import { digits, less } from "../toys/digits.js";

/** The digits, and beside them a theory whose `act` is called once, from the given method. */
function withOneAct(method, act, options = {}) {
  let isDone = false;
  const once = (context) => ({
    [method]() {
      const acts = !isDone && (method === "finalCheck" || context.trail.level >= 2);
      isDone ||= acts;
      if (acts) act(context, symbols);
      return method === "finalCheck" ? (acts ? "progressed" : "consistent") : undefined;
    },
  });
  const symbols = solverOf(toyEngine(options).add(scripted(once), digits()));
  return symbols;
}

describe.each(["propagate", "decide", "finalCheck"])("a lemma from %s", (method) => {
  test("may be false, and undoes the decisions against it", () => {
    let truths = [];
    const { check, x, y, p, q } = withOneAct(method, (context) => {
      const clause = [less(x, y), eq(x, y), less(y, x)];
      truths = clause.map((formula) => context.truth(context.literal(formula)));
      context.lemma(clause, "total");
    });
    const { status } = check(not(eq(x, y)), or(less(x, y), less(y, x), p, q));
    expect([truths, status]).toEqual([[-1, -1, -1], "sat"]);
  });

  test("may be a unit with a new atom, which then holds at level 0", () => {
    let probe = () => [];
    const { solver, check, x, p, q, r, count } = withOneAct(method, (context) => {
      context.lemma([not(less(x, x))], "irreflexive");
      const literal = context.literal(less(x, x));
      probe = () => [context.truth(literal), context.levelOf(literal)];
    });
    expect(check(or(p, q, r)).status).toBe("sat");
    expect(solver.check({ assumptions: [less(x, x)] })).toEqual({ status: "unsat", core: [less(x, x)] });
    expect([probe(), count("rule.irreflexive")]).toEqual([[-1, 0], 1]);
  });

  test("may be false at a level below the current one, or at level 0", () => {
    const { check, x, y, p, q, r, heard } = withOneAct(method, (context) => {
      context.lemma([not(less(x, y)), not(less(y, x))], "asymmetric");
    });
    const lemmas = heard("lemma");
    expect(check(or(p, q, r), less(x, y), less(y, x)).status).toBe("unsat");
    expect(lemmas.map(({ rule, role, clause }) => `${rule} ${role} ${clause}`)).toEqual([
      "asymmetric lemma (not (< x y)),(not (< y x))",
    ]);
  });
});

describe("a lazy reason", () => {
  /** `x < y` implies `not y < x`. Returns the answer, and how often the reason was asked for. */
  function run(formulas) {
    let asked = 0;
    const asymmetry = (context) => ({
      claims: (term) => term === less(x, y),
      assigned(_formula, value, literal) {
        if (value) context.imply(context.literal(less(y, x)) ^ 1, () => [literal].filter(() => ++asked));
      },
    });
    const symbols = solverOf(toyEngine().add(scripted(asymmetry), digits()), { checkContracts: false });
    const { x, y } = symbols;
    return [symbols.check(...formulas(symbols)).status, asked];
  }

  test("is not asked for without a conflict", () => {
    expect(run(({ x, y, p }) => [or(p, less(x, y)), or(p, less(y, x), eq(x, x))])).toEqual(["sat", 0]);
  });

  test("is asked for by a conflict that rests on it", () => {
    const formulas = ({ x, y, p, q }) => [or(p, less(x, y)), or(p, less(y, x), q), or(p, less(y, x), not(q))];
    expect(run(formulas)).toEqual(["sat", 1]);
  });
});

test("an implication of a false literal is a conflict", () => {
  const asymmetry = (context) => ({
    finalCheck() {
      context.imply(context.literal(less(y, x)) ^ 1, context.literal(less(x, y)), "asymmetric");
      return "progressed";
    },
  });
  const { check, x, y, heard } = solverOf(toyEngine().add(scripted(asymmetry), digits()));
  const lemmas = heard("lemma");
  expect(check(less(x, y), less(y, x)).status).toBe("unsat");
  expect(lemmas).toMatchObject([{ rule: "asymmetric", role: "conflict" }]);
  expect(lemmas[0].clause.map(String)).toEqual(["(not (< y x))", "(not (< x y))"]);
});

test("a conflict is pending until the backtrack", () => {
  const pending = [];
  const insisting = (context) => ({
    finalCheck() {
      const literal = context.literal(mark(p));
      pending.push(context.inConflict);
      if (context.truth(literal) === 1) return "consistent";
      context.conflict([literal ^ 1]);
      pending.push(context.inConflict);
      return "progressed";
    },
  });
  const { check, p, q } = solverOf(toyEngine().add(scripted(insisting)));
  expect([check(or(not(q), mark(p)), or(p, not(mark(p)))).status, pending]).toEqual(["sat", [false, true, false]]);
});

test("a theory's decision is followed, and its preferred phase too", () => {
  const steering = (context) => ({
    register: (term) => context.prefer(context.literal(term.args[0])),
    decide: () => [context.literal(mark(p))].find((literal) => context.truth(literal) === 0),
  });
  const { check, p, q, heard } = solverOf(toyEngine().add(scripted(steering, "steering")));
  const decisions = heard("decision");
  const { model } = check(or(q, mark(p)));
  expect([model.evaluate(p), model.evaluate(q)]).toEqual([true, false]);
  expect(decisions.map(({ theory, formula }) => `${theory} ${formula}`)).toEqual(["steering (mark p)"]);
});

test("a theory that gives up makes the answer unknown, but leaves a refutation standing", () => {
  const { check, p } = solverOf(toyEngine().add(scripted(() => ({ finalCheck: () => "gave-up" }), "shy")));
  expect(check(mark(p))).toEqual({ status: "unknown", reason: 'the theory "shy" gave up' });
  expect(check(not(mark(p))).status).toBe("unsat");
});
