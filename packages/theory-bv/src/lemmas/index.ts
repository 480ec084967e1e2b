import type { Plugin } from "@polysat/core";

/** The rule library that the engines share. */
export const lemmaRules: readonly Plugin[] = [];
