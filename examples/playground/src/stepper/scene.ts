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
  readonly value?: bigint;
  /** The interval that excluded it. */
  readonly latest?: Arc;
}

const COLOURS = 6;

/** The CSS class that gives an arc its colour. */
export function colourOf({ index }: Arc): string {
  return `colour-${index % COLOURS}`;
}

function keyOf({ interval: { width, low, high } }: Exclusion): string {
  return `${width} ${low} ${high}`;
}

/** One arc for each interval. A walk meets those of the low bits again and again. */
function arcsOf(exclusions: readonly Exclusion[]): Arc[] {
  const distinct = new Map(exclusions.map((exclusion) => [keyOf(exclusion), exclusion]));
  return [...distinct.values()].map((exclusion, index) => ({ ...exclusion, index }));
}

/** What to draw at a step. One that is not part of a walk, such as a lemma, keeps the walk that led to it. */
export function sceneAt(steps: readonly Step[], index: number): Scene | undefined {
  for (let i = index; i >= 0 && steps[i].kind !== "check"; i--) {
    const { kind, position } = steps[i];
    if (position === undefined) continue;
    const { walk, exclusions } = position;
    const past = walk.exclusions.slice(0, exclusions);
    const arcs = arcsOf(past);
    if (kind === "conflict") return { walk, arcs, state: "conflict" };
    if (kind === "value" && walk.value !== undefined) return { walk, arcs, state: "found", value: walk.value };
    const last = past.at(-1);
    return {
      walk,
      arcs,
      state: "walking",
      value: last?.candidate,
      latest: last && arcs.find((arc) => keyOf(arc) === keyOf(last)),
    };
  }
  return undefined;
}
