import type { Plugin } from "@polysat/core";

/** The schedule of the default preset. */
export const scheduling: readonly Plugin[] = [];
