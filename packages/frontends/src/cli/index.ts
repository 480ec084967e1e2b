import type { PresetName } from "../presets.js";
import { readArguments } from "./arguments.js";
import { runCopy, setExitCode } from "./exit.js";
import { exactArguments } from "./file-names.js";
import { solveInput } from "./solve.js";

/** Runs the `polysat` command with these arguments, and sets the exit code of the process. It never rejects. */
export function runCli(args: readonly string[]): Promise<void> {
  return setExitCode(async () => {
    const options = await readArguments(exactArguments(args), process.argv[1] ?? "");
    if (options === undefined) return 0;
    const owner =
      options.config === undefined ? undefined : await (await import("../host/config-file.js")).otherOwner(options);
    return owner === undefined ? (options.subcommand ?? solveInput)(options) : runCopy(owner, args);
  });
}

/** Whether this copy of the library made the configuration that a module exports. Other copies ask, then hand over. */
export async function ownsConfiguration(path: string, presetName?: PresetName): Promise<boolean> {
  const { loadOwnConfiguration } = await import("../host/config-file.js");
  return (await loadOwnConfiguration(path, presetName)) !== undefined;
}
