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
  // The frontends' reader finds this one by its name.
  expansionReserve: option("reader.expansion", {
    default: 3_000_000,
    meaning: "terms that defined functions may expand to between two checks, beyond a free share",
  }),
};
