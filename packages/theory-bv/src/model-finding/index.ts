import type { Plugin } from "@polysat/core";

/** Engines that only look for models. */
export const modelFinders: readonly Plugin[] = [];
