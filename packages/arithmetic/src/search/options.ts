import { type OptionValues, option } from "@polysat/core";

/** The options of the search. A theory that makes an `Attempt` lists them in its plugin. */
export const searchOptions = {
  attemptWork: option("arithmetic.attempt-work", {
    default: 3_000_000,
    min: 1,
    meaning: "the work of a final check's first attempt, which doubles each time it does not suffice",
  }),
  workPerFact: option("arithmetic.work-per-fact", { default: 3000, meaning: "what each fact adds to that" }),
  guessShare: option("arithmetic.guess-share", {
    default: 0.7,
    meaning: "the work of guessing models, as a share of the rest of an attempt",
  }),
  quickGuessShare: option("arithmetic.quick-guess-share", {
    default: 0.15,
    max: 1,
    meaning: "the share of an attempt that guesses judged by bounds alone may use in advance",
  }),
  localFacts: option("arithmetic.local-facts", {
    default: 80,
    meaning: "a problem with more facts is first solved around the violated ones",
  }),
  cutRounds: option("arithmetic.cut-rounds", { default: 2, meaning: "rounds of congruence cuts at each node" }),
  manyWraps: option("arithmetic.many-wraps", {
    default: 12,
    min: 1,
    meaning: "with so many open wrap-arounds, all are first tried at zero",
  }),
  wrapRounds: option("arithmetic.wrap-rounds", {
    default: 6,
    meaning: "how often that guess is tried, each time without the wrap-arounds that refuted it",
  }),
  branchesPerVariable: option("arithmetic.branches-per-variable", {
    default: 3,
    meaning: "branches on one variable along a path before the lattice is reduced",
  }),
  latticeVariables: option("arithmetic.lattice-variables", {
    default: 24,
    min: 1,
    meaning: "the most variables in one lattice reduction",
  }),
  productRounds: option("arithmetic.product-rounds", {
    default: 20,
    meaning: "the most rounds of products of facts before the relaxation is taken as it is",
  }),
  newMonomials: option("arithmetic.new-monomials", {
    default: 24,
    meaning: "how many monomials one extension of the products may bring in",
  }),
  fewBits: option("arithmetic.few-bits", {
    default: 16,
    meaning: "with at most so many bits of the factors open, the search only splits",
  }),
  probes: option("arithmetic.probes", {
    default: 60,
    max: 100_000,
    meaning: "the most splits probed at a node of a first attempt",
  }),
  workPerProbe: option("arithmetic.work-per-probe", {
    default: 1500,
    min: 1,
    meaning: "the work of one probe, for each column",
  }),
  dives: option("arithmetic.dives", { default: 8, meaning: "the most guesses of all factors at one stage of a node" }),
};

export type SearchTuning = OptionValues<typeof searchOptions>;
