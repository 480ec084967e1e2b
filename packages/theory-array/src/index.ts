import {
  group,
  type Plugin,
  PreprocessPassToken,
  plugin,
  RewritesToken,
  ServicesToken,
  TheoryContextToken,
  TheoryToken,
  VocabularyToken,
} from "@polysat/core";
import { arrayVocabulary } from "./language/operators.js";
import { ReadExpansion } from "./simplification/read-expansion.js";
import { arrayRewrites } from "./simplification/rewrites.js";
import { Scalarization } from "./simplification/scalarization.js";
import { ArrayTheory } from "./solving/array-theory.js"; // on demand
import { arrayOptions } from "./solving/tuning.js";

export { constArray, constArrayOp, select, selectOp, store, storeOp, termOfValue } from "./language/operators.js";
export { arrayFamily, arraySort, isArraySort } from "./language/sort.js";
export { type ArrayEntry, type ArrayForm, ArrayValue } from "./language/value.js";

/** Extensional arrays, for every engine: their vocabulary, rewrites, preprocessing and theory. */
export const arrays: readonly Plugin[] = [
  plugin(VocabularyToken, {
    name: "array-vocabulary",
    summary: "the sort Array, with select, store and constant arrays",
    create: () => arrayVocabulary,
  }),
  group(
    RewritesToken,
    { name: "array-rewrites", summary: "resolves reads and writes whose indices can be compared" },
    arrayRewrites,
  ),
  plugin(PreprocessPassToken, {
    name: "expand-reads",
    summary: "turns reads over few stores into case splits",
    create: (injector) => new ReadExpansion(injector.get(ServicesToken)),
  }),
  plugin(PreprocessPassToken, {
    name: "scalarize-arrays",
    summary: "replaces an array that is only read at constant indices by variables",
    create: (injector) => new Scalarization(injector.get(ServicesToken)),
  }),
  plugin(TheoryToken, {
    name: "array-theory",
    summary: "extensional arrays by lemmas on demand",
    options: Object.values(arrayOptions),
    create: (injector) => new ArrayTheory(injector.get(TheoryContextToken), injector.get(ServicesToken)),
  }),
];
