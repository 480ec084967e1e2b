import { group, type Plugin } from "../composition/plugin.js";
import { RewritesToken } from "../composition/tokens.js";
import { conditionalRewrites } from "./conditionals.js";
import { connectiveRewrites } from "./connectives.js";
import { flattenConjunctions } from "./flatten-conjunctions.js";
import { guardedDefinitions } from "./guarded-definitions.js";
import { mergeBranches } from "./merge-branches.js";
import { propagateFacts } from "./propagate-facts.js";
import { simplifyInContext } from "./simplify-in-context.js";
import { substituteVariables } from "./substitute-variables.js";

export { Census } from "./census.js";
export { eliminateVariables, eliminateVariablesSteps, type SolvedVariable } from "./elimination.js";
export { censusOf, type PassOptions, preprocessPass } from "./pass.js";

/** The rewrites and passes that hold in every theory. */
export const booleanSimplification: readonly Plugin[] = [
  group(
    RewritesToken,
    { name: "connective-rewrites", summary: "normal forms of negation, conjunction, disjunction and equality" },
    connectiveRewrites,
  ),
  group(
    RewritesToken,
    { name: "ite-rewrites", summary: "if-then-else at any sort, and equations over it" },
    conditionalRewrites,
  ),
  substituteVariables,
  propagateFacts,
  flattenConjunctions,
  guardedDefinitions,
  mergeBranches,
  simplifyInContext,
];
