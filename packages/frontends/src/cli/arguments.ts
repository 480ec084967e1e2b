import { translateForeignFlags } from "./dialects.js";
import type { CliOptions } from "./options.js";

const SUBCOMMANDS = ["plugins", "options"];

/** Reads the command line. Undefined if there is nothing left to do, as after `--help`. */
export async function readArguments(args: readonly string[], program: string): Promise<CliOptions | undefined> {
  // It has flags of its own, some with the names of the solver's.
  if (args[0] === "bench")
    return { subcommand: async () => (await import(/* rare */ "./bench.js")).bench(args.slice(1)) };
  const { options, rest } = await translateForeignFlags(args, program);
  // Clients start thousands of runs with at most a file name left here, and those need not load the flag parser.
  const isPlain = rest.length <= 1 && rest.every((arg) => !arg.startsWith("-") && !SUBCOMMANDS.includes(arg));
  const own = isPlain ? { file: rest[0] } : (await import("./flags.js")).parseFlags(rest);
  if (own === undefined) return undefined;
  const all: CliOptions = { ...options, ...own, file: own.file ?? options.file };
  return {
    ...all,
    file: all.file === "-" ? undefined : all.file,
    timeout: all.timeout || undefined,
    workLimit: all.workLimit || undefined,
    memoryLimit: all.memoryLimit === 0 ? Number.POSITIVE_INFINITY : all.memoryLimit,
  };
}
