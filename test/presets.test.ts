import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decideByEnumeration } from "../packages/frontends/src/testing/enumeration.js";
import { printCommands } from "../packages/frontends/src/testing/problem.js";
import { families, generate } from "../tools/fuzz/generators.js";
import { contestants, run } from "../tools/fuzz/judge.js";
import { shrink } from "../tools/fuzz/shrink.js";
import { hasSmallModel } from "../tools/fuzz/universes.js";

// The solver checks its own models, so what is left to judge is each `unsat`.
describe.each(families.filter((family) => family !== "covers" && family !== "slices"))(
  "random problems: %s",
  (family) => {
    test("every preset agrees with enumeration at 1 to 5 bits", () => {
      let confirmed = 0;
      const property = fc.property(fc.noBias(fc.nat()), (seed) => {
        const problem = generate(family, seed, false);
        const refuted = new Map();
        for (const contestant of contestants) {
          // `published` goes through the values of some problems one by one.
          const work = contestant.name.startsWith("published") ? 3e5 : 1e8;
          for (const { status, formulas } of run(problem, contestant, { seed: 0, work, checked: seed % 16 === 0 })) {
            if (!/^(integer|published)/.test(contestant.name)) expect(status, contestant.name).not.toBe("unknown");
            if (status === "unsat") refuted.set(formulas.map(({ id }) => id).join(), formulas);
          }
        }
        for (const formulas of refuted.values()) {
          const verdict = decideByEnumeration(formulas);
          expect(verdict, printCommands(problem.commands)).not.toBe("sat");
          if (verdict === "unsat") confirmed++;
        }
      });
      fc.assert(property, { seed: 2024, numRuns: family === "scripts" ? 20 : 36, endOnFailure: true });
      // Enumeration passes over what is too large for it.
      expect(confirmed).toBeGreaterThan(5);
    });
  },
);

test("constant arrays over declared sorts are decided, and a refutation leaves no small model", () => {
  const seen = { finite: 0, refuted: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const problem = generate("covers", seed, false);
    const claims = run(problem, contestants[seed % contestants.length], { seed: 0, work: 1e8, checked: true });
    expect(claims.map(({ status }) => status)).not.toContain("unknown");
    seen.finite += claims.filter(({ sizes }) => sizes.size > 0).length;
    const refutation = claims.find(({ status }) => status === "unsat");
    if (refutation === undefined || seen.refuted++ >= 8) continue;
    expect(hasSmallModel(refutation.formulas), printCommands(problem.commands)).not.toBe(true);
  }
  expect(Math.min(seen.finite, seen.refuted)).toBeGreaterThan(3);
});

test("no preset refutes a wide problem with a planted solution", () => {
  const problems = Array.from({ length: 48 }, (_, seed) => generate(families[seed % 3], seed, true));
  const solving = new Set();
  for (const problem of problems.filter(({ planted }) => planted)) {
    for (const contestant of contestants) {
      const [{ status }] = run(problem, contestant, { seed: 0, work: 5e5, checked: false });
      expect(status, `${contestant.name}\n${printCommands(problem.commands)}`).not.toBe("unsat");
      if (status === "sat") solving.add(contestant);
    }
  }
  expect(solving.size).toBe(contestants.length);
});

test("a failure shrinks to its cause", async () => {
  const hasQuotient = ({ commands }) => printCommands(commands).includes("bvudiv");
  const problem = Array.from({ length: 20 }, (_, seed) => generate("arithmetic", seed, true)).find(hasQuotient);
  const { commands } = await shrink(problem, async (candidate) => hasQuotient(candidate), 30);
  expect(commands).toHaveLength(1);
  expect(printCommands(commands).match(/bv[a-z]+/g).length).toBeLessThanOrEqual(2);
});
