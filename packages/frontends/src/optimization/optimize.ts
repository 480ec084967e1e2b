import { type CheckResult, ConfigurationError, eq, type Model, type Term, type Value } from "@polysat/core";
import { satisfyMost } from "./max-sat.js";
import { isBetterThan, type Objective } from "./objective.js";
import { checkUnder, minimalCore, type Query } from "./query.js";

/** How far one objective got. */
export interface Attainment {
  readonly model: Model;
  /** The optimum in words, if no model has it. */
  readonly bound?: string | undefined;
}

/** With `sat`, each objective is optimal. With `unknown`, they are the best so far, or none if no model was found. */
export interface Optimization {
  readonly result: CheckResult;
  readonly attainments: readonly Attainment[];
}

/** Unwinds a search when a check has no answer. */
class Undecided {
  constructor(readonly result: CheckResult) {}
}

/** Improves a model of the assertions for one objective. `stop` is the check that had no answer, if any. */
function* improve(
  query: Query,
  objective: Objective,
  start: Model,
): Generator<void, Attainment & { stop?: CheckResult }> {
  const { term, direction, ordering, penalties } = objective;
  let model = start;
  function* findCore(assumptions: readonly Term[]): Generator<void, readonly Term[] | undefined> {
    const result = yield* checkUnder(query, assumptions);
    if (result.status === "unknown") throw new Undecided(result);
    if (result.status === "unsat")
      return assumptions.length === 1 ? assumptions : yield* minimalCore(query, result.core);
    if (result.model.evaluate(isBetterThan(objective, model.evaluate(term))) === true) model = result.model;
    return undefined;
  }
  const search =
    penalties !== undefined
      ? satisfyMost(penalties, findCore)
      : ordering.optimize({
          term,
          direction,
          formulas: query.solver.assertions,
          get best(): Value {
            return model.evaluate(term);
          },
          *attempt(formula) {
            const before = model;
            if ((yield* findCore([formula])) !== undefined) return false;
            if (model !== before) return true;
            throw new ConfigurationError(`the ordering of ${term.sort} made an attempt that demands no better value`);
          },
        });
  try {
    const bound = yield* search;
    return { model, bound };
  } catch (error) {
    if (error instanceof Undecided) return { model, stop: error.result };
    throw error;
  }
}

/**
 * Under `lex`, optimizes each objective among the models that are optimal for those before it, and all get the same
 * model. Under `box`, optimizes each by itself, and the result has the model of the first.
 */
export function* optimize(
  query: Query,
  objectives: readonly Objective[],
  priority: "lex" | "box" = "lex",
): Generator<void, Optimization> {
  const { solver, assumptions } = query;
  const first = yield* checkUnder(query, assumptions);
  if (first.status !== "sat") return { result: first, attainments: [] };
  const attainments: Attainment[] = [];
  let { model } = first;
  let stop: CheckResult | undefined;
  solver.push();
  try {
    // The query has a model, so no core will name these. As assertions, they are preprocessed.
    for (const formula of assumptions) solver.assert(formula);
    for (const objective of objectives) {
      const improved = stop === undefined ? yield* improve(query, objective, model) : { model, stop };
      ({ model, stop } = improved);
      attainments.push(improved);
      const { term } = objective;
      if (priority === "lex") solver.assert(eq(term, term.table.constant(term.sort, model.evaluate(term))));
    }
  } finally {
    solver.pop();
  }
  const final = priority === "lex" ? attainments.map(({ bound }) => ({ model, bound })) : attainments;
  return { result: stop ?? { status: "sat", model: final[0].model }, attainments: final };
}
