import { type OptionValues, option } from "@polysat/core";

/** When the engine abstracts, refines and sweeps. */
export const bitLevelOptions = {
  eagerCost: option("bitblast.eager-cost", {
    default: 300,
    meaning: "a circuit of at most so many full adders is built at once",
  }),
  eagerRows: option("bitblast.eager-rows", {
    default: 2,
    meaning: "a circuit that costs at most so many adders of its operands' width is built at once",
  }),
  eagerGates: option("bitblast.eager-gates", {
    default: 20_000,
    meaning: "in a graph past this many gates, wide comparisons are postponed",
  }),
  postponedWidth: option("bitblast.postponed-width", {
    default: 64,
    meaning: "the least width of a postponed comparison",
  }),
  comparisonShare: option("bitblast.comparison-share", {
    default: 0.35,
    max: 1,
    meaning: "once this share of the postponed comparisons has been needed, all are built",
  }),
  lemmaRounds: option("bitblast.lemma-rounds", {
    default: 12,
    meaning: "the most models that lemmas about one operation may refute",
  }),
  rowsPerLemmaRound: option("bitblast.rows-per-lemma-round", {
    default: 3,
    fractional: true,
    meaning:
      "what the lemmas of one round cost, in adders of the operands' width; they stop at the cost of the circuit",
  }),
  lemmasPerRound: option("bitblast.lemmas-per-round", {
    default: 2,
    min: 1,
    meaning: "the most lemmas about one operation that are added against one model",
  }),
  circuitsBeforeParity: option("bitblast.circuits-before-parity", {
    default: 2,
    meaning: "partial circuits of an operation before lemmas on its trailing zeros, which most models violate",
  }),
  guestDelay: option("bitblast.guest-delay", {
    default: 8,
    meaning: "rounds of partial circuits, before the rules of the other engines are tried",
  }),
  firstAllowance: option("bitblast.first-allowance", {
    default: 1200,
    min: 0.1,
    fractional: true,
    meaning: "what an operation's first partial circuit may cost, in full adders",
  }),
  allowanceGrowth: option("bitblast.allowance-growth", {
    default: 1.6,
    min: 1.01,
    meaning: "the factor from the allowance for one partial circuit to the next",
  }),
  sweepShare: option("bitblast.sweep-share", {
    default: 0.1,
    meaning: "the work of sweeping, as a share of that of the search",
  }),
  sideWorkInterval: option("bitblast.side-work-interval", {
    default: 1_000_000,
    min: 1,
    meaning: "sweeping and enumeration wait for this much work, so that they seldom disturb the search",
  }),
  enumerationRatio: option("bitblast.enumeration-ratio", {
    default: 4,
    fractional: true,
    meaning: "all inputs are tried once that costs at most this many times the work of the search so far",
  }),
};

export type Tuning = OptionValues<typeof bitLevelOptions>;
