import type { Exclusion, Step, Walk } from "polysat/tracing";

/** A forbidden interval with its number in the walk, which gives it its colour. */
export interface Arc extends Exclusion {
  readonly index: number;
}

/** A walk as far as it has come at one step. */
export interface Scene {
  readonly walk: Walk;
  readonly arcs: readonly Arc[];
  readonly state: "walking" | "found" | "conflict";
  /** The value that was just excluded, or was found. */
  readonly value: bigint | undefined;
}

const COLOURS = 6;

/** The CSS class that gives an arc its colour. */
export function colourOf({ index }: Arc): string {
  return `colour-${index % COLOURS}`;
}

/** What to draw at a step. One that is not part of a walk, such as a lemma, keeps the walk that led to it. */
export function sceneAt(steps: readonly Step[], index: number): Scene | undefined {
  for (let i = index; i >= 0 && steps[i].kind !== "check"; i--) {
    const { kind, position } = steps[i];
    if (position === undefined) continue;
    const { walk, exclusions } = position;
    const arcs = walk.exclusions.slice(0, exclusions).map((exclusion, index) => ({ ...exclusion, index }));
    if (kind === "conflict") return { walk, arcs, state: "conflict", value: undefined };
    if (kind === "value" && walk.value !== undefined) return { walk, arcs, state: "found", value: walk.value };
    return { walk, arcs, state: "walking", value: arcs.at(-1)?.candidate };
  }
  return undefined;
}
