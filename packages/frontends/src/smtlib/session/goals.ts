import { type Model, or, type Term, type Value } from "@polysat/core";
import { isBetterThan, type Objective, objectiveOf } from "../../optimization/objective.js";
import { optimize } from "../../optimization/optimize.js";
import type { Query } from "../../optimization/query.js";
import { penaltyOf, type SoftConstraint } from "../../optimization/soft-constraints.js";
import type { Setting } from "../options/settings.js";
import type { Outcome } from "./session.js";

/** What one `minimize`, `maximize` or `assert-soft` asks for. Soft constraints with one label form one objective. */
export type Goal = { readonly label: string } & ({ readonly objective: Objective } | { readonly soft: SoftConstraint });

/** One line of `get-objectives`, with a model that has the value. */
export interface Optimum {
  readonly label: string;
  readonly value: string;
  readonly model: Model;
}

interface LabelledObjective extends Objective {
  readonly label: string;
  print(value: Value): string;
}

/** A group of soft constraints stands in the place of its first member. */
function objectivesOf(goals: readonly Goal[], { solver }: Query): LabelledObjective[] {
  const groups = new Map<string, SoftConstraint[]>();
  const leaders = goals.filter((goal) => {
    if ("objective" in goal) return true;
    const group = groups.get(goal.label) ?? [];
    groups.set(goal.label, group);
    return group.push(goal.soft) === 1;
  });
  return leaders.map(({ label, ...goal }) => {
    if ("objective" in goal) {
      const { ordering, term } = goal.objective;
      return { ...goal.objective, label, print: (value) => ordering.print(value, term.sort) };
    }
    const { term, penalties, print } = penaltyOf(groups.get(label) as SoftConstraint[]);
    return { ...objectiveOf(term, "minimize", solver.vocabularies), penalties, label, print };
  });
}

/**
 * Checks a query for its goals, under the option `:opt.priority`. `front` excludes the points of a Pareto front that
 * earlier checks have given. A lexicographic optimum among the models that beat each of them somewhere is a new one.
 */
export function* pursueGoals(
  query: Query,
  goals: readonly Goal[],
  priority: Setting | undefined,
  front: readonly Term[],
): Generator<void, Outcome> {
  const objectives = objectivesOf(goals, query);
  const isPareto = priority === "pareto" && objectives.length > 1;
  const assumptions = isPareto ? query.assumptions.concat(front) : query.assumptions;
  const { result, attainments } = yield* optimize(
    { ...query, assumptions },
    objectives,
    priority === "box" ? "box" : "lex",
  );
  const optima = attainments.map(({ model, bound }, i) => {
    const { label, term, print } = objectives[i];
    return { label, value: bound ?? print(model.evaluate(term)), model };
  });
  if (!isPareto) return { ...result, optima };
  // The end of a front has no core, since the assertions do have models.
  if (result.status === "unsat") return front.length === 0 ? result : { status: "unsat", core: undefined };
  if (result.status === "unknown") return { ...result, optima, front };
  const beyond = objectives.map((objective) => isBetterThan(objective, result.model.evaluate(objective.term)));
  return { ...result, optima, front: [...front, or(...beyond)] };
}
