import type { Plugin } from "@polysat/core";

/** The engine `polysat` with its theory and strategies. */
export const wordLevelEngine: readonly Plugin[] = [];
export { intervalStrategies } from "./intervals/index.js";
export { type Interval, interval, intervalContains } from "./intervals/interval.js";
export * from "./intervals/strategy.js";
export * from "./strategies/value-choice.js";
export * from "./strategies/variable-order.js";
export * from "./strategies/waterfall.js";
