import { type OptionValues, option } from "@polysat/core";

/** The options of the integer-level theory. Those of its search are in `searchOptions`. */
export const integerOptions = {
  simplexShare: option("integer.simplex-share", {
    default: 0.15,
    max: 1,
    meaning: "the share of the search's work that the simplex gets between final checks",
  }),
  simplexCredit: option("integer.simplex-credit", { default: 1_000_000, meaning: "work that it gets in advance" }),
  simplexReward: option("integer.simplex-reward", {
    default: 300_000,
    meaning: "work that it earns with each conflict that it finds",
  }),
  postponements: option("integer.postponements", {
    default: 3,
    max: 100_000,
    meaning: "hard assignments that are set aside before the work of an attempt first doubles",
  }),
  valueLemmas: option("integer.value-lemmas", {
    default: 8,
    meaning: "the most lemmas of the tier integer-values that one term gets, as they have endless instances",
  }),
  lemmasPerRound: option("integer.lemmas-per-round", {
    default: 4,
    min: 1,
    meaning: "the most lemmas from outside its own tiers that are added at a time",
  }),
  guestDelay: option("integer.guest-delay", {
    default: 32,
    meaning: "rounds of lemmas about single bits, before the rules of the other engines are tried",
  }),
};

export type IntegerTuning = OptionValues<typeof integerOptions>;
