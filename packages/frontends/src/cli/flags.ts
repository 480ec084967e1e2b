import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { Changes } from "../host/changes.js";
import { UsageError } from "../host/failure.js";
import { presetNames } from "../presets.js";
import { VERSION } from "../version.js";
import type { CliOptions } from "./options.js";
import { writeAll } from "./output.js";

/** Reads the value of a flag that counts something. */
function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text) || !Number.isSafeInteger(Number(text))) {
    throw new InvalidArgumentError("It must be a whole number, 0 or more.");
  }
  return Number(text);
}

function withName(name: string, earlier: readonly string[] = []): readonly string[] {
  return [...earlier, name];
}

function withSetting(text: string, earlier: Changes["set"] = {}): Changes["set"] {
  const [, name, value] = /^([^=]+)=(true|false|-?(?:\d[\d_]*\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("It must be a name, =, and a number, true or false.");
  return { ...earlier, [name]: /^[tf]/.test(value) ? value === "true" : Number(value.replaceAll("_", "")) };
}

function counting(flags: string, description: string): Option {
  return new Option(flags, description).argParser(wholeNumber);
}

/** The flags by the heading that they have in the help. `CliOptions` has a field for each. */
function flagGroups(): Record<string, Option[]> {
  return {
    "Solver:": [
      new Option("--preset <name>", "the engines to use").choices(presetNames),
      new Option("--config <file>", "a module whose default export is a configuration"),
      new Option("--without <name>", "leave out a plugin; polysat plugins lists them").argParser(withName),
      new Option("--set <name=value>", "set an option; polysat options lists them").argParser(withSetting),
      new Option("--sat-backend <command>", "a DIMACS solver on the PATH, such as cadical, for the bit-level engine"),
      counting("--threads <n>", "race engines and seeds on so many threads, once a check proves hard (default: 1)"),
      counting("--seed <n>", "varies the search; equal seeds give equal runs"),
    ],
    "Limits (0 for none):": [
      counting("--timeout <ms>", "time for each check"),
      counting("--work-limit <units>", "work for each check, reproducibly"),
      counting("--memory-limit <mb>", "memory of the process (default: half of the machine's, at most 4096)"),
    ],
    "Input and output:": [
      new Option("--lang <name>", "the input language, if not by extension or content").choices([
        "smt2",
        "dimacs",
        "tptp",
      ]),
      new Option("--stats", "print counters as JSON on standard error"),
      new Option("--proof <file>", "write a DRAT proof for DIMACS input"),
    ],
    "Watching a run:": [
      new Option("--explain", "tell the search in words on standard error (default preset: polysat)"),
      new Option("--trace <file>", "write the solver's events as JSON lines"),
      new Option("--verbose", "report progress on standard error every second"),
    ],
    "Debugging plugins:": [
      new Option("--audit", "test and prove each step on which unsat rests, and print the tally").implies({
        checkLemmas: true,
      }),
      new Option("--check-lemmas", "the same as --audit"),
      new Option("--check-contracts", "check that plugins keep their contracts"),
    ],
    "First-order problems (TPTP):": [
      new Option("--fsd", "forward subsumption demodulation"),
      new Option("--no-fsd", "switch it off"),
      new Option("--bsd", "backward subsumption demodulation"),
      new Option("--no-bsd", "switch it off"),
      counting("--sd-matches <n>", "matches that subsumption demodulation tries for a pair of clauses"),
      new Option("--subsumption <engine>", "how subsumption is decided").choices(["sat", "backtracking"]),
      new Option("--derivation", "print the derivation of a refutation"),
    ],
  };
}

/** Whether this is one of the program's flags, and the next argument is its value. */
export function takesValue(flag: string): boolean {
  return Object.values(flagGroups()).some((group) => group.some(({ long, required }) => long === flag && required));
}

/** Reads the arguments. Undefined if there is nothing left to do, as after `--help`. */
export function parseFlags(args: readonly string[]): CliOptions | undefined {
  let chosen: CliOptions | undefined;
  const program = new Command("polysat")
    .description("Decides SMT-LIB scripts, DIMACS formulas and TPTP problems.")
    .version(`polysat ${VERSION}`)
    .argument("[file]", "the input, which may be gzipped; standard input if absent or -")
    .configureOutput({ writeOut: (text) => writeAll(1, text), outputError: () => undefined })
    .configureHelp({ showGlobalOptions: true })
    .exitOverride()
    .action((file: string | undefined, flags: CliOptions) => {
      chosen = { ...flags, file };
    });
  for (const [heading, flags] of Object.entries(flagGroups())) {
    for (const flag of flags) program.addOption(flag.helpGroup(heading));
  }
  // A subcommand loads its code only when it runs. Its name also goes into SUBCOMMANDS in arguments.ts.
  program
    .command("plugins")
    .description("list the plugins of the chosen preset or configuration")
    .option("--json", "print them as JSON")
    .action(({ json }: CliOptions) => {
      chosen = {
        ...program.opts(),
        json,
        subcommand: async (options) => (await import(/* rare */ "./listings.js")).listPlugins(options),
      };
    });
  program
    .command("options")
    .description("list the options that --set takes, with their values and ranges")
    .argument("[word]", "only those whose names have this in them")
    .option("--json", "print them as JSON")
    .action((word: string | undefined, { json }: CliOptions) => {
      chosen = {
        ...program.opts(),
        json,
        subcommand: async (options) => (await import(/* rare */ "./listings.js")).listOptions(options, word),
      };
    });
  program
    .command("bench")
    .description("compare solvers on folders of benchmarks; see polysat bench --help")
    .allowUnknownOption()
    .allowExcessArguments()
    .action(() => program.error("bench must be the first argument"));
  try {
    program.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw new UsageError(`${error.message.replace(/^error: /, "")}\nTry polysat --help.`);
  }
  return chosen;
}
