import type { PresetName } from "../presets.js";
import { readArguments } from "./arguments.js";
import { describeError, OutputClosed } from "./failure.js";
import { printDiagnostic } from "./output.js";
import { solveInput } from "./solve.js";

async function run(args: readonly string[]): Promise<number> {
  const options = await readArguments(args, process.argv[1] ?? "");
  if (options === undefined) return 0;
  const owner = options.config === undefined ? undefined : await (await import("./config-file.js")).otherOwner(options);
  if (owner !== undefined) {
    await owner.runCli(args);
    return Number(process.exitCode);
  }
  return (options.subcommand ?? solveInput)(options);
}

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

/** Runs the `polysat` command with these arguments, and sets the exit code of the process. It never rejects. */
export async function runCli(args: readonly string[]): Promise<void> {
  process.exitCode = await run(args).catch(report);
}

/** Whether this copy of the library made the configuration that a module exports. Other copies ask before they hand over. */
export async function ownsConfiguration(path: string, presetName?: string): Promise<boolean> {
  const { loadOwnConfiguration } = await import("./config-file.js");
  return (await loadOwnConfiguration(path, presetName as PresetName | undefined)) !== undefined;
}
