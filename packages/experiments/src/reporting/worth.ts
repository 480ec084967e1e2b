// Compares each ablation with the contestant that it was made from. It looks at work and never at time, so the figures
// are the same on every machine, unless a timeout strikes before the work limit.
import type { Contestant } from "../results/record.js";
import type { Cell } from "./cell.js";

/** What changes without one part. */
export interface Worth {
  readonly part: string;
  /** The contestant that has the part. */
  readonly of: string;
  /** Benchmarks that are solved only with the part, and only without it. */
  readonly lost: number;
  readonly gained: number;
  /** Those that are solved both ways, with different work. */
  readonly changed: number;
  /** The work without the part over that with it, as a geometric mean over all that are solved both ways. */
  readonly workRatio: number;
  /** Runs of the two that the clock or the memory limit ended. */
  readonly cutShort: number;
}

/** Keeps the ratio of two trivial runs from outweighing the others. */
const NEGLIGIBLE_WORK = 10_000;

function compare(pairs: readonly (readonly [whole: Cell, ablated: Cell])[]): Omit<Worth, "part" | "of"> {
  const logarithms = pairs
    .filter(([whole, ablated]) => whole.isSolved && ablated.isSolved)
    .map(([whole, ablated]) =>
      Math.log(((ablated.work ?? 0) + NEGLIGIBLE_WORK) / ((whole.work ?? 0) + NEGLIGIBLE_WORK)),
    );
  return {
    lost: pairs.filter(([whole, ablated]) => whole.isSolved && !ablated.isSolved).length,
    gained: pairs.filter(([whole, ablated]) => !whole.isSolved && ablated.isSolved).length,
    changed: logarithms.filter((logarithm) => logarithm !== 0).length,
    workRatio: Math.exp(logarithms.reduce((sum, logarithm) => sum + logarithm, 0) / Math.max(1, logarithms.length)),
    cutShort: pairs.flat().filter(({ verdict }) => verdict === "timeout" || verdict === "memout").length,
  };
}

/** The worth of each part that was taken out, greatest first. `table` has a row for each benchmark. */
export function rankParts(contestants: readonly Contestant[], table: readonly (readonly Cell[])[]): Worth[] {
  const worths = contestants.flatMap(({ ablation }, i) => {
    const base = contestants.findIndex(({ name }) => name === ablation?.of);
    if (ablation === undefined || base < 0) return [];
    return { part: ablation.part, of: ablation.of, ...compare(table.map((cells) => [cells[base], cells[i]])) };
  });
  return worths.sort((a, b) => b.lost - b.gained - (a.lost - a.gained) || b.workRatio - a.workRatio);
}
