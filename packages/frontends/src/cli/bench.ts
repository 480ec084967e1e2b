import { createRequire } from "node:module";
import { runBench } from "@polysat/experiments";
import { UsageError } from "../host/failure.js";
import { presetNames } from "../presets.js";
import { VERSION } from "../version.js";

function ownLauncher(): string {
  try {
    return createRequire(import.meta.url).resolve("#command");
  } catch {
    throw new UsageError("polysat bench needs an installed or built package, and this copy lacks its command");
  }
}

/** `polysat bench`, with this copy of the solver behind `--preset` and `--config`. Returns the exit code. */
export function bench(args: readonly string[]): Promise<number> {
  return runBench(args, { command: [process.execPath, ownLauncher()], version: VERSION, presets: presetNames });
}
