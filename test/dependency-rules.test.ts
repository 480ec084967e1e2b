import { expect, test } from "vitest";
import { dependencyFaults } from "../scripts/dependency-rules.mjs";

const importing = (specifier) => `import type { T } from "${specifier}";`;

test.each([
  ["theory-bv", { "lemmas/a/b.ts": importing("../../domain/c.js"), "index.ts": importing("./lemmas/a/b.js") }, []],
  ["theory-bv", { "lemmas/a.ts": importing("../rewriting/b.js") }, ["not on a lower floor"]],
  ["theory-bv", { "domain/a.ts": 'await import(/* rare */ "../word-level/b.js");' }, ["not on a lower floor"]],
  ["theory-bv", { "attic/a.ts": importing("../language/b.js") }, ["attic is on no floor"]],
  ["sat", { "a.ts": importing("../../egraph/src/index.js") }, ["must not import ../../egraph"]],
  ["sat", { "a.ts": importing("@polysat/egraph") }, ["must not import @polysat/egraph"]],
  ["sat", { "a.ts": "term.op.evaluate(values)" }, ["must compute with op.fold"]],
  [
    "frontends",
    { "cli/a.ts": importing("../threads/b.js"), "threads/b.ts": importing("../cli/c.js") },
    ["cli → threads → cli"],
  ],
])("%s with %j", (name, sources, expected) => {
  expect(dependencyFaults(name, ["@polysat/core"], sources)).toEqual(
    expected.map((text) => expect.stringContaining(text)),
  );
});

test("the experiments use none of the solver's code", () => {
  expect(dependencyFaults("experiments", ["@polysat/core"], {})).toEqual([
    "experiments: it must not depend on @polysat/core",
  ]);
});
