import { type CheckResult, type CoreSolver, eq, type Limits, type Model, type Term, type Value } from "@polysat/core";
import type { Objective } from "./objective.js";

/** The assertions of a solver, with assumptions. */
export interface Query {
  readonly solver: CoreSolver;
  readonly assumptions: readonly Term[];
  /** What is left of the limits, for the next of several checks. */
  readonly limits: () => Limits;
}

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

/** Unwinds an ordering's search when a check has no answer. */
class Undecided {
  constructor(readonly result: CheckResult) {}
}

function check({ solver, assumptions, limits }: Query, ...extra: Term[]): Generator<void, CheckResult> {
  return solver.steps({ ...limits(), assumptions: [...assumptions, ...extra] });
}

/** Improves a model for one objective. `result` is absent if it is then optimal. */
function* improve(
  query: Query,
  objective: Objective,
  start: Model,
): Generator<void, Attainment & { result?: CheckResult }> {
  const { term, direction, ordering } = objective;
  let model = start;
  try {
    const bound = yield* ordering.optimize({
      term,
      direction,
      formulas: query.solver.assertions.concat(query.assumptions),
      get best(): Value {
        return model.evaluate(term);
      },
      *attempt(formula) {
        const result = yield* check(query, formula);
        if (result.status === "unknown") throw new Undecided(result);
        if (result.status === "sat") model = result.model;
        return result.status === "sat";
      },
    });
    return { model, bound };
  } catch (error) {
    if (error instanceof Undecided) return { model, result: error.result };
    throw error;
  }
}

/** Optimizes each objective among the models that are optimal for those before it. All get the same model. */
export function* optimizeInOrder(query: Query, objectives: readonly Objective[]): Generator<void, Optimization> {
  const first = yield* check(query);
  if (first.status !== "sat") return { result: first, attainments: [] };
  const { solver } = query;
  let { model } = first;
  let stop: CheckResult | undefined;
  const bounds: (string | undefined)[] = [];
  // No core is needed from here on. As assertions, unlike as assumptions, formulas are preprocessed.
  solver.push();
  try {
    for (const formula of query.assumptions) solver.assert(formula);
    for (const objective of objectives) {
      const improved = yield* improve({ ...query, assumptions: [] }, objective, model);
      ({ model, result: stop } = improved);
      if (stop !== undefined) break;
      bounds.push(improved.bound);
      const { term } = objective;
      solver.assert(eq(term, term.table.constant(term.sort, model.evaluate(term))));
    }
  } finally {
    solver.pop();
  }
  return {
    result: stop ?? { status: "sat", model },
    attainments: objectives.map((_, i) => ({ model, bound: bounds[i] })),
  };
}

/** Optimizes each objective by itself. The result has the model of the first. */
export function* optimizeEach(query: Query, objectives: readonly Objective[]): Generator<void, Optimization> {
  const first = yield* check(query);
  if (first.status !== "sat") return { result: first, attainments: [] };
  const attainments: Attainment[] = [];
  let stop: CheckResult | undefined;
  for (const objective of objectives) {
    const improved =
      stop === undefined ? yield* improve(query, objective, first.model) : { model: first.model, result: stop };
    stop = improved.result;
    attainments.push(improved);
  }
  return { result: stop ?? { status: "sat", model: attainments[0].model }, attainments };
}
