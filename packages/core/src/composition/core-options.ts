import { option } from "./option.js";

/** The options that every solver has, whatever its plugins. */
export const coreOptions = {
  preprocessingRounds: option("preprocess.rounds", {
    default: 10,
    meaning: "the most rounds of all passes over new assertions",
  }),
};
