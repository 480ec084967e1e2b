import type { Plugin } from "@polysat/core";

/** The rewrites and passes that hold in every theory. */
export const booleanSimplification: readonly Plugin[] = [];
