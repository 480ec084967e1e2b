import { cdclEngine, type Plugin } from "@polysat/core";
import { refinementRules } from "../lemmas/refinement/index.js";
import { bitLevelTheory } from "./plugin.js";
import { ENGINE } from "./workspace.js";

/** The engine `bitblast` with its theory and its lemma rules. */
export const bitLevelEngine: readonly Plugin[] = [
  cdclEngine(ENGINE, "circuits, with wide arithmetic refined on demand"),
  bitLevelTheory,
  ...refinementRules,
];
