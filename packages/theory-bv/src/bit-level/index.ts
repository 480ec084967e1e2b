import { cdclEngine, type Plugin } from "@polysat/core";
import { rulesIn } from "../lemmas/rules/index.js";
import { TIERS } from "../lemmas/tiers.js";
import { bitLevelTheory } from "./plugin.js";
import { ENGINE } from "./workspace.js";

/** The engine `bitblast` with its theory and the lemma rules of its tiers. */
export const bitLevelEngine: readonly Plugin[] = [
  cdclEngine(ENGINE, "circuits, with wide arithmetic refined on demand"),
  bitLevelTheory,
  ...rulesIn(TIERS.bitblast),
];
