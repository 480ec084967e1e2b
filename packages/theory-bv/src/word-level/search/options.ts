import { type OptionValues, option } from "@polysat/core";

/** The options of the word-level engine's search for values, lemmas and bits. */
export const wordSearchOptions = {
  lemmasPerRound: option("polysat.lemmas-per-round", {
    default: 4,
    min: 1,
    meaning: "the most lemmas that are added against one wrong candidate",
  }),
  guestDelay: option("polysat.guest-delay", {
    default: 16,
    meaning: "wrong candidates before the rules of the other engines are tried",
  }),
  factorings: option("polysat.factorings", {
    default: 3,
    min: 1,
    meaning: "in how many ways a polynomial is shown to the lemma rules as a product plus a rest",
  }),
  recheckedSources: option("polysat.rechecked-constraints", {
    default: 12,
    meaning: "a variable with more constraints than this is not examined again until its turn",
  }),
  exchangeRate: option("polysat.exchange-rate", {
    default: 4,
    min: 0.01,
    fractional: true,
    meaning: "how much work on bit rules one unit of fruitless work on words pays for",
  }),
  lazyBitRounds: option("polysat.lazy-bit-rounds", {
    default: 4,
    meaning: "after so many rounds that split only the violated atoms into bits, the rest is split at once",
  }),
  eliminationWeight: option("polysat.elimination-weight", {
    default: 1 / 8,
    min: 0.01,
    meaning: "how much of the work of a round that eliminates a variable counts as fruitless",
  }),
  workPerSplitAtom: option("polysat.work-per-split-atom", {
    default: 8,
    meaning: "while the SAT solver works on bits, each assignment earns the word level this much work",
  }),
};

export type WordSearchTuning = OptionValues<typeof wordSearchOptions>;
