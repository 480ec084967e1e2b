// Circuits and most encodings have chains of implications. Without them, as in random formulas, nearly every literal
// of a learned clause has a level of its own. Glue then says less than size, and rapid restarts and simplification cost
// more than they gain, while local search does well.

import type { Formula } from "../formula.js";
import { BINARY, LIST } from "../layout.js";
import type { CdclOptions } from "../options.js";

/** Circuits have several binary clauses for each variable and random formulas next to none, so the line is not delicate. */
const VARIABLES_PER_BINARY_CLAUSE = 10;
/** Halfway between a level for each literal, as in random formulas, and one level for all. */
const LEVELS_PER_LITERAL = 0.5;

/** Whether binary clauses are rare, and learned clauses have few literals on each level. */
export function lacksStructure(formula: Formula, levelsPerLiteral: number): boolean {
  if (levelsPerLiteral < LEVELS_PER_LITERAL) return false;
  const { pool, lists } = formula.watches;
  let missing = (2 * formula.variables) / VARIABLES_PER_BINARY_CLAUSE;
  for (let list = 0; list < 2 * LIST * formula.variables && missing > 0; list += LIST) {
    for (let watch = lists[list]; watch < lists[list + 1]; watch += 2) if (pool[watch + 1] === BINARY) missing--;
  }
  return missing > 0;
}

/** The options for a formula that lacks structure. */
export function withoutStructure(options: CdclOptions): CdclOptions {
  return {
    ...options,
    stableShare: 200 * options.stableShare,
    stableRestartInterval: 8 * options.stableRestartInterval,
    activityDecay: options.activityDecay ** 0.4,
    targetPhases: false,
    reduceBySize: true,
    reduceInterval: options.reduceInterval / 5,
    reduceFraction: options.reduceFraction / 2,
    vivificationEffort: options.vivificationEffort / 16,
    subsumptionEffort: options.subsumptionEffort / 16,
    eliminationEffort: options.eliminationEffort / 16,
    eliminationGrowth: 0,
    walkEffort: 3 * options.walkEffort,
  };
}
