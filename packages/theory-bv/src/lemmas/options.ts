import { option } from "@polysat/core";

/** The options of matching rules against the query, which every engine that uses rules lists. */
export const lemmaOptions = {
  headStart: option("lemmas.early-work", {
    default: 300_000,
    meaning: "the work that an engine may spend on matching rules against a query before it searches",
  }),
  share: option("lemmas.early-share", {
    default: 0.1,
    max: 0.9,
    meaning: "the share of the search's work with which that matching goes on",
  }),
  newOperationCost: option("lemmas.new-operation-cost", {
    default: 400_000,
    meaning: "the work that it is charged for each product, quotient, shift or bitwise term that the query lacks",
  }),
  choices: option("lemmas.early-choices", {
    default: 512,
    meaning: "how many values of a family's parameters it tries on one match",
  }),
  lateDelay: option("lemmas.late-delay", {
    default: 3_000_000,
    meaning: "the work of a search after which the lazy rules too are matched against a small query",
  }),
  lateTerms: option("lemmas.late-terms", { default: 60, meaning: "the most terms that such a query has" }),
  lateWork: option("lemmas.late-work", { default: 1_000_000, meaning: "the most work that this may take" }),
};
