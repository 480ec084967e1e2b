import { type OptionValues, option } from "@polysat/core";

/** Which lemmas the theory adds beyond those that it needs. */
export const arrayOptions = {
  crowd: option("arrays.crowd", {
    default: 8,
    meaning: "so many accesses that disagree at one index are taken to have met by accident, and are steered apart",
  }),
  longChain: option("arrays.long-chain", {
    default: 12,
    meaning: "a read through so many stores gets all its cases at once if it keeps being wrong",
  }),
  casesPerCorrection: option("arrays.cases-per-correction", {
    default: 64,
    meaning: "the cases that such a read may get for each time that it was wrong",
  }),
  uncutBranches: option("arrays.uncut-branches", {
    default: 2,
    meaning: "a lemma along more branches than this is cut at each by a new read",
  }),
  countedValues: option("arrays.counted-values", {
    default: 64,
    meaning: "the most values of a declared sort that a lemma counts, with an equation for each pair",
  }),
};

export type Tuning = OptionValues<typeof arrayOptions>;
