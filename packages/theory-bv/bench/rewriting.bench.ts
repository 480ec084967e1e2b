import { booleanSimplification, Configuration, CoreSolver, EngineToken, plugin, RewritesToken } from "@polysat/core";
import { bench, run } from "mitata";
import { bitVectorPasses } from "../src/preprocessing/index.js";
import { bitVectorRewrites } from "../src/rewriting/index.js";
import { largeGoals } from "../test/preprocessing/large-goals.js";

const noEngine = plugin(EngineToken, {
  name: "none",
  create: () => ({ solve: () => ({ status: "gave-up", reason: "only preprocessing" }) as const }),
});
const rewrites = [...booleanSimplification, ...bitVectorRewrites].filter(({ token }) => token === RewritesToken);
const configurations = {
  rewrite: new Configuration().add(rewrites, noEngine),
  preprocess: new Configuration().add(booleanSimplification, bitVectorRewrites, bitVectorPasses, noEngine),
};

for (const shape of ["differences", "masks and rotations", "nested branches", "assignments"]) {
  for (const [name, configuration] of Object.entries(configurations)) {
    bench(`build and ${name}: ${shape}, 1,000 steps`, () => {
      const solver = new CoreSolver(configuration);
      for (const formula of largeGoals[shape](solver.terms, 1000, 64)) solver.assert(formula);
      return solver.check();
    });
  }
}

await run();
