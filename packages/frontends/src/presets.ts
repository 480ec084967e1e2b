import { booleanSimplification, Configuration, ConfigurationError, type Plugin } from "@polysat/core";
import { congruenceClosure, equalityReasoning } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import { arrays } from "@polysat/theory-array";
import {
  bitLevelEngine,
  bitVectorPasses,
  bitVectorRewrites,
  bitVectors,
  integerLevelEngine,
  lemmaRules,
  localSearchValues,
  modelFinders,
  scheduling,
  slicing,
  waterfall,
  widthLimit,
  wordLevelEngine,
} from "@polysat/theory-bv";

/** The names of the built-in configurations. */
export const presetNames = ["default", "polysat", "bitblast", "integer", "published"] as const;

/** The name of a built-in configuration. */
export type PresetName = (typeof presetNames)[number];

const ENGINES: Readonly<Record<PresetName, readonly (readonly Plugin[])[]>> = {
  default: [bitLevelEngine, integerLevelEngine, wordLevelEngine, slicing, modelFinders, scheduling],
  polysat: [wordLevelEngine, slicing],
  bitblast: [bitLevelEngine],
  integer: [integerLevelEngine],
  published: [wordLevelEngine, slicing],
};

/** What makes `polysat` the algorithm of the thesis. docs/published.md has a row for each. */
const AS_PUBLISHED = {
  "polysat.one-pass": false,
  "polysat.computed-results": false,
  "polysat.non-linear-guidance": false,
  "polysat.exact-intervals": false,
  "polysat.joined-runs": false,
  "polysat.slice-equations": false,
  "slicing.atoms": false,
  "polysat.shift-products": false,
  "polysat.lazy-division": false,
  "polysat.bits-at-once": false,
  "polysat.further-rules": false,
  "polysat.bounds": false,
  "polysat.ring": false,
  "polysat.guesses": 0,
  "rewrite.deep": false,
  "preprocess.rounds": 0,
};

/**
 * A built-in configuration, to use as it is or to change. `default` schedules all engines; each of the others has
 * one engine. `published` is `polysat` as its thesis describes it, a baseline for experiments.
 */
export function preset(name: PresetName = "default"): Configuration {
  if (!presetNames.includes(name)) {
    throw new ConfigurationError(`there is no preset named "${name}"; choose one of ${presetNames.join(", ")}`);
  }
  const configuration = new Configuration()
    .add(cdclBackend, congruenceClosure, bitVectors)
    .add(booleanSimplification, equalityReasoning, bitVectorRewrites, bitVectorPasses, lemmaRules)
    .add(...ENGINES[name], arrays, widthLimit);
  if (name === "published") return configuration.set(AS_PUBLISHED);
  if (name !== "default") return configuration;
  // Beside the bit-level engine, the word-level engine's own last resort would only do the same, more slowly.
  return configuration
    .replace("waterfall", waterfall({ lastResort: "give-up", patience: 30_000_000 }))
    .replace("previous-value", localSearchValues);
}
