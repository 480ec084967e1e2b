// Choosing inputs almost never hits a narrow target at the end of a chain of operations. Choosing the result does, and
// the bounds then work back through every step that is invertible.
import type { Term, Trail } from "@polysat/core";
import type { Variable } from "../../algebra/variable.js";
import { Range } from "../../domain/range.js";
import type { Bounds } from "../bounds.js";
import { VALID } from "../constraints/constraint.js";
import { boundSources, linearSource } from "../viable/sources.js";
import type { Source } from "../viable/viable-values.js";
import type { Problem } from "./problem.js";
import type { SearchTools } from "./value-pass.js";

/**
 * Gives each result that has constraints of its own a value that meets them, the outermost first. The bounds, on the
 * given trail, then hold guesses and serve no lemma. Returns whether there was any such result.
 */
export function fixResults(
  problem: Problem,
  bounds: Bounds,
  trail: Trail,
  { encoder, viable, services }: SearchTools,
): boolean {
  const targets = new Map<Variable, Source[]>();
  for (const fact of problem.facts.values()) {
    const { kind, size, lhs } = fact.constraint;
    const variable = kind === "inequality" && size === 1 ? lhs.summands[0].variable : undefined;
    if (variable === undefined || encoder.definitionOf(variable)?.operation === undefined) continue;
    targets.set(variable, [...(targets.get(variable) ?? []), linearSource(fact, variable, () => 0n)]);
  }
  for (const [{ term, width }, sources] of [...targets].sort(([a], [b]) => b.id - a.id)) {
    const { value } = viable.find(
      [...sources, ...boundSources(bounds.of(term as Term))],
      width,
      services.random.bits(width),
    );
    if (value === undefined) continue;
    trail.newLevel();
    bounds.learn(term as Term, Range.exactly(width, value), VALID);
    if (bounds.propagate() !== undefined) trail.backtrack(trail.level - 1);
  }
  return targets.size > 0;
}
