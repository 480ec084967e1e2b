import type { Summary } from "../src/reporting/summary.js";
import { element } from "./dom.js";

const PALETTE = ["#3b6fd4", "#e8890c", "#1f9d6b", "#d6455d", "#9059d6", "#1aa3b8", "#9c6b4e", "#e069b0", "#8a9a1b"];
export const NEUTRAL = "#8a919c";
export const PLOT_STYLE = { fontSize: "12px", fontFamily: "inherit", overflow: "visible" };

export function colourOf(contestant: number): string {
  return PALETTE[contestant % PALETTE.length];
}

/** A name after a spot of its colour. */
export function keyed(name: string, colour: string): HTMLElement {
  return element("span", { class: "key", style: `--colour: ${colour}` }, name);
}

export function formatTime(seconds: number): string {
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${Number(seconds.toPrecision(4))} s`;
}

/** A logarithmic axis has no zero. */
export function plotted(seconds: number): number {
  return Math.max(seconds, 0.001);
}

/** The range of times, from just below the fastest run to the timeout, and round ticks in it. */
export function timeAxis({ rows, timeoutSeconds }: Summary): { least: number; ticks: number[] } {
  const fastest = rows
    .flatMap(({ cells }) => cells)
    .reduce((least, cell) => (cell?.isSolved ? Math.min(least, cell.seconds) : least), timeoutSeconds / 4);
  const least = 0.8 * plotted(fastest);
  const decades = Math.log10(timeoutSeconds / least);
  const steps = decades > 3 ? [1] : decades > 1.7 ? [1, 3] : [1, 2, 5];
  const round = Array.from({ length: 10 }, (_, power) => steps.map((step) => (step * 10 ** power) / 1000)).flat();
  const clearOfTimeout = timeoutSeconds / 10 ** (decades / 9);
  return { least, ticks: [...round.filter((tick) => tick >= least && tick < clearOfTimeout), timeoutSeconds] };
}
