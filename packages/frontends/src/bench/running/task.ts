import { hostname } from "node:os";
import { UsageError } from "../../cli/failure.js";
import type { InputLanguage } from "../../cli/options.js";
import type { Entry } from "../options.js";
import { commandFor } from "../planning/contestants.js";
import type { Limits, Measurement } from "../results/record.js";
import type { ProcessTable } from "./process-table.js";
import { supervise } from "./supervisor.js";
import { Transcript } from "./transcript.js";

/** All that a machine needs to do one run. */
export interface Task {
  readonly entry: Entry;
  readonly path: string;
  readonly language: InputLanguage;
  readonly checks: number;
  readonly limits: Limits;
}

/** The shell's exit codes for a program that cannot be run, or is not there. */
const CANNOT_START = [126, 127];

/** Undefined if the run was killed from outside, which says nothing about the contestant. */
export async function measure(
  { entry, path, language, checks, limits }: Task,
  processes: ProcessTable,
  interruption?: AbortSignal,
): Promise<Measurement | undefined> {
  const transcript = new Transcript(language, checks);
  const { onOutput, onDiagnostic } = transcript;
  const command = commandFor(entry, path, limits);
  const ending = await supervise(command, { limits, processes, interruption, onOutput, onDiagnostic });
  const { cause, seconds, megabytes, exitCode } = ending;
  const { statistics, ...conclusion } = transcript.conclude(ending);
  if (interruption?.aborted || (cause === "signal" && conclusion.outcome === "error")) return undefined;
  if (conclusion.outcome === "error" && CANNOT_START.includes(exitCode ?? 0)) {
    throw new UsageError(`cannot start ${entry.value} on ${hostname()}: ${conclusion.detail}`);
  }
  return { ...conclusion, seconds, megabytes, exitCode, host: hostname(), statistics };
}
