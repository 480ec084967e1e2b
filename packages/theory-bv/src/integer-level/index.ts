import type { Plugin } from "@polysat/core";

/** The engine `integer` with its theory. */
export const integerLevelEngine: readonly Plugin[] = [];
