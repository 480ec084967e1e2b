import { type Option, type OptionValues, option, type Plugin } from "@polysat/core";

/** Where the engine departs from Rath 2024. Each of these that is false sets one thing back to the thesis. */
export const departures = {
  onePass: option("polysat.one-pass", {
    default: true,
    meaning: "whether one pass gives all values, or each is a decision of the SAT solver",
  }),
  computedResults: option("polysat.computed-results", {
    default: true,
    meaning: "whether the result of an operation starts from what its operands give, or is guessed",
  }),
  nonLinearGuidance: option("polysat.non-linear-guidance", {
    default: true,
    meaning: "whether constraints with products of variables guide the choice of values",
  }),
  exactIntervals: option("polysat.exact-intervals", {
    default: true,
    meaning: "whether intervals for any coefficient are maximal, and sparse constraints are joined",
  }),
  joinedRuns: option("polysat.joined-runs", {
    default: true,
    meaning: "whether one interval covers all runs of fixed bits, or each run has its own",
  }),
  sliceEquations: option("polysat.slice-equations", {
    default: true,
    meaning: "whether extract and concat are also equations, or are left to the e-graph",
  }),
  shiftProducts: option("polysat.shift-products", {
    default: true,
    meaning: "whether a left shift is read as a product with a power of two",
  }),
  lazyDivision: option("polysat.lazy-division", {
    default: true,
    meaning: "whether the axioms of division wait until a candidate violates them",
  }),
  bitsAtOnce: option("polysat.bits-at-once", {
    default: true,
    meaning: "whether the last resort spells out whole atoms, or repairs one bit at a time",
  }),
  furtherRules: option("polysat.further-rules", {
    default: true,
    meaning: "whether the word-level engine uses the library's lemma rules that are not in the thesis",
  }),
};

/** The plugin, which takes part only while the option is true. */
export function departure<P extends Plugin>(enabledBy: Option<boolean>, plugin: P): P {
  return { ...plugin, options: [enabledBy], enabledBy };
}

export type Departures = OptionValues<typeof departures>;
