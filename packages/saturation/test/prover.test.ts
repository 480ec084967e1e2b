import { ConfigurationError, plugin } from "@polysat/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Formula, Statement } from "../src/index.js";
import { Clause, Prover, proverConfiguration, SimplificationRuleToken, StrategyToken } from "../src/index.js";
import { Clausifier } from "../src/preprocessing/clausifier.js";
import { variablesOf } from "../src/terms/term.js";
import { clauseText, termText } from "./arbitraries.js";
import { hasModel } from "./models.js";
import { disjunction, Notation, only, strategyNames } from "./notation.js";

const rules = proverConfiguration().plugins.filter(({ token }) => token === SimplificationRuleToken);
const provers = [
  ...strategyNames.map((name) => new Prover(only(name))),
  new Prover(only("splitting", { subsumption: "backtracking", fsd: false, bsd: false })),
];

function closedClause(notation: Notation, text: string): Formula {
  const literals = notation.clause(text);
  return { kind: "forall", variables: variablesOf(literals), body: disjunction(literals) };
}

/** The definite answers of all provers, without repeats. */
function answers(notation: Notation, formulas: readonly Formula[], work: number): string[] {
  const statements = formulas.map((formula): Statement => ({ name: "a", role: "axiom", formula }));
  const statuses = provers.map((prover) => prover.prove(notation.terms, statements, { work }).status);
  return [...new Set(statuses)].filter((status) => status !== "unknown");
}

describe("against finite models", () => {
  const predicates: [string, number][] = [
    ["p", 1],
    ["q", 2],
    ["=", 2],
  ];

  test("without functions, the answer is that of the models no larger than the constants", () => {
    const clause = clauseText(termText(["X", "Y", "a", "b", "c"], [], 0), predicates, 1, 3);
    const seen = { sat: 0, unsat: 0 };
    const property = fc.property(fc.array(clause, { minLength: 5, maxLength: 12, size: "max" }), (texts) => {
      const notation = new Notation();
      const formulas = texts.map((text) => closedClause(notation, text));
      const status = [1, 2, 3].some((size) => hasModel(formulas, notation.terms.signature, size)) ? "sat" : "unsat";
      seen[status]++;
      expect(answers(notation, formulas, 300_000)).toEqual([status]);
    });
    fc.assert(property, { seed: 6, numRuns: 50 });
    expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(5);
  });

  test("with functions, the strategies agree, and never refute what has a model", () => {
    const clause = clauseText(
      termText(
        ["X", "Y", "a", "b"],
        [
          ["f", 1],
          ["g", 2],
        ],
        1,
      ),
      predicates,
      1,
      3,
    );
    let refuted = 0;
    const property = fc.property(fc.array(clause, { minLength: 5, maxLength: 10, size: "max" }), (texts) => {
      const notation = new Notation();
      const formulas = texts.map((text) => closedClause(notation, text));
      const found = answers(notation, formulas, 30_000);
      expect(found.length).toBeLessThan(2);
      if (found[0] !== "unsat") return;
      refuted++;
      expect([1, 2].some((size) => hasModel(formulas, notation.terms.signature, size))).toBe(false);
    });
    fc.assert(property, { seed: 7, numRuns: 40 });
    expect(refuted).toBeGreaterThan(5);
  });

  test("a formula over one unary predicate is a theorem just if it holds in all models of two elements", () => {
    const notation = new Notation();
    const variables = [notation.term("X"), notation.term("Y")];
    const atoms = notation.clause("p(X) | p(Y) | r | s").map((literal): Formula => ({ kind: "literal", literal }));
    const nested = (depth: number): fc.Arbitrary<Formula> => {
      if (depth === 0) return fc.constantFrom(...atoms);
      const part = nested(depth - 1);
      return fc.oneof(
        fc.record({ kind: fc.constant("not" as const), body: part }),
        fc.record({ kind: fc.constant("iff" as const), parts: fc.tuple(part, part) }),
        fc.record({ kind: fc.constantFrom("and" as const, "or" as const), parts: fc.array(part, { maxLength: 4 }) }),
        fc.record({
          kind: fc.constantFrom("forall" as const, "exists" as const),
          variables: fc.subarray(variables, { minLength: 1 }),
          body: part,
        }),
      );
    };
    const prover = new Prover();
    const property = fc.property(nested(5), (formula) => {
      const negation: Formula = { kind: "exists", variables, body: { kind: "not", body: formula } };
      const { status } = prover.prove(notation.terms, [{ name: "goal", role: "conjecture", formula }], { work: 1e7 });
      expect(status).toBe(hasModel([negation], notation.terms.signature, 2) ? "sat" : "unsat");
    });
    fc.assert(property, { seed: 8, numRuns: 60 });
  });
});

