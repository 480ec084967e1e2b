import type { PresetName } from "polysat";

/** A ready script, with the preset that shows it best. */
export interface Example {
  readonly title: string;
  readonly preset: PresetName;
  readonly script: string;
}

const scripts = import.meta.glob<string>("./*.smt2", { query: "?raw", import: "default", eager: true });

function example(file: string, title: string, preset: PresetName = "polysat"): Example {
  return { title, preset, script: scripts[`./${file}.smt2`] };
}

/** The first is loaded with the page. */
export const examples: readonly Example[] = [
  example("ring", "No room on the ring"),
  example("buffers", "Two buffers never overlap"),
  example("pointer", "Slices of a tagged pointer"),
  example("midpoint", "The midpoint that overflows", "default"),
  example("cancel", "Cancelling a factor"),
  example("shares", "Rounding in a token vault"),
  example("factoring", "Factoring (press Stop)", "default"),
];
