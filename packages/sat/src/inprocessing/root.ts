import type { Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { BINARY, GARBAGE, HEADER, LIST, NO_CONFLICT, REDUNDANT } from "../layout.js";
import type { Intake } from "../search/intake.js";
import { propagate } from "../search/propagate.js";

/** Level 0, where inprocessing works: takes the watches down and puts them up again. */
export class Root {
  constructor(
    readonly formula: Formula,
    private readonly intake: Intake,
  ) {}

  /** About the work of one pass over all clauses. */
  get size(): number {
    return this.formula.arena.end + 4 * this.formula.variables;
  }

  /** Attaches the waiting clauses, and propagates. */
  *settle(): Steps {
    const { formula } = this;
    yield* this.intake.steps();
    if (!formula.refuted && propagate(formula) !== NO_CONFLICT) formula.refute();
  }

  /** Drops all watches and moves the binary clauses into the arena, where every clause then waits. */
  detach(): void {
    const { arena, watches, variables } = this.formula;
    const { pool, lists } = watches;
    for (let literal = 0; literal < 2 * variables; literal++) {
      for (let watch = lists[LIST * literal]; watch < lists[LIST * literal + 1]; watch += 2) {
        if (pool[watch + 1] >= 0 || pool[watch] < literal) continue;
        arena.appendBinary(literal, pool[watch], pool[watch + 1] === BINARY ? 0 : REDUNDANT);
      }
    }
    watches.clear(variables);
    arena.attached = 0;
    arena.firstDisposable = 0;
    this.formula.unpaid += this.size >> 1;
  }

  /** Undoes `detach`. Redundant clauses go last, or go altogether if they have an eliminated variable. */
  *reattach(): Steps {
    const { formula } = this;
    const { arena } = formula;
    for (let clause = 0, end = arena.end; clause < end; clause = arena.next(clause)) {
      const data = arena.data;
      if ((data[clause + 1] & (REDUNDANT | GARBAGE)) !== REDUNDANT) continue;
      if (formula.hasEliminatedVariable(clause)) {
        formula.delete(clause);
      } else {
        arena.append(data, clause + HEADER, arena.next(clause), data[clause + 1]);
        arena.discard(clause);
      }
    }
    formula.watches.clear(formula.variables);
    yield* this.settle();
  }
}
