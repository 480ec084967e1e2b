import { WORK_BETWEEN_BREAKS } from "../runtime/budget.js";
import { option } from "./option.js";

/** The options that every solver has, whatever its plugins. */
export const coreOptions = {
  preprocessingRounds: option("preprocess.rounds", {
    default: 10,
    meaning: "the most rounds of all passes over new assertions",
  }),
  breakInterval: option("check.break-interval", {
    default: WORK_BETWEEN_BREAKS,
    min: 1,
    meaning: "the work between two chances to pause a check, for a signal or for the turn of another engine",
  }),
  // The frontends' audit finds these four by their names.
  auditSamples: option("audit.samples", {
    default: 32,
    meaning: "the corner and random values on which the audit tests a step",
  }),
  auditEnumeratedBits: option("audit.enumerated-bits", {
    default: 8,
    max: 24,
    meaning: "the audit tries all values of a step whose variables have at most so many bits together",
  }),
  auditStepWork: option("audit.step-work", {
    default: 50_000_000,
    meaning: "about the most work that the audit spends on the proof of one step",
  }),
  auditCheckWork: option("audit.check-work", {
    default: 3_000_000_000,
    meaning: "the work for all proofs of the audit in one check, after which steps are only tested",
  }),
  // The frontends' reader finds this one by its name.
  expansionReserve: option("reader.expansion", {
    default: 3_000_000,
    meaning: "terms that defined functions may expand to between two checks, beyond a free share",
  }),
};
