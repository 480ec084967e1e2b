import { hostname } from "node:os";
import { commandFor } from "../planning/contestants.js";
import type { Installation } from "../planning/installation.js";
import type { Task } from "../planning/plan.js";
import type { Measurement } from "../results/record.js";
import { UsageError } from "../system/failure.js";
import type { ProcessTable } from "./process-table.js";
import { supervise } from "./supervisor.js";
import { Transcript } from "./transcript.js";

/** The shell's exit codes for a program that cannot be run, or is not there. */
const CANNOT_START = [126, 127];

/** Undefined if the run was killed from outside, which says nothing about the contestant. */
export async function measure(
  { entry, path, language, checks, limits }: Task,
  polysat: Installation,
  processes: ProcessTable,
  interruption?: AbortSignal,
): Promise<Measurement | undefined> {
  const transcript = new Transcript(language, checks);
  const { onOutput, onDiagnostic } = transcript;
  const command = commandFor(entry, path, limits, polysat);
  const ending = await supervise(command, { limits, processes, interruption, onOutput, onDiagnostic });
  const { cause, seconds, megabytes, exitCode } = ending;
  const { statistics, ...conclusion } = transcript.conclude(ending);
  if (interruption?.aborted || (cause === "signal" && conclusion.outcome === "error")) return undefined;
  if (conclusion.outcome === "error" && CANNOT_START.includes(exitCode ?? 0)) {
    throw new UsageError(`cannot start ${entry.value} on ${hostname()}: ${conclusion.detail}`);
  }
  return { ...conclusion, seconds, megabytes, exitCode, host: hostname(), statistics };
}