describe("the calculus", () => {
  test.each([
    ["factoring", ["p(X) | p(Y)", "~p(X) | ~p(Y)"]],
    ["equality-resolution", ["f(X) != f(a) | p(X)", "~p(a)"]],
    ["superposition", ["f(X,a) = X", "p(f(b,Y))", "~p(b)"]],
    ["equality-factoring", ["X = a | Y = a", "b != c"]],
  ])("refutes with %s and no simplification rule", (rule, clauses) => {
    const notation = new Notation();
    const prover = new Prover(only("goal-directed").remove(...rules.map(({ name }) => name)));
    const used = new Set<string>();
    prover.events.on("generated", ({ clause }) => used.add(clause.rule));
    expect(prover.prove(notation.terms, notation.axioms(...clauses), { work: 1e7 }).status).toBe("unsat");
    expect(used).toContain(rule);
  });

  test("a derivation begins with statements, puts premises first, and ends in the empty clause", () => {
    const notation = new Notation();
    const axioms = notation.axioms("p(X) | q(Y)", "~p(a) | ~p(b)", "~q(a) | ~q(b)", "r(c)");
    const result = new Prover(only("splitting")).prove(notation.terms, axioms);
    if (result.status !== "unsat") throw new Error(result.status);
    const { derivation } = result;
    for (const [i, step] of derivation.entries()) {
      for (const premise of step.premises ?? []) expect(derivation.slice(0, i)).toContain(premise);
    }
    expect(new Set(derivation.filter((step) => !(step instanceof Clause)))).toEqual(new Set(axioms.slice(0, 3)));
    expect(derivation.at(-1)).toMatchObject({ rule: "sat-refutation", literals: [], conditions: [] });
  });

  test("saturating only the relevant axioms is no answer", () => {
    const notation = new Notation();
    const [goal, ...axioms] = notation.axioms("a != b", "q(c)", "~q(c)");
    const statements: Statement[] = [{ ...goal, role: "negated_conjecture" }, ...axioms];
    const filtered = new Prover(only("relevant-axioms")).prove(notation.terms, statements);
    expect(filtered).toEqual({ status: "unknown", reason: "incomplete" });
    expect(new Prover().prove(notation.terms, statements).status).toBe("unsat");
  });

  test("nested equivalences and wide disjunctions give linearly many clauses", () => {
    const notation = new Notation();
    const atom = (name: string): Formula => ({ kind: "literal", literal: notation.literal(name) });
    const indices = [...Array(200).keys()];
    const chain = indices.reduce((rest, i): Formula => ({ kind: "iff", parts: [atom(`p${i}`), rest] }), atom("q"));
    const parts = indices.map((i): Formula => ({ kind: "and", parts: [atom(`p${i}`), atom(`q${i}`)] }));
    for (const formula of [chain, { kind: "or", parts } as const]) {
      expect(new Clausifier(notation.terms, { name: "a", role: "axiom", formula }).run().length).toBeLessThan(2000);
    }
  });
});

describe("wiring", () => {
  const endless = [
    "p(a)",
    "~p(X) | ~p(Y) | p(g(X,Y)) | p(g(Y,X))",
    "~p(X) | ~q(X,Y) | q(Y,f(X))",
    "q(a,a)",
    "~q(b,b)",
    "g(X,g(Y,Z)) = g(f(Y),g(Z,X))",
  ];

  test("limits end a search, the same work gives the same search, and the prover works on", () => {
    const runs = [0, 1].map(() => {
      const notation = new Notation();
      const prover = new Prover(only("general-units"));
      const result = prover.prove(notation.terms, notation.axioms(...endless), { work: 300_000 });
      expect(result).toEqual({ status: "unknown", reason: "work limit" });
      const stopped = prover.prove(notation.terms, notation.axioms(...endless), { stop: () => "memory" });
      expect(stopped).toEqual({ status: "unknown", reason: "memory" });
      expect(prover.prove(notation.terms, notation.axioms("p(X)", "~p(a)")).status).toBe("unsat");
      return prover.statistics.toJSON();
    });
    expect(runs[0]).toEqual(runs[1]);
    expect(runs[0]["saturation.given"]).toBeGreaterThan(10);
  });

  test("a plugin's rule is applied, named in the derivation and counted", () => {
    const notation = new Notation();
    const { symbol } = notation.literal("less(a,a)");
    const irreflexivity = plugin(SimplificationRuleToken, {
      name: "irreflexivity",
      create: () => () => ({
        immediate({ literals }: Clause) {
          const replacement = literals.filter((l) => l.symbol !== symbol || l.args[0] !== l.args[1]);
          return replacement.length < literals.length ? { replacement, by: [] } : undefined;
        },
      }),
    });
    const prover = new Prover(proverConfiguration().add(irreflexivity));
    const result = prover.prove(notation.terms, notation.axioms("less(a,a)", "~less(b,c)"));
    expect(result.status === "unsat" && result.derivation.at(-1)).toMatchObject({ rule: "irreflexivity" });
    expect(prover.statistics.toJSON()["saturation.simplified.irreflexivity"]).toBe(1);
  });

  test("a configuration that cannot work is refused by name", () => {
    expect(() => new Prover(proverConfiguration().remove("subsumption-engine"))).toThrow(/no subsumption engine/);
    expect(() => new Prover(proverConfiguration().remove(...strategyNames))).toThrow(ConfigurationError);
    const create = () => ({ share: 1, queues: [], selection: () => 0, precedence: () => 0 });
    expect(() => new Prover(proverConfiguration().add(plugin(StrategyToken, { name: "idle", create })))).toThrow(
      /idle/,
    );
  });
});
