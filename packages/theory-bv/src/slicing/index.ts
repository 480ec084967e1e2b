import { EGraphPluginToken, EGraphToken, type Plugin, plugin, ServicesToken, TrailToken } from "@polysat/core";
import { Slicer } from "./slicer.js"; // on demand

export type { Embedding, FixedSlice, SliceView } from "./slice-view.js";

/** The slicing plugin of the word-level engine. */
export const slicing: readonly Plugin[] = [
  plugin(EGraphPluginToken, {
    name: "slicing",
    summary: "equal and fixed ranges of bits, through extract and concat",
    engines: ["polysat"],
    create: (injector) => new Slicer(injector.get(EGraphToken), injector.get(TrailToken), injector.get(ServicesToken)),
  }),
];
