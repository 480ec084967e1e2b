import {
  EGraphPluginToken,
  EGraphToken,
  type Plugin,
  plugin,
  ServicesToken,
  TheoryToken,
  TrailToken,
} from "@polysat/core";
import { moveOptions, slicerOptions, sliceTheoryOptions } from "./options.js";
import { SlicingPlugin } from "./plugin.js";
import { SliceTheory } from "./theory.js";

export type { Embedding, FixedSlice, SliceView } from "./slice-view.js";

const WORD_ENGINE = "polysat";
const OTHER_ENGINES = ["bitblast", "integer"];
const theoryOptions = [...Object.values(moveOptions), ...Object.values(sliceTheoryOptions)];

/** The e-graph plugin `slicing`, and the theories that join it to the search of each engine. */
export const slicing: readonly Plugin[] = [
  plugin(EGraphPluginToken, {
    name: "slicing",
    summary: "equal and fixed ranges of bits, through extract and concat",
    engines: [WORD_ENGINE, ...OTHER_ENGINES],
    options: Object.values(slicerOptions),
    create: (injector) =>
      new SlicingPlugin(injector.get(EGraphToken), injector.get(TrailToken), injector.get(ServicesToken)),
  }),
  plugin(TheoryToken, {
    name: "slice-atoms",
    summary: "shows slicing the query, and states what it derives as atoms and lemmas",
    engines: [WORD_ENGINE],
    options: theoryOptions,
    create: (injector) => new SliceTheory(injector, WORD_ENGINE),
  }),
  plugin(TheoryToken, {
    name: "slice-atoms-elsewhere",
    summary: "the same in the bit-level and integer-level engines",
    engines: OTHER_ENGINES,
    options: theoryOptions,
    create: (injector) => new SliceTheory(injector),
  }),
];
