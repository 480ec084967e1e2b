import type { Plugin } from "@polysat/core";

/** The rewrites of bit-vector terms. */
export const bitVectorRewrites: readonly Plugin[] = [];
