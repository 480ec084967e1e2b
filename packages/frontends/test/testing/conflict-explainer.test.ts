import { preset } from "polysat";
import { checkConflictExplainer } from "polysat/testing";
import { ConflictExplainerToken, Constraint, conflictExplainer, Polynomial } from "polysat/theory-bv";
import { expect, test } from "vitest";

test("the built-in explainer passes", () => {
  const builtIn = preset("polysat").plugins.filter(({ token }) => token === ConflictExplainerToken);
  expect(builtIn).toHaveLength(1);
  expect(() => checkConflictExplainer(builtIn[0] as never, { runs: 100 })).not.toThrow();
});

test.each([
  ["hasty", () => ({ conclusions: [] }), /lemma is false for . = \d/],
  ["forgetful", () => ({ conclusions: [], premises: [] }), /lemma is false/],
  ["idle", () => ({ conclusions: [true] }), /true already/],
  ["silent", () => undefined, /never answered/],
  [
    "circular",
    ({ variable }) => {
      const x = Polynomial.of(variable.width, variable);
      return { conclusions: [new Constraint("inequality", x, x, true)] };
    },
    /mentions ., which has no value/,
  ],
])("the fault of %s is found", (name, explain, message) => {
  expect(() => checkConflictExplainer(conflictExplainer(name, explain), { runs: 30 })).toThrow(message);
});
