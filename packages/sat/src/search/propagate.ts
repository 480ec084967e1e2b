import type { Formula } from "../formula.js";
import { CURSOR_MASK, CURSOR_SHIFT, FLAGS_MASK, HEADER, LIST, NO_CONFLICT } from "../layout.js";
import { type Antecedent, binaryReason } from "../storage/assignment.js";

/** The greatest of V8's small integers. */
const UNBOUNDED = 0x3fffffff;

/**
 * Unit propagation with two watched literals, to a fixed point or to a false clause, which it returns. This is where
 * the time goes, so it allocates nothing and keeps its arrays in locals. Each `| 0` spares V8 a test for overflow.
 * After `mostWork` it stops short of the fixed point, and another call goes on.
 */
export function propagate(formula: Formula, mostWork = UNBOUNDED): Antecedent {
  const { assignment, watches } = formula;
  const { values, levels, reasons, trail, level } = assignment;
  const data = formula.arena.data;
  const lists = watches.lists;
  let pool = watches.pool;
  let head = assignment.propagated;
  let size = assignment.size;
  let conflict = NO_CONFLICT;
  let work = 0;

  while (head < size && conflict === NO_CONFLICT && work < mostWork) {
    const falsified = trail[head++] ^ 1;
    let read = lists[LIST * falsified];
    let write = read;
    const end = lists[LIST * falsified + 1];
    work += 3 + ((end - read) >> 3);

    while (read < end) {
      const blocker = pool[read];
      const clause = pool[(read + 1) | 0];
      read = (read + 2) | 0;
      pool[write] = blocker;
      pool[(write + 1) | 0] = clause;
      write = (write + 2) | 0;
      let value = values[blocker];
      if (value > 0) continue;

      let unit = blocker;
      let reason = binaryReason(falsified);
      if (clause >= 0) {
        work = (work + 2) | 0;
        const first = (clause + HEADER) | 0;
        unit = data[first] ^ data[(first + 1) | 0] ^ falsified;
        value = values[unit];
        if (value > 0) {
          pool[(write - 2) | 0] = unit;
          continue;
        }

        // Search in a circle from where the last search ended (Gent, 2013).
        const flags = data[(clause + 1) | 0];
        const stop = (first + data[clause]) | 0;
        const cursor = (first + 2 + (flags >> CURSOR_SHIFT)) | 0;
        let at = cursor;
        while (at < stop && values[data[at]] < 0) at = (at + 1) | 0;
        if (at === stop) {
          at = first + 2;
          while (at < cursor && values[data[at]] < 0) at = (at + 1) | 0;
          if (at === cursor) at = stop;
        }
        if (at !== stop) {
          const replacement = data[at];
          data[(clause + 1) | 0] = (flags & FLAGS_MASK) | (((at - first - 2) & CURSOR_MASK) << CURSOR_SHIFT);
          if (values[replacement] > 0) {
            pool[(write - 2) | 0] = replacement;
            continue;
          }
          data[first] = unit;
          data[(first + 1) | 0] = replacement;
          data[at] = falsified;
          write -= 2;
          watches.add(replacement, unit, clause);
          pool = watches.pool;
          continue;
        }
        reason = clause;
      }

      if (value < 0) {
        conflict = reason;
        formula.conflictLiteral = unit;
        break;
      }
      values[unit] = 1;
      values[unit ^ 1] = -1;
      levels[unit >> 1] = level;
      reasons[unit >> 1] = reason;
      trail[size++] = unit;
    }

    while (read < end) pool[write++] = pool[read++];
    lists[LIST * falsified + 1] = write;
  }

  assignment.propagated = head;
  assignment.size = size;
  formula.unpaid += work;
  return conflict;
}
