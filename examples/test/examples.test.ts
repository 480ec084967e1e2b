import { readdirSync, readFileSync } from "node:fs";
import { Interpreter, preset, Solver } from "polysat";
import { CoreSolver } from "polysat/core";
import { checkTheory } from "polysat/testing";
import { afterEach, expect, test, vi } from "vitest";
import { differenceLogic, intFamily } from "../src/plugins/difference-logic.js";
import { dpll } from "../src/plugins/dpll.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const work = (line) => Number(/(\d+) units of work/.exec(line)[1]);

function expectGain([without, withPlugin]) {
  expect(withPlugin).toContain("proved");
  expect(work(withPlugin) * 3).toBeLessThan(work(without));
}

/** What each example must print. */
const expectations = {
  "bounded-model-check": ([good, bad]) => {
    expect(good).toContain("safe for 8 steps");
    expect(bad).toContain("overflows after push, push, push, push, push");
  },
  "compiler-rewrite": ([sum, quotient, shift]) => {
    for (const line of [sum, quotient]) expect(line).toContain("proved for 1 to 64 bits");
    expect(shift).toMatch(/wrong at 3 bits for x = -[13]$/);
  },
  "conflict-explainer": (lines) => {
    expectGain(lines);
    expect(lines.map((line) => line.includes("rule.transitivity"))).toEqual([false, true]);
  },
  contract: ([good, bad, ...values]) => {
    expect([good, bad]).toEqual(["rounding down: proved", "rounding up: refuted"]);
    const [assets, supply, deposit] = values.map((line) => BigInt(line.split("=")[1]));
    const shares = (deposit * supply + assets - 1n) / assets;
    expect((shares * (assets + deposit)) / (supply + shares)).toBeGreaterThan(deposit);
  },
  "egraph-plugin": ([without, withPlugin]) => {
    expect(without).toContain("unknown");
    expect(withPlugin).toContain("proved");
  },
  "finite-field": (lines) => {
    expect(lines).toEqual(["two bits never make 4: proved", "x can be 0, 1, 2, 3", `1/2 = ${2n ** 254n - 9n}`]);
  },
  identity: ([summary, ...runs]) => {
    expect(summary).toContain("→ 0");
    expectGain(runs);
  },
  "interval-strategy": expectGain,
  "lemma-discovery": (lines) => {
    // The five rules of Rath's Lemma 9 with this premise.
    const published = [
      "p ≠ q",
      "Ω(p, x) ∨ p < q",
      "Ω(-q, x) ∨ p < q",
      "Ω(q, -x) ∨ q < p ∨ p = 0",
      "Ω(-p, -x) ∨ q < p ∨ p = 0",
    ];
    expect(lines.map((line) => line.split("⟹  ")[1])).toEqual(expect.arrayContaining(published));
    expect(lines.at(-1)).toContain("unproved");
  },
  "lemma-rule": expectGain,
  "new-theory": ([tight, loose, combined]) => {
    expect(tight).toBe("within 8 hours: unsat");
    expect(loose).toBe("within 9 hours: a at 0, b at 3, c at 7");
    expect(combined).toMatch(/: proved$/);
  },
  "sat-backend": (lines) => {
    expect(lines.map((line) => line.split(",")[0])).toEqual(["cdcl: 221 = 13 * 17", "dpll: 221 = 13 * 17"]);
  },
  schedule: (lines) => expectGain(lines.toReversed()),
};

afterEach(() => vi.restoreAllMocks());

const names = readdirSync(new URL("../src", import.meta.url)).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);

test.each(names)("the example %s", async (name) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(`../src/${name}.ts`);
  expectations[name](log.mock.calls.map(([line]) => line));
  expect(read("../README.md")).toContain(`(src/${name}.ts)`);
  for (const [, specifier] of read(`../src/${name}.ts`).matchAll(/from "(.*)";/g)) {
    expect(specifier).toMatch(/^(polysat(\/[\w-]+)?|\.\/plugins\/.*)$/);
  }
});

test("difference logic takes fewer than 250 lines, and is complete for comparisons", () => {
  expect(read("../src/plugins/difference-logic.ts").split("\n").length).toBeLessThan(250);
  const { vocabularies } = new Solver({ configuration: preset().add(differenceLogic) }).core;
  const operators = vocabularies.at(-1).operators.filter(({ name }) => /[<>]/.test(name));
  checkTheory(differenceLogic, { sorts: [{ family: intFamily }], operators, values: 5, runs: 30 });
});

test("difference logic combines with arrays and bit-vectors in SMT-LIB, on either backend", () => {
  for (const configuration of [preset(), preset("bitblast").replace("cdcl", dpll)]) {
    const interpreter = new Interpreter({ createSolver: () => new CoreSolver(configuration.add(differenceLogic)) });
    interpreter.feed(`(set-option :produce-models true)
      (declare-const memory (Array Int (_ BitVec 2))) (declare-const i Int) (declare-const j Int)
      (assert (< (- 5) i j (- 2)))
      (assert (bvult (select memory i) (select memory j)))
      (check-sat) (get-value (i j))
      (assert (= (select memory (+ i 1)) #b00))
      (check-sat)`);
    const replies = interpreter.run().map(({ text }) => text.replace(/\s+/g, " "));
    expect(replies).toEqual(["sat", "((i (- 4)) (j (- 3)))", "unsat"]);
  }
});
