import { eq, ite, not, or } from "@polysat/core";
import { expect, test } from "vitest";
import { scripted, solverOf, toyEngine } from "../harness.js";
import { digitFamily, digits, less } from "../toys/digits.js";

const withDigits = toyEngine().add(digits());

test("an equality that only the theory's values show reaches the functions", () => {
  const { check, x, y, f, count } = solverOf(withDigits);
  expect(check(not(less(x, y)), not(less(y, x)), less(f(x), f(y))).status).toBe("unsat");
  expect(count("rule.ackermann")).toBe(1);
});

test("a congruence reaches the theory", () => {
  const { check, x, y, f, count } = solverOf(withDigits);
  expect(check(eq(x, y), less(f(x), f(y))).status).toBe("unsat");
  expect([count("rule.shared-equality"), count("rule.ackermann")]).toEqual([1, 0]);
});

test("a finite sort has room for three different results, and not for four", () => {
  const { solver, terms, digit, x, y, z, f } = solverOf(withDigits);
  const g = terms.declareFunction("g", [digit], terms.sort(terms.declareSort("U")));
  const apart = (...args) =>
    args.flatMap((a, i) => args.slice(0, i).map((b) => not(eq(terms.apply(g, [a]), terms.apply(g, [b])))));
  expect(solver.check({ assumptions: apart(x, y, z) }).status).toBe("sat");
  expect(solver.check({ assumptions: apart(x, y, z, f(x)) }).status).toBe("unsat");
});

test("two theories meet in a function from the sort of one to that of the other", () => {
  const shade = { ...digitFamily, name: "Shade" };
  const { check, terms, digit, x, y, n } = solverOf(withDigits.add(digits("lemmas", "shades", shade)));
  const symbol = terms.declareFunction("g", [digit], terms.sort(shade));
  const g = (arg) => terms.apply(symbol, [arg]);
  expect(check(less(g(x), g(y)), less(n(0), x), less(n(0), y)).status).toBe("sat");
  expect(check(less(x, n(2)), less(y, n(2))).status).toBe("unsat");
});

test("a declared sort needs no theory, and its classes get different elements", () => {
  const { check, terms, p } = solverOf(toyEngine());
  const sort = terms.sort(terms.declareSort("U"));
  const [a, b, c] = [..."abc"].map((name) => terms.variable(name, sort));
  const { model } = check(not(eq(a, b)), eq(c, ite(p, a, b)), not(eq(c, b)));
  expect([p, eq(a, c), eq(a, b)].map((formula) => model.evaluate(formula))).toEqual([true, true, false]);
  expect(check(not(p)).status).toBe("unsat");
});

test("a theory hears of equalities and disequalities between its shared terms only", () => {
  const heard = [];
  const listening = () => ({
    sorts: [digitFamily],
    equal: (a, b) => heard.push(`equal ${[a, b].sort()}`),
    distinct: (a, b) => heard.push(`distinct ${[a, b].sort()}`),
    finalCheck: () => "gave-up",
  });
  const { check, x, y, z, f, n } = solverOf(toyEngine().add(scripted(listening)));
  check(eq(x, y), not(eq(f(x), f(n(1)))), eq(z, n(0)));
  expect(heard.sort()).toEqual(["distinct (f 1),(f x)", "equal x,y"]);
});

test("an equation that was true before its sides were shared reaches the e-graph then", () => {
  const congruent = [];
  const sharing = (context) => ({
    finalCheck() {
      const isShared = context.egraph.has(f(x));
      for (const term of [f(x), f(y)]) context.share(term);
      congruent.push(context.egraph.find(f(x)) === context.egraph.find(f(y)));
      return isShared ? "consistent" : "progressed";
    },
  });
  const { check, x, y, f } = solverOf(toyEngine().add(scripted(sharing), digits()));
  expect([check(eq(x, y)).status, congruent]).toEqual(["sat", [false, true]]);
});

test("an equality that a theory states is closed under congruence", () => {
  const antisymmetry = (context) => ({
    finalCheck() {
      context.equate(x, y, [context.literal(less(x, y)) ^ 1, context.literal(less(y, x)) ^ 1]);
      return "progressed";
    },
  });
  const { check, x, y, f, count } = solverOf(toyEngine().add(scripted(antisymmetry), digits()));
  expect(check(not(or(less(x, y), less(y, x))), not(eq(f(x), f(y)))).status).toBe("unsat");
  expect(count("rule.ackermann")).toBe(0);
});

test("a sort without a theory gives unknown, never sat", () => {
  const { check, x, y } = solverOf(toyEngine());
  expect(check(not(eq(x, y)))).toEqual({ status: "unknown", reason: "no theory handles the sort Digit" });
});
