// What the page and its worker say to each other.
import type { PresetName } from "polysat";
import type { Step } from "polysat/tracing";

/** A script, and the solver to run it on. */
export interface Request {
  readonly script: string;
  readonly preset: PresetName;
  /** The names of the switches that are off. */
  readonly off: readonly string[];
}

/** The reply to a command. */
export interface Output {
  readonly kind: "verdict" | "error" | "success" | "unsupported" | "output";
  readonly text: string;
  /** Where an error is. Both numbers count from 1. */
  readonly place?: { readonly line: number; readonly column: number };
}

/** What has happened since the last report. Reports come all through a run, so that one that is stopped keeps them. */
export interface Report {
  readonly outputs: readonly Output[];
  readonly steps: readonly Step[];
  readonly statistics: Readonly<Record<string, number>>;
  readonly isLast: boolean;
}
