import { booleanSimplification, Configuration, CoreSolver, EngineToken, plugin } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { bitVectorPasses } from "../../src/preprocessing/index.js";
import { bitVectorRewrites } from "../../src/rewriting/index.js";
import { largeGoals } from "./large-goals.js";

const noEngine = plugin(EngineToken, {
  name: "none",
  create: () => ({ solve: () => ({ status: "gave-up", reason: "only preprocessing" }) as const }),
});
const preprocessing = new Configuration().add(booleanSimplification, bitVectorRewrites, bitVectorPasses, noEngine);

/** The number of terms that preprocessing leaves in the table, for each one that it was given. */
function growth(shape: string, size: number, width: number): number {
  const solver = new CoreSolver(preprocessing);
  for (const formula of largeGoals[shape](solver.terms, size, width)) solver.assert(formula);
  const given = solver.terms.size;
  solver.check();
  return solver.terms.size / given;
}

describe("preprocessing", () => {
  it.each(Object.keys(largeGoals))("makes a bounded number of terms for each one in %s", (shape) => {
    expect(growth(shape, 120, 16)).toBeLessThan(20);
  });

  it("does not recurse on deep terms", () => {
    expect(growth("bitwise operators", 8_000, 8)).toBeLessThan(20);
  });

  it.each(["shared sums", "products", "masks and rotations", "bounds"])("copes with %s at 2^20 bits", (shape) => {
    expect(growth(shape, 5, 2 ** 20)).toBeLessThan(20);
  });
});
