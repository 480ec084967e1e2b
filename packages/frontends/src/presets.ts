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
export const presetNames = ["default", "polysat", "bitblast", "integer"] as const;

/** The name of a built-in configuration. */
export type PresetName = (typeof presetNames)[number];

const ENGINES: Readonly<Record<PresetName, readonly (readonly Plugin[])[]>> = {
  default: [bitLevelEngine, integerLevelEngine, wordLevelEngine, slicing, modelFinders, scheduling],
  polysat: [wordLevelEngine, slicing],
  bitblast: [bitLevelEngine],
  integer: [integerLevelEngine],
};

/**
 * A built-in configuration, to use as it is or to change. `default` schedules all engines; each of the others has
 * preprocessing and one engine.
 */
export function preset(name: PresetName = "default"): Configuration {
  if (!presetNames.includes(name)) {
    throw new ConfigurationError(`there is no preset named "${name}"; choose one of ${presetNames.join(", ")}`);
  }
  const configuration = new Configuration()
    .add(cdclBackend, congruenceClosure, bitVectors)
    .add(booleanSimplification, equalityReasoning, bitVectorRewrites, bitVectorPasses, lemmaRules)
    .add(...ENGINES[name], arrays, widthLimit);
  if (name !== "default") return configuration;
  // Beside the bit-level engine, the word-level engine's own last resort would only do the same, more slowly.
  return configuration
    .replace("waterfall", waterfall({ lastResort: "give-up", patience: 30_000_000 }))
    .replace("previous-value", localSearchValues);
}
