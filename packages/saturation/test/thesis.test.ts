/** The examples of Jakob Rath's doctoral thesis (TU Wien), by their numbers there. */
import { describe, expect, test } from "vitest";
import type { Literal, SimplificationRule } from "../src/index.js";
import { BacktrackingSubsumption, Clause, Prover, SatSubsumption, subsumes } from "../src/index.js";
import { Demodulation } from "../src/simplification/demodulation.js";
import { subsumption, subsumptionResolution } from "../src/simplification/subsumption.js";
import { backwardRule, conditionKeys, forwardRule } from "../src/simplification/subsumption-demodulation.js";
import { MultiLiteralMatcher } from "../src/subsumption/backtracking.js";
import { MatchTable } from "../src/subsumption/match-table.js";
import { Matcher } from "../src/terms/matcher.js";
import { Unifier } from "../src/terms/unifier.js";
import { backward, forward } from "./active-set.js";
import { Notation, only } from "./notation.js";

const demodulation: SimplificationRule = (context) => new Demodulation(context);

/** Checks both directions of a rule. `symbols` fixes the precedence, smallest first. */
function expectRule(rules: SimplificationRule[], side: string, main: string, result?: string, symbols: string[] = []) {
  const notation = new Notation();
  for (const symbol of symbols) notation.term(symbol);
  const outcomes = [forward(rules[0], notation, side, main), backward(rules[rules.length - 1], notation, side, main)];
  const expected = result === undefined || result === "deleted" ? result : notation.show(notation.clause(result));
  expect(outcomes).toEqual([expected, expected]);
}

const conditional = [forwardRule(undefined), backwardRule(undefined)];

describe("demodulation and subsumption", () => {
  test("Example 1: a unit equality demodulates, and a conditional one needs subsumption demodulation", () => {
    const guard = "~le(zero,I) | ~lt(I,n)";
    const precedence = ["g(I)", "f(I)"];
    expectRule([demodulation], "f(I) = g(I)", `${guard} | p(f(I))`, `${guard} | p(g(I))`, precedence);
    expectRule([demodulation], `${guard} | f(I) = g(I)`, `${guard} | p(f(I))`, undefined, precedence);
    expectRule(conditional, `${guard} | f(I) = g(I)`, `${guard} | p(f(I))`, `${guard} | p(g(I))`, precedence);
  });

  test("Example 4: clauses that unify need not match", () => {
    const notation = new Notation();
    const [p, q] = notation.clause("p(X,Y) | q(X,Y)");
    const [pInstance, qInstance] = notation.clause("p(c,d) | q(c,Z)");
    const matcher = new Matcher(notation.budget);
    expect(matcher.match(p, pInstance)).toBe(true);
    expect(matcher.match(q, qInstance)).toBe(false);
    matcher.undo();
    expect(matcher.match(q, qInstance)).toBe(true);
    expect(subsumes([p, q], [pInstance, qInstance])).toBeUndefined();
    const unifier = new Unifier(notation.terms);
    const pair = (first: Literal, second: Literal) => notation.terms.term("pair", [first, second]);
    expect(unifier.unify(pair(p, q), 0, pair(pInstance, qInstance), 0)).toBe(true);
    expect(["X", "Y", "Z"].map((name) => unifier.apply(notation.term(name), 0))).toEqual(
      ["c", "d", "d"].map((name) => notation.term(name)),
    );
  });

  test("Example 5: demodulation", () => {
    expectRule([demodulation], "f(f(X)) = f(X)", "p(f(f(c))) | q(d)", "p(f(c)) | q(d)");
  });

  test("demodulation spares a clause that is smaller than the equality's instance", () => {
    expectRule([demodulation], "f(X) = b", "f(c) = a", undefined, ["a", "b"]);
    expectRule([demodulation], "f(X) = a", "f(c) = b", "a = b", ["a", "b"]);
    expectRule([demodulation], "f(X) = b", "f(c) != a", "b != a", ["a", "b"]);
  });

  test("Example 6: subsumption", () => {
    const notation = new Notation();
    const [side, main] = ["p(X) | q(f(X))", "p(f(c)) | p(g(c)) | q(f(c)) | q(f(g(c))) | q(Y)"];
    const substitution = subsumes(notation.clause(side), notation.clause(main));
    expect(substitution).toEqual(new Map([[notation.term("X"), notation.term("g(c)")]]));
    expectRule([subsumption], side, main, "deleted");
  });

  test("Example 7: subsumption is on multisets, and the factor subsumes both clauses", () => {
    expectRule([subsumption], "p(X) | p(Y)", "p(f(c))");
    expectRule([subsumption], "p(X) | p(Y)", "p(f(c)) | q(c)");
    expectRule([subsumption], "p(Z)", "p(f(c))", "deleted");
    expectRule([subsumption], "p(Z)", "p(X) | p(Y)", "deleted");
  });

  test("Definition 5: subsumption resolution is on sets", () => {
    expectRule([subsumptionResolution], "p(X) | q(X) | q(Y)", "~p(a) | q(a)", "q(a)");
    expectRule([subsumptionResolution], "p(X) | q(X)", "~p(a) | q(b)");
    expectRule([subsumptionResolution], "p(X) | ~p(Y)", "p(a)");
  });
});

