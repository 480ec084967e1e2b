import type { Formula } from "../formula.js";
import { BINARY, LIST } from "../layout.js";

const VARIABLES_PER_BINARY_CLAUSE = 10;

/**
 * Whether the formula has chains of implications, as circuits and most encodings do. Without them, as in random
 * formulas, nearly every literal of a learned clause has a level of its own. Glue then says less than size, and rapid
 * restarts and simplification cost more than they gain, while local search does well.
 */
export function isStructured(formula: Formula): boolean {
  const { pool, lists } = formula.watches;
  let missing = (2 * formula.variables) / VARIABLES_PER_BINARY_CLAUSE;
  for (let list = 0; list < 2 * LIST * formula.variables && missing > 0; list += LIST) {
    for (let watch = lists[list]; watch < lists[list + 1]; watch += 2) if (pool[watch + 1] === BINARY) missing--;
  }
  return missing <= 0;
}
