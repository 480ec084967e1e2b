// A literal whose propagation ends in a conflict is false. Search finds such units only by chance.

import type { Literal, Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { DECIDED, LIST, NO_CONFLICT } from "../layout.js";
import { propagate } from "../search/propagate.js";
import type { Root } from "./root.js";

/** Failed-literal probing. Each run goes on where the last one stopped. */
export class Probing {
  private next = 0;

  constructor(private readonly root: Root) {}

  /** Probes until the formula's work reaches `limit`. Returns the number of failed literals. */
  *run(limit: number): Steps<number> {
    const { formula } = this.root;
    const { assignment } = formula;
    const literals = 2 * formula.variables;
    // What a successful probe implies cannot fail itself.
    const implied = new Uint8Array(literals);
    let failed = 0;
    for (let count = 0; count < literals && formula.work < limit && !formula.refuted; count++) {
      const probe = this.next;
      this.next = (probe + 1) % literals;
      formula.unpaid += 2;
      if (assignment.values[probe] !== 0 || implied[probe] !== 0 || !hasBinaryClause(formula, probe ^ 1)) continue;
      assignment.openLevel();
      assignment.assign(probe, DECIDED);
      const fails = propagate(formula) !== NO_CONFLICT;
      if (!fails) for (let at = assignment.fixed; at < assignment.size; at++) implied[assignment.trail[at]] = 1;
      assignment.undo(0);
      if (fails) {
        failed++;
        formula.proof?.add([probe ^ 1]);
        assignment.assign(probe ^ 1, DECIDED);
        yield* this.root.settle();
      }
      if (formula.isBreakDue()) yield;
    }
    return failed;
  }
}

function hasBinaryClause({ watches: { pool, lists } }: Formula, literal: Literal): boolean {
  for (let watch = lists[LIST * literal]; watch < lists[LIST * literal + 1]; watch += 2) {
    if (pool[watch + 1] < 0) return true;
  }
  return false;
}
