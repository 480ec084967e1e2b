// An array that is only read, at constant indices, is just a row of variables: call data, say, or a register file. Naming
// them lets substitution and the other passes treat them as such, and often leaves a query without any array.
import {
  censusOf,
  type Goal,
  type PreprocessPass,
  runToEnd,
  type Services,
  type Steps,
  type Term,
} from "@polysat/core";
import { selectOp, store } from "../language/operators.js";
import { isArraySort } from "../language/sort.js";

const WORK_PER_TERM = 20;

/** Defines such an array as stores of fresh variables into a fresh array, which loses no solution. */
export class Scalarization implements PreprocessPass {
  constructor(private readonly services: Services) {}

  run(goal: Goal): void {
    runToEnd(this.steps(goal));
  }

  *steps(goal: Goal): Steps {
    // Later assertions could read the array anywhere, and would have to pass all those stores.
    if (!goal.closed) return;
    const { terms, budget, statistics } = this.services;
    const all = (yield* censusOf(goal)).terms;
    const indicesOf = new Map<Term, Term[]>();
    for (const term of all) {
      budget.spend(WORK_PER_TERM);
      if (budget.isBreakDue()) yield;
      if (term.isVariable && isArraySort(term.sort) && !goal.isFrozen(term)) indicesOf.set(term, []);
      const { op, args } = term;
      if (op === selectOp && args[1].value !== undefined) indicesOf.get(args[0])?.push(args[1]);
      else if (indicesOf.size > 0) for (const arg of args) indicesOf.delete(arg);
    }
    for (const [array, indices] of indicesOf) {
      const write = (rest: Term, index: Term): Term =>
        store(rest, index, terms.fresh("cell", array.sort.parameters[1]));
      goal.define(array, indices.reduce(write, terms.fresh("rest", array.sort)));
      statistics.count("array.scalarized-reads", indices.length);
    }
  }
}
