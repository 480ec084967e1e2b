// An asserted formula is true wherever else it occurs, and a term that is asserted to equal a constant is that
// constant. Each fact is only used strictly inside other formulas, so by induction on terms none justifies itself.
import { eq, eqOp, not } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { atomOf } from "./connectives.js";
import { preprocessPass } from "./pass.js";

const WORK_PER_FORMULA = 10;

/** The sides of an equation between a term and a constant. */
export function constantEquation({ op, args }: Term): { term: Term; constant: Term } | undefined {
  if (op !== eqOp) return undefined;
  if (args[0].value !== undefined) return { term: args[1], constant: args[0] };
  return args[1].value !== undefined ? { term: args[0], constant: args[1] } : undefined;
}

export const propagateFacts = preprocessPass(
  "propagate-facts",
  "replaces asserted formulas, and terms asserted to be constants, inside other formulas",
  function* (goal, { terms, budget }) {
    const values = new Map<Term, Term>();
    for (const formula of goal.formulas) {
      budget.spend(WORK_PER_FORMULA);
      if (budget.isBreakDue()) yield;
      const atom = atomOf(formula);
      // The formulas of a goal are distinct, so this one is the opposite of an earlier one.
      if (values.has(atom)) return goal.replace([terms.false]);
      values.set(atom, atom === formula ? terms.true : terms.false);
      const equation = constantEquation(formula);
      if (equation === undefined || equation.term.sort === terms.bool) continue;
      if (values.has(equation.term) && values.get(equation.term) !== equation.constant)
        return goal.replace([terms.false]);
      values.set(equation.term, equation.constant);
    }
    const { census } = goal;
    const isRepeated = (term: Term): boolean => census.uses(term) > 1;
    const fixed = [...values.keys()];
    if (!goal.formulas.some(isRepeated) && !fixed.some(isRepeated)) return;

    const isFixed = new Uint8Array(census.terms.length);
    for (const term of fixed) isFixed[census.position(term)] = 1;
    const insides = new Map<Term, Term>();
    yield* census.mapSteps((term, rebuilt) => {
      const value = isFixed[census.position(term)] ? values.get(term) : undefined;
      if (value !== undefined) insides.set(term, rebuilt);
      return value ?? rebuilt;
    });
    const restated = goal.formulas.map((formula) => {
      const equation = constantEquation(formula);
      const side = equation && insides.get(equation.term);
      if (equation !== undefined && side !== undefined) return eq(side, equation.constant);
      const inside = insides.get(atomOf(formula)) as Term;
      if (inside === atomOf(formula)) return formula;
      return atomOf(formula) === formula ? inside : not(inside);
    });
    goal.replace(restated);
  },
  { repeats: "often" },
);
