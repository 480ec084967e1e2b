import type { CheckResult, CoreSolver, Limits, Term } from "@polysat/core";

/** The assertions of a solver, with assumptions, for a question that takes several checks. */
export interface Query {
  readonly solver: CoreSolver;
  readonly assumptions: readonly Term[];
  /** The limits for the next check. */
  readonly limits: () => Limits;
}

/** Checks under these assumptions, in place of the query's. It yields first, since quick checks never do. */
export function* checkUnder({ solver, limits }: Query, assumptions: readonly Term[]): Generator<void, CheckResult> {
  yield;
  return yield* solver.steps({ ...limits(), assumptions });
}

/** Drops members while the rest is still a core. After a limit, the result is a core but need not be minimal. */
export function* minimalCore(query: Query, core: readonly Term[]): Generator<void, readonly Term[]> {
  const needed: Term[] = [];
  let open = [...core];
  for (let member = open.shift(); member !== undefined; member = open.shift()) {
    const result = yield* checkUnder(query, needed.concat(open));
    if (result.status === "unknown") return needed.concat(member, open);
    if (result.status === "sat") needed.push(member);
    else {
      const used = new Set(result.core);
      open = open.filter((formula) => used.has(formula));
    }
  }
  return needed;
}
