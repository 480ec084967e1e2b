import { option } from "@polysat/core";

/** Of the analysis that `propagate-ranges` and `narrow-widths` share. */
export const rangeOptions = {
  widest: option("preprocess.ranges.widest", { default: 4096, meaning: "wider terms get no range in preprocessing" }),
};

/** Of `propagate-ranges`. */
export const propagationOptions = {
  leastSaving: option("preprocess.propagate-ranges.least-saving", {
    default: 8,
    min: 1,
    meaning: "a bound passes from one side of a comparison to the other if it saves so many bits",
  }),
};

/** Of `narrow-widths`. */
export const narrowOptions = {
  widestResult: option("preprocess.narrow-widths.widest-result", {
    default: 32,
    meaning: "a term is narrowed to at most this width, and to at most half its own",
  }),
};

/** Of `merge-equal-terms`. */
export const mergeOptions = {
  credit: option("preprocess.merge-equal-terms.credit", {
    default: 4000,
    meaning: "the monomials that all proofs on a goal may make, before those for its terms",
  }),
  creditPerTerm: option("preprocess.merge-equal-terms.credit-per-term", {
    default: 4,
    meaning: "the monomials that each term of the goal adds to the credit",
  }),
  share: option("preprocess.merge-equal-terms.share", {
    default: 0.5,
    max: 1,
    meaning: "the part of the remaining credit that one proof may use",
  }),
  leastEffort: option("preprocess.merge-equal-terms.least-effort", {
    default: 100,
    meaning: "the monomials that one proof may make, however little credit remains",
  }),
  mostEffort: option("preprocess.merge-equal-terms.most-effort", {
    default: 4000,
    meaning: "the most monomials that one proof may make",
  }),
  spareFailures: option("preprocess.merge-equal-terms.spare-failures", {
    default: 6,
    meaning: "by how many the failed proofs at one width may outnumber the successful ones",
  }),
  suspectBits: option("preprocess.merge-equal-terms.suspect-bits", {
    default: 12,
    min: 1,
    meaning: "a term is suspected to be constant if its samples are one signed number of so many bits",
  }),
  denialEffort: option("preprocess.merge-equal-terms.denial-effort", {
    default: 40_000,
    meaning: "the monomials that all failed proofs of equations that the goal denies may make",
  }),
  denialPoints: option("preprocess.merge-equal-terms.denial-points", {
    default: 12,
    max: 1000,
    meaning: "the random points at which the sides of a denied equation must agree first",
  }),
  choiceWeight: option("preprocess.merge-equal-terms.choice-weight", {
    default: 5,
    min: 1,
    meaning: "how many times a monomial counts if the sides agree only through their choices",
  }),
};

/** Of `normalize-arithmetic`. */
export const normalFormOptions = {
  effortPerTerm: option("preprocess.normalize-arithmetic.effort-per-term", {
    default: 24,
    meaning: "the monomials that an expansion may make for each term that it opens",
  }),
  mostEffort: option("preprocess.normalize-arithmetic.most-effort", {
    default: 10_000,
    meaning: "the most monomials that one expansion may make",
  }),
};

/** Of `solve-equations`. */
export const equationOptions = {
  visited: option("preprocess.solve-equations.visited", {
    default: 32,
    meaning: "the subterms of an equation that are searched for a variable",
  }),
  solutions: option("preprocess.solve-equations.solutions", {
    default: 3,
    meaning: "for how many of its variables an equation offers a solution",
  }),
};

/** Of `solve-linear-systems`. */
export const linearSystemOptions = {
  opened: option("preprocess.solve-linear-systems.opened", {
    default: 256,
    meaning: "the most nested sums that are opened in one equation, and the most summands of each",
  }),
  effort: option("preprocess.solve-linear-systems.effort", {
    default: 120_000,
    meaning: "the operations on coefficients after which the elimination at one width stops",
  }),
};

/** Of `slice-variables`. */
export const slicingOptions = {
  mostSlices: option("preprocess.slice-variables.most-slices", {
    default: 1024,
    meaning: "a variable with more slices is left whole",
  }),
};

/** Of `expand-counters`. */
export const counterOptions = {
  fewestFlags: option("preprocess.expand-counters.fewest-flags", {
    default: 3,
    min: 1,
    meaning: "a sum of fewer flags is left to an adder",
  }),
  nodesPerFlag: option("preprocess.expand-counters.nodes-per-flag", {
    default: 64,
    meaning: "the nodes that one decision diagram may have for each flag",
  }),
  nodesPerTerm: option("preprocess.expand-counters.nodes-per-term", {
    default: 16,
    meaning: "the nodes that all diagrams may have for each term of the goal",
  }),
};
