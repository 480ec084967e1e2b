import { CoreSolver, eq, type Limits, Model, not, subterms, type Term } from "@polysat/core";

/** The rewriter has done most of what can be done, so the rest may take no longer than a user would notice. */
const MOST_WORK = 5_000_000;

/**
 * Looks for a constant or a part of the term that equals the whole, which catches cancellations that no rewrite knows.
 * Each candidate is proved, or else its counterexample weeds out others. Returns the term itself if none is found.
 */
export function collapse(term: Term, { configuration, terms }: CoreSolver, limits: Limits): Term {
  const { sort } = term;
  if (term.args.length === 0) return term;
  const agreeingIn = (model: Model, candidates: readonly Term[]): Term[] => {
    const key = sort.key(model.evaluate(term));
    return candidates.filter((candidate) => sort.key(model.evaluate(candidate)) === key);
  };
  const prover = new CoreSolver(configuration, { terms });
  const mostWork = Math.min(limits.work ?? MOST_WORK, MOST_WORK);
  const blank = new Model();
  const hasLiterals = sort.parameters.length === 0 && !sort.family.uninterpreted;
  const constants = hasLiterals ? [terms.constant(sort, blank.evaluate(term))] : [];
  const parts = subterms(term.args).filter((part) => part.sort === sort && part.value === undefined);
  for (let candidates = agreeingIn(blank, constants.concat(parts)); candidates.length > 0; ) {
    prover.resetAssertions();
    prover.assert(not(eq(term, candidates[0])));
    const result = prover.check({ ...limits, work: mostWork - prover.budget.spent });
    if (result.status === "unsat") return candidates[0];
    if (result.status === "unknown") break;
    candidates = agreeingIn(result.model, candidates.slice(1));
  }
  return term;
}
