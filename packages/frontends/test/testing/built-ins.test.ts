import { preset, sorts } from "@polysat/frontends";
import {
  checkEGraphPlugin,
  checkIntervalStrategy,
  checkLemmaRule,
  checkSatBackend,
  checkTheory,
} from "@polysat/frontends/testing";
import { cdclBackend } from "@polysat/sat";
import { arrays, constArrayOp, selectOp, storeOp } from "@polysat/theory-array";
import * as bv from "@polysat/theory-bv";
import { expect, test } from "vitest";

const pluginsFor = (token) =>
  preset()
    .plugins.filter((plugin) => plugin.token === token)
    .map((plugin) => [plugin.name, plugin]);
const words = [1, 2, 3].map(sorts.bitVec);

test.each(pluginsFor(bv.LemmaRuleToken))("the lemma rule %s", (_, rule) => {
  expect(() => checkLemmaRule(rule, { widths: [1, 2, 3, 4, 33], exhaustiveBits: 9, runs: 20 })).not.toThrow();
});

test.each(pluginsFor(bv.IntervalStrategyToken))("the interval strategy %s", (_, strategy) => {
  expect(() => checkIntervalStrategy(strategy, { runs: 100 })).not.toThrow();
});

test("slicing", () => {
  const operators = [bv.extractOp, bv.concatOp, bv.signExtendOp];
  expect(() => checkEGraphPlugin(bv.slicing[0], { sorts: words, operators, runs: 50 })).not.toThrow();
});

test("the CDCL backend", () => {
  expect(() => checkSatBackend(cdclBackend, { runs: 150 })).not.toThrow();
});

test.each([
  ["bit-level", bv.bitLevelEngine, true],
  ["word-level", [...bv.wordLevelEngine, ...bv.slicing], true],
  ["integer-level", bv.integerLevelEngine, false],
])("the %s theory", (_, engine, complete) => {
  const options = { sorts: words.slice(1), complete, runs: 15 };
  expect(() => checkTheory([bv.bitVectors, bv.lemmaRules, engine], options)).not.toThrow();
});

test("the array theory", () => {
  const [index, element] = [sorts.bitVec(1), sorts.bitVec(1)];
  const options = {
    sorts: [index, sorts.array(index, element)],
    operators: [selectOp, storeOp, constArrayOp],
    runs: 25,
  };
  const theory = arrays.filter(({ name }) => ["array-vocabulary", "array-theory"].includes(name));
  expect(() => checkTheory([theory, bv.bitVectors, bv.bitLevelEngine], options)).not.toThrow();
});
