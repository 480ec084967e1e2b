import {
  type EGraph,
  EGraphToken,
  type Plugin,
  PreprocessPassToken,
  plugin,
  ServicesToken,
  TrailToken,
} from "@polysat/core";
import { CongruenceClosure } from "./closure/congruence-closure.js";
import { CommonEqualities } from "./preprocessing/common-equalities.js";
import { SymmetryBreaking } from "./preprocessing/symmetry.js";

export { CongruenceClosure };

/** Gives each engine a `CongruenceClosure` as its e-graph. */
export const congruenceClosure: Plugin<EGraph> = plugin(EGraphToken, {
  name: "congruence-closure",
  summary: "backtrackable congruence closure with explanations",
  create: (injector) => new CongruenceClosure(injector.get(TrailToken), injector.get(ServicesToken)),
});

/** Optional plugins that shorten the search on formulas with many equalities. They work with any e-graph. */
export const equalityReasoning: readonly Plugin[] = [
  plugin(PreprocessPassToken, {
    name: "break-symmetry",
    summary: "rules out permutations of the interchangeable elements of a finite domain",
    create: (injector) => new SymmetryBreaking(injector.get(ServicesToken)),
  }),
  plugin(PreprocessPassToken, {
    name: "common-equalities",
    summary: "asserts the equalities that all branches of a disjunction entail",
    create: (injector) => new CommonEqualities(injector.get(ServicesToken)),
  }),
];
