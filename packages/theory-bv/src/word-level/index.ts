import type { Plugin } from "@polysat/core";

/** The engine `polysat` with its theory and strategies. */
export const wordLevelEngine: readonly Plugin[] = [];
