import { IntStack } from "@polysat/core";
import type { Formula } from "../formula.js";
import { GARBAGE, HEADER, REDUNDANT } from "../layout.js";
import { glueOf, livesOf, withLives } from "../storage/arena.js";
import { sortedIndexes } from "../storage/sort.js";

/**
 * Forgets learned clauses, which would otherwise slow propagation down: of those not used lately, the ones with the
 * highest glue and then size (Audemard and Simon, 2009). Runs at level 0, where no clause is needed as a reason.
 */
export function reduce(formula: Formula): void {
  const { arena, options } = formula;
  const data = arena.data;
  const candidates = new IntStack();
  const keys = new IntStack();
  for (let clause = arena.firstDisposable; clause < arena.end; clause = arena.next(clause)) {
    const flags = data[clause + 1];
    if ((flags & (REDUNDANT | GARBAGE)) !== REDUNDANT || glueOf(flags) <= options.coreGlue) continue;
    const lives = livesOf(flags);
    if (lives > 0) data[clause + 1] = withLives(flags, lives - 1);
    if (lives > 0 && !options.reduceBySize) continue;
    const size = Math.min(data[clause], 0xffff);
    candidates.push(clause);
    keys.push(-(options.reduceBySize ? ((size - lives) << 8) + glueOf(flags) : (glueOf(flags) << 16) + size));
  }
  const order = sortedIndexes(keys);
  const count = Math.floor(options.reduceFraction * order.length);
  for (let index = 0; index < count; index++) formula.delete(candidates.items[order[index]]);
  formula.statistics.count("sat.forgotten", count);
  formula.unpaid += 10 * order.length;
  collectGarbage(formula);
}

/** Hands the arena from its first disposable clause on back to the intake, which compacts it. Runs at level 0. */
export function collectGarbage(formula: Formula): void {
  const { arena, watches, marks } = formula;
  const { data, attached, firstDisposable } = arena;
  const watched = new IntStack();
  for (let clause = firstDisposable; clause < attached; clause = arena.next(clause)) {
    for (let at = clause + HEADER, stop = at + Math.min(2, data[clause]); at < stop; at++) {
      const literal = data[at];
      if (marks[literal] !== 0) continue;
      marks[literal] = 1;
      watched.push(literal);
      formula.unpaid += 2 + (watches.removeFrom(literal, firstDisposable) >> 2);
    }
  }
  while (watched.size > 0) marks[watched.pop()] = 0;
  arena.attached = firstDisposable;
}
