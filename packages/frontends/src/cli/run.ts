import type { Observers } from "./observers.js";
import type { CliOptions } from "./options.js";
import type { Source } from "./source.js";

/** What a language needs to decide one input. */
export interface Run {
  readonly options: CliOptions;
  readonly source: Source;
  /** The reason to stop, once the memory limit is reached. */
  readonly stop: () => string | undefined;
  /** Undefined unless a flag asks to watch the run. */
  readonly observers: Observers | undefined;
}

/** How a run ended. */
export interface RunResult {
  readonly exitCode: number;
  readonly statistics: Readonly<Record<string, number>>;
}
