import type { Plugin } from "@polysat/core";

/** The preprocessing passes for bit-vectors, in their order. */
export const bitVectorPasses: readonly Plugin[] = [];
