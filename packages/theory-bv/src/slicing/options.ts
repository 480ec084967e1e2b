import { type OptionValues, option } from "@polysat/core";

/** The options of the e-graph plugin. */
export const slicerOptions = {
  mostCuts: option("slicing.most-cuts", {
    default: 100_000,
    meaning: "past so many cuts in all words together, equalities that need more are ignored",
  }),
};

/** What makes a query worth showing to the plugin. */
export const moveOptions = {
  leastWidth: option("slicing.least-width", {
    default: 16,
    min: 1,
    meaning: "an equation or choice over slices counts as a move from this width on",
  }),
  smallTerms: option("slicing.small-terms", {
    default: 200,
    meaning: "the plugin is shown a query with a move if it has no more terms than this and what its moves earn",
  }),
  termsPerMove: option("slicing.terms-per-move", { default: 10, meaning: "the terms that a move earns at least" }),
  bitsPerTerm: option("slicing.bits-per-term", {
    default: 16,
    min: 1,
    meaning: "a wide move earns a term for each so many bits",
  }),
};

/** The options of the theory that joins the plugin to the search. All that they switch goes beyond the thesis. */
export const sliceTheoryOptions = {
  atoms: option("slicing.atoms", {
    default: true,
    meaning: "join the plugin to the search; otherwise it only follows the terms that theories share with the e-graph",
  }),
  everywhere: option("slicing.everywhere", {
    default: false,
    meaning: "show the plugin every equation between words, whatever the query is like",
  }),
  bounds: option("slicing.bounds", {
    default: true,
    meaning: "a bound fixes the leading bits of a word, and a sign those of its extension",
  }),
  waypoints: option("slicing.waypoints", {
    default: true,
    meaning: "split a derived equality into steps, with an atom for each word on the way",
  }),
  substitution: option("slicing.substitution", {
    default: true,
    meaning: "restate the atoms above equal slices with one term for all of them",
  }),
  restatements: option("slicing.restatements", {
    default: 4,
    meaning: "the most new atoms that substitution makes of one atom",
  }),
  mostPieces: option("slicing.most-pieces", {
    default: 64,
    min: 1,
    meaning: "a solved form with more pieces is not written as a term",
  }),
  probes: option("slicing.probes", {
    default: true,
    meaning: "in the word-level engine, look at once for a branch in which a derived equality fails",
  }),
  modelShare: option("slicing.model-share", {
    default: 1,
    fractional: true,
    meaning: "the work on models of the solved form, for each unit of the word-level engine's own; 0 turns it off",
  }),
  modelHeadStart: option("slicing.model-head-start", { default: 1_000_000, meaning: "its head start in each check" }),
};

export type SliceTuning = OptionValues<typeof sliceTheoryOptions>;