describe("subsumption demodulation", () => {
  const side8 = "f(g(X)) = g(X) | q1(X) | q2(Y)";
  const main8 = "p(f(g(c))) | q1(c) | q1(d) | q2(f(g(d)))";
  const result8 = "p(g(c)) | q1(c) | q1(d) | q2(f(g(d)))";

  test("Example 8: it applies where demodulation does not", () => {
    expectRule(conditional, side8, main8, result8);
    expectRule([demodulation], side8, main8);
  });

  test("Example 9: the instance of the equality decides its direction, if it has one", () => {
    const side = "f(g(X)) = g(Y) | q1(X) | q2(Y)";
    expectRule(conditional, side, "p(f(g(c))) | q1(c) | q2(c)", "p(g(c)) | q1(c) | q2(c)");
    expectRule(conditional, side, "p(g(f(g(c)))) | q1(c) | q2(f(g(c)))", "p(f(g(c))) | q1(c) | q2(f(g(c)))");
    expectRule(conditional, side, "p(f(g(c))) | q1(c) | q2(Z)");
  });

  test("Example 10: the main premise is never instantiated", () => {
    expectRule(conditional, "f(c) = c | q(d)", "p(f(c)) | q(X)");
  });

  test.each([
    ["forward", { fsd: true, bsd: false }, [side8, main8]],
    ["backward", { fsd: false, bsd: true }, [main8, side8]],
    [undefined, { fsd: false, bsd: false }, [side8, main8]],
  ])("Example 11: the search replaces the main premise (%s)", (direction, options, premises) => {
    const notation = new Notation();
    const prover = new Prover(only("goal-directed", options));
    const replaced: unknown[] = [];
    prover.events.on("simplified", ({ rule, clause, replacement }) => {
      if (rule.endsWith("subsumption-demodulation"))
        replaced.push([rule, clause.state, notation.show(replacement?.literals)]);
    });
    const statements = notation.axioms(...premises, "~p(e) | ~q1(e) | ~q2(e)");
    expect(prover.prove(notation.terms, statements).status).toBe("sat");
    const expected = [`${direction}-subsumption-demodulation`, "removed", notation.show(notation.clause(result8))];
    expect(replaced).toEqual(direction === undefined ? [] : [expected]);
  });

  test("Example 12: matching picks the equality and a partial substitution, which the rewritten term extends", () => {
    const notation = new Notation();
    const [side, main] = ["f(X,Y) = Y | q(X)", "p(f(c,d)) | q(c)"];
    const search = new MultiLiteralMatcher(notation.budget);
    expect(search.start(notation.clause(side), notation.clause(main), "demodulation") && search.next()).toBe(true);
    expect(search.equality).toBe(0);
    expect(search.matcher.instantiate(notation.terms, notation.term("X"))).toBe(notation.term("c"));
    expect(search.matcher.instantiate(notation.terms, notation.term("Y"))).toBeUndefined();
    expect(search.next()).toBe(false);
    expectRule(conditional, side, main, "p(d) | q(c)");
  });

  test("Example 13 and Theorem 3: a literal outside the condition must be greater than the equality", () => {
    const notation = new Notation();
    expect(notation.order.compare(notation.term("f(X,Y)"), notation.term("Y"))).toBe("greater");
    expect(notation.order.greaterLiteral(notation.literal("p(f(c,d))"), notation.literal("f(c,d) = d"))).toBe(true);
    const side = "f(X,Y) = Y | q(X)";
    expectRule(conditional, side, "f(c,d) = c | q(c)", undefined, ["c", "d"]);
    expectRule(conditional, side, "f(c,d) = c | q(c) | r", "d = c | q(c) | r", ["c", "d"]);
  });

  test("a term in the condition is not rewritten, nor is a variable of the side premise let through", () => {
    expectRule(conditional, "f(X) = X | q(f(X))", "q(f(c)) | r");
    expectRule(conditional, "f(X) = Y | q(X)", "q(Y) | p(f(Y))");
  });

  test("any of the equalities may rewrite, and the index covers each choice", () => {
    const side = "f(f(X)) = X | g(X) = X";
    expectRule(conditional, side, "f(f(c)) = c | p(g(c))", "f(f(c)) = c | p(c)");
    expectRule(conditional, side, "g(c) = c | p(f(f(c)))", "g(c) = c | p(c)");
    const notation = new Notation();
    const keys = (text: string) => notation.show(conditionKeys(new Clause(notation.clause(text))));
    expect(keys("f(f(a)) = a | q(a) | r")).toEqual(["q(a)"]);
    expect(keys("q(f(f(a))) | f(a) = a")).toEqual(["q(f(f(a)))"]);
    expect(keys("f(f(a)) = a | g(a) = a | r")).toEqual(["f(f(a)) = a", "g(a) = a"]);
    expect(keys("f(a) != a | q(a)")).toEqual([]);
  });

  test("the bound limits the matches that are tried", () => {
    const [side, main] = ["f(X) = X | q(X)", "q(a) | q(b) | p(f(b))"];
    expectRule([forwardRule(1), backwardRule(1)], side, main);
    expectRule([forwardRule(2), backwardRule(2)], side, main, "q(a) | q(b) | p(b)");
  });
});

