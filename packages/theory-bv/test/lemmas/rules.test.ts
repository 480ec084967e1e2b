import { readFileSync, writeFileSync } from "node:fs";
import { Budget, ConfigurationError, eq, Random, subterms, type Term, TermTable, type Value } from "@polysat/core";
import { describe, expect, it } from "vitest";
import * as bv from "../../src/language/index.js";
import { bit } from "../../src/lemmas/bit-terms.js";
import {
  clauseOf,
  findCounterexample,
  LemmaMatcher,
  type LemmaRule,
  lemma,
  lemmaFamily,
  lemmaRules,
  type Statement,
} from "../../src/lemmas/index.js";
import { placeholders } from "../../src/lemmas/matching/pattern.js";
import { isSatisfiable } from "../word-level/harness.js";
import { calculusTables, ruleTables } from "./rule-tables.js";
import { userRules } from "./user-rules.js";

describe("every rule is valid", () => {
  it.each(lemmaRules.map((rule) => [rule.name, rule] as const))("%s", (_, rule) => {
    for (const width of [1, 2, 3, 4]) expect(findCounterexample(rule, width)).toBeUndefined();
    for (const width of [64, 256])
      expect(findCounterexample(rule, width, rule.tier === "bits" ? 4 : 40)).toBeUndefined();
  });

  it("also at the widths between", () => {
    const rules = lemmaRules.filter(({ tier }) => tier !== "bits");
    expect(rules.filter((rule) => findCounterexample(rule, 5, 100)).map(({ name }) => name)).toEqual([]);
  });

  it("and so is each rule that the tests add as a user would", () => {
    const isFalse = (rule: LemmaRule) => findCounterexample(rule, 3) ?? findCounterexample(rule, 64, 100);
    expect(userRules.filter(isFalse).map(({ name }) => name)).toEqual([]);
  });

  it("a product with each constant is the sum of its rows", () => {
    const rule = lemmaRules.find(({ name }) => name === "product-bits") as LemmaRule;
    const table = new TermTable();
    const x = table.variable("x", bv.bitVecSort(table, 5));
    for (let value = 0n; value < 32n; value++) {
      expect(isSatisfiable(rule.schema()(x, bv.constantLike(x, value))?.oneOf ?? [], false)).toBe(false);
    }
  });

  it("the atom of a bit sees through the operators that move bits", () => {
    const table = new TermTable();
    const [x, y] = ["x", "y"].map((name) => table.variable(name, bv.bitVecSort(table, 3)));
    const word = bv.concat(bv.signExtend(bv.bitNot(bv.extract(x, 2, 1)), 2), bv.bitVec(table, 2, 1n), bv.add(x, y, x));
    for (let i = 0; i < 9; i++) expect(isSatisfiable([eq(bit(word, i), bv.bitIsSet(word, i))], false)).toBe(false);
  });
});

it("finds the misprint in the last rule of Lemma 10", () => {
  const printed = lemma("printed", (p, q) => ({
    given: [bv.ule(q, p)],
    oneOf: [bv.mulOverflows(p, q), bv.ult(q, bv.constantLike(p, 2n))],
  }));
  expect(findCounterexample(printed, 3)).toEqual({ width: 3, parameters: [], values: [2n, 2n] });
  expect(findCounterexample(printed, 64, 100)).toBeDefined();
});

