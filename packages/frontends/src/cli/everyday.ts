import { limitInTightAddressSpace, restartWithOneArena, sharesOneArena } from "./address-space.js";
import { readArguments } from "./arguments.js";
import { runCopy, setExitCode } from "./exit.js";
import { exactArguments } from "./file-names.js";
import type { CliOptions } from "./options.js";
import { solveInput } from "./solve.js";

/** The options whose code is in the start-up scripts, which leave out most of what `import()` loads. */
const EVERYDAY: readonly (keyof CliOptions)[] = [
  "file",
  "settings",
  "preset",
  "without",
  "set",
  "lang",
  "timeout",
  "workLimit",
  "memoryLimit",
  "seed",
  "stats",
  "checkContracts",
  "proof",
  "fsd",
  "bsd",
  "sdMatches",
  "subsumption",
  "derivation",
];

/** The entry of the start-up scripts. It leaves a run with any other option to the modules that `loadModules` gives. */
export async function runEveryday(
  args: readonly string[],
  loadModules: () => Promise<typeof import("./index.js")>,
): Promise<void> {
  let isEveryday = false;
  await setExitCode(async () => {
    const options = await readArguments(exactArguments(args), process.argv[1] ?? "");
    if (options === undefined) return 0;
    isEveryday = Object.entries(options).every(
      ([key, value]) => value === undefined || EVERYDAY.includes(key as keyof CliOptions),
    );
    if (!isEveryday) return runCopy(await loadModules(), args);
    const fitting = options.file === undefined ? limitInTightAddressSpace() : undefined;
    if (fitting !== undefined && !sharesOneArena()) return restartWithOneArena();
    return solveInput({ ...options, memoryLimit: options.memoryLimit ?? fitting });
  });
  // All output is written by now. An orderly end would first take the heap apart.
  if (isEveryday) process.exit();
}
