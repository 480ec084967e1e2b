import type { Plugin } from "@polysat/core";

/** The engine `bitblast` with its theory. */
export const bitLevelEngine: readonly Plugin[] = [];
