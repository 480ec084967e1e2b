import { cdclEngine, type Plugin, plugin, ServicesToken, TheoryContextToken, TheoryToken } from "@polysat/core";
import { BitLevelTheory } from "./theory.js";

/** The engine `bitblast` with its theory. */
export const bitLevelEngine: readonly Plugin[] = [
  cdclEngine("bitblast", "circuits, with wide arithmetic refined on demand"),
  plugin(TheoryToken, {
    name: "bit-level",
    summary: "translates bit-vectors and connectives to one graph of gates",
    engines: ["bitblast"],
    create: (injector) => new BitLevelTheory(injector.get(TheoryContextToken), injector.get(ServicesToken)),
  }),
];
