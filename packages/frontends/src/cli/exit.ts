import type { Cli } from "../host/config-file.js";
import { describeError, OutputClosed } from "../host/failure.js";
import { printDiagnostic } from "./output.js";

function report(error: unknown): number {
  if (error instanceof OutputClosed) return 0;
  const isExpected = error instanceof Error && ["UsageError", "ConfigurationError"].includes(error.name);
  try {
    printDiagnostic(`polysat: ${isExpected ? "" : "internal error: "}${describeError(error)}`);
  } catch {
    // Standard error is closed, and the exit code is all that is left.
  }
  return 1;
}

/** Sets the exit code that `run` returns. If it fails, prints the cause, and never a stack trace. */
export async function setExitCode(run: () => Promise<number>): Promise<void> {
  process.exitCode = await run().catch(report);
}

/** Has another copy of the command do the run. Returns the exit code. */
export async function runCopy(copy: Cli, args: readonly string[]): Promise<number> {
  await copy.runCli(args);
  return Number(process.exitCode);
}