describe("matching", () => {
  const table = new TermTable();
  const [a, b, c] = ["a", "b", "c"].map((name) => table.variable(name, bv.bitVecSort(table, 8)));
  const named = (name: string) => lemmaRules.filter((rule) => rule.name === name);
  function viewOf(entries: [Term, Value][]) {
    const values = new Map(entries);
    return {
      terms: (op: unknown) => subterms(values.keys()).filter((term) => term.op === op),
      value: (term: Term) => values.get(term),
    };
  }
  const [ca, bc] = [bv.mul(c, a), bv.mul(b, c)];
  const wrong = viewOf([
    [a, 5n],
    [b, 3n],
    [c, 2n],
    [ca, 1n],
    [bc, 6n],
    [bv.ule(bc, ca), false],
  ]);

  it("works modulo commutativity, keeps the query's own terms, and returns no clause twice", () => {
    const matcher = new LemmaMatcher(named("cancel-factor"), new Budget());
    const clauses = [...matcher.violated(wrong)].map(({ clause }) => clause);
    expect(clauses).toEqual([[bv.ule(bc, ca), bv.mulOverflows(a, c), bv.ult(a, b)]]);
    expect([...matcher.violated(wrong)]).toEqual([]);
  });

  it("passes over instances that the candidate satisfies, other tiers and other terms", () => {
    const search = (view: typeof wrong, options = {}) => [
      ...new LemmaMatcher(named("cancel-factor"), new Budget()).violated(view, options),
    ];
    expect(
      search(
        viewOf([
          [a, 1n],
          [b, 3n],
          [c, 2n],
          [bv.ule(bc, ca), false],
        ]),
      ),
    ).toEqual([]);
    expect(search(wrong, { tier: "linearisation" })).toEqual([]);
    expect(search(wrong, { about: bv.mul(a, b) })).toEqual([]);
    expect(search(wrong, { about: ca })).toHaveLength(1);
  });

  it("takes parameters from the values, and operands from a matcher of the rule's own", () => {
    const doubling = lemmaFamily(
      "times-constant",
      (k) => (p, q) => ({
        given: [bv.equals(p, BigInt(k))],
        oneOf: [eq(bv.mul(p, q), bv.mul(bv.constantLike(p, BigInt(k)), q))],
      }),
      { ranges: () => ({ k: [2, 3] }), choose: ([p]) => [[Number(p)]] },
      { match: (view) => view.terms(bv.mulOp).map(({ args }) => args) },
    );
    const instances = [...new LemmaMatcher([doubling], new Budget()).violated(wrong)];
    expect(instances.map(({ clause }) => clause[1])).toEqual([eq(ca, bv.mul(bv.constantLike(a, 2n), a))]);
  });

  it("finds a violated instance of every rule that the search uses", () => {
    const random = new Random(1);
    const fires = (rule: LemmaRule): boolean => {
      const parameters = Object.values(rule.parameters.ranges(3)).map(([least]) => least);
      const statement = rule.schema(...parameters)(...placeholders(table, rule, 3)) as Statement;
      const terms = subterms([...clauseOf(statement), ...(statement.on ?? [])]).filter(
        ({ value }) => value === undefined,
      );
      const matcher = new LemmaMatcher([rule], new Budget());
      for (let round = 0; round < 3000; round++) {
        const guessed = terms.filter((term) => term.isVariable || (term.op.name !== "not" && random.chance(0.4)));
        const values = new Map(
          guessed.map((term) => [term, bv.isBitVec(term) ? random.bits(bv.widthOf(term)) : random.chance(0.5)]),
        );
        const view = {
          terms: (op: unknown) => terms.filter((term) => term.op === op),
          value: (term: Term) => values.get(term),
        };
        if (!matcher.violated(view).next().done) return true;
      }
      return false;
    };
    expect(lemmaRules.filter((rule) => rule.tier !== "bits" && !fires(rule)).map(({ name }) => name)).toEqual([]);
  });

  it("names a rule whose variables nothing binds", () => {
    const loose = lemma("loose", (p, q, _unused) => ({ oneOf: [bv.ule(bv.bitAnd(p, q), p)] }));
    const search = () => [...new LemmaMatcher([loose], new Budget()).violated(wrong)];
    expect(search).toThrow(ConfigurationError);
    expect(search).toThrow(/"loose"/);
  });
});

it.each([
  ["lemmas.md", ruleTables],
  ["calculus.md", calculusTables],
])("docs/%s has the current tables (UPDATE_DOCS=1 writes them)", (name, tables) => {
  const path = new URL(`../../../../docs/${name}`, import.meta.url);
  const marker = "<!-- Generated from the definitions; do not edit below this line. -->\n";
  const page = readFileSync(path, "utf8");
  const current = `${page.split(marker)[0]}${marker}\n${tables()}`;
  if (process.env.UPDATE_DOCS) writeFileSync(path, current);
  else expect(page).toBe(current);
});
