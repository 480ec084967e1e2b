// A conjunction that is used only inside another one needs no variable of its own in the clause form, and its
// conjuncts can meet the outer ones. Shared conjunctions stay, so nothing is copied.
import { andOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { preprocessPass } from "./pass.js";

export const flattenConjunctions = preprocessPass(
  "flatten-conjunctions",
  "merges conjunctions and disjunctions into the only ones that use them",
  function* (goal, { terms }) {
    const { census } = goal;
    const absorbed = new Set<Term>();
    for (const { op, args } of census.terms) {
      if (op === andOp) for (const arg of args) if (arg.op === andOp && census.uses(arg) === 1) absorbed.add(arg);
    }
    if (absorbed.size === 0) return;
    const flattened = yield* census.mapSteps((term, rebuilt) => {
      if (term.op !== andOp || absorbed.has(term)) return rebuilt;
      const conjuncts: Term[] = [];
      for (const pending = [term]; pending.length > 0; ) {
        for (const arg of (pending.pop() as Term).args) {
          if (absorbed.has(arg)) pending.push(arg);
          else conjuncts.push(census.image(arg));
        }
      }
      return terms.apply(andOp, conjuncts);
    });
    goal.replace(flattened);
  },
  { repeats: "seldom" },
);
