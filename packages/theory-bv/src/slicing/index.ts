import type { Plugin } from "@polysat/core";

/** The slicing plugin of the word-level engine. */
export const slicing: readonly Plugin[] = [];
export type { Embedding, FixedSlice, SliceView } from "./slice-view.js";