describe("the SAT encoding", () => {
  const notation = new Notation();
  const side = notation.clause("p(X1,X2,X3) | p(f(X2),X4,X4)");
  const main = notation.clause("p(f(c),d,Y1) | p(f(d),c,c)");
  const terms = (text: string) => text.split(" ").map((term) => notation.term(term));

  test("Example 14: substitution constraints, and which are compatible", () => {
    const table = new MatchTable(notation.budget);
    expect(table.fill(side, main, "subsumption")).toBe(true);
    const constraints = [...Array(table.matches).keys()].map((match) => {
      const range = [table.bindingStart[match], table.bindingStart[match + 1]];
      const variables = table.variable.slice(...range).map((index) => notation.terms.variable(index));
      return [table.row[match], table.column[match], variables, table.value.slice(...range)];
    });
    expect(constraints).toEqual([
      [0, 0, terms("X1 X2 X3"), terms("f(c) d Y1")],
      [0, 1, terms("X1 X2 X3"), terms("f(d) c c")],
      [1, 1, terms("X2 X4"), terms("d c")],
    ]);
    const compatible = (...matches: number[]) => {
      const matcher = new Matcher(notation.budget);
      return matches.every((match) => table.bind(match, matcher));
    };
    expect([compatible(0, 1), compatible(0, 2)]).toEqual([false, true]);
  });

  test.each([SatSubsumption, BacktrackingSubsumption])(
    "Example 15: the model gives the substitution (%#)",
    (Engine) => {
      const substitution = new Engine().subsumes(side, main);
      expect(terms("X1 X2 X3 X4").map((variable) => substitution?.get(variable))).toEqual(terms("f(c) d Y1 c"));
    },
  );

  test("Remark 4: an equality matches in both orientations", () => {
    for (const [guard, value] of [
      ["c", "f(d)"],
      ["d", "f(c)"],
    ]) {
      const found = subsumes(notation.clause("X = f(Y) | q(Y)"), notation.clause(`f(c) = f(d) | q(${guard})`));
      expect(found?.get(notation.term("X"))).toBe(notation.term(value));
    }
  });
});
