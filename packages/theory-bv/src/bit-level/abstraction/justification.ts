// Why the search believes a formula: one false argument explains a false conjunction, and one branch an if-then-else.
// An abstraction outside the justification may have any value, and is not worth a clause.
import { andOp, type Budget, iteOp, orOp, type Term } from "@polysat/core";
import { isInterpreted } from "../operators.js";
import type { Assignment } from "./assignment.js";

const WORK_PER_TERM = 15;

function reasonsFor(term: Term, { believed, actual }: Assignment): readonly Term[] {
  const { op, args } = term;
  if (op === iteOp) return [args[0], args[believed.of(args[0]) ? 1 : 2]];
  if ((op !== andOp && op !== orOp) || believed.of(term) !== (op === orOp)) return args;
  const decisive = args.filter((arg) => believed.of(arg) === (op === orOp));
  return [decisive.find((arg) => actual.of(arg) === believed.of(arg)) ?? decisive[0]];
}

/** The interpreted terms that justify the believed values of the roots. The walk enters only those that `enters`. */
export function justification(
  roots: Iterable<Term>,
  assignment: Assignment,
  budget: Budget,
  enters: (term: Term) => boolean,
): Set<Term> {
  const terms = new Set<Term>();
  const consider = (term: Term): void => {
    budget.spend(WORK_PER_TERM);
    if (!terms.has(term) && isInterpreted(term) && enters(term)) terms.add(term);
  };
  for (const root of roots) consider(root);
  for (const term of terms) for (const reason of reasonsFor(term, assignment)) consider(reason);
  return terms;
}
