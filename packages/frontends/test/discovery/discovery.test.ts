import { eq, not, Random } from "@polysat/core";
import { discoverLemmas, preset, Solver } from "@polysat/frontends";
import { checkLemmaRule } from "@polysat/frontends/testing";
import { equals, LemmaRuleToken, mul, ule, ult, urem } from "@polysat/theory-bv";
import { expect, test } from "vitest";
import { minimalUnsatisfiableSubsets } from "../../src/discovery/marco.js";

test("MARCO finds exactly the minimal sets of a monotone property", () => {
  const random = new Random(1);
  const items = [0, 1, 2, 3, 4, 5, 6];
  const within = (a, b) => a.every((item) => b.includes(item));
  for (let run = 0; run < 60; run++) {
    const cores = Array.from({ length: random.below(6) }, () => items.filter(() => random.chance(0.4)));
    const largest = 2 + random.below(6);
    const grow = (subset) => (cores.some((core) => within(core, subset)) ? undefined : subset);
    const minimal = cores.filter((a) => a.length <= largest && !cores.some((b) => b.length < a.length && within(b, a)));
    const found = [...minimalUnsatisfiableSubsets(items.length, largest, grow)];
    expect(found.map(String).sort()).toEqual([...new Set(minimal.map(String))].sort());
  }
});

const remainders = (x, y) => ({
  given: [not(equals(y, 0n))],
  candidates: [ult(urem(x, y), y), ule(y, x), eq(urem(x, y), x), ult(x, y)],
});

test("tautologies are left out, and the rest come shortest first", () => {
  const lemmas = discoverLemmas("rem", remainders, { widths: [2, 3] });
  expect(lemmas.map(({ rule, candidates }) => [rule.name, candidates])).toEqual([["rem-1", [0]]]);
  checkLemmaRule(lemmas[0].conjecture);
});

test("a rule speaks at its proved widths only, while its conjecture can be false", () => {
  const template = (x, y) => ({ given: [equals(mul(x, y), 1n)], candidates: [eq(x, y)] });
  const [{ rule, conjecture }] = discoverLemmas("self-inverse", template, { widths: [1, 2, 3] });
  expect(conjecture.summary).toContain("unproved");
  expect(() => checkLemmaRule(rule)).not.toThrow();
  expect(() => checkLemmaRule(conjecture)).toThrow("false at width 4");
  expect(discoverLemmas("self-inverse", template, { widths: [3, 4] })).toEqual([]);
});

test("an engine uses a discovered rule", () => {
  const [{ conjecture }] = discoverLemmas("rem", remainders, { widths: [3], tier: "division" });
  const builtIn = preset("polysat").plugins.filter(({ token }) => token === LemmaRuleToken);
  const configuration = preset("polysat").addBefore(builtIn[0].name, conjecture);
  const simplifying = configuration.plugins.filter(({ token }) => /rewrites|preprocessing/.test(token.name));
  const solver = new Solver({ configuration: configuration.remove(...simplifying.map(({ name }) => name)) });
  const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 64));
  solver.assert(y.ne(0), x.urem(y).uge(y));
  expect(solver.check().status).toBe("unsat");
  expect(solver.statistics["rule.rem-1"]).toBeGreaterThan(0);
});

test("a budget that runs out is an error, not a shorter list", () => {
  expect(() => discoverLemmas("rem", remainders, { work: 1 })).toThrow("stopped at width 1");
  expect(() => discoverLemmas("rem", remainders, { widths: [] })).toThrow("at least one width");
});
