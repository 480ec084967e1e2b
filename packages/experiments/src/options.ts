import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { AblationRequest } from "./planning/ablation.js";
import type { Entry } from "./planning/contestants.js";
import type { Request } from "./planning/plan.js";
import type { Shard } from "./results/journal.js";
import { UsageError } from "./system/failure.js";

/** Each field is the flag of that name. */
export interface BenchOptions extends Request {
  readonly jobs: number;
  readonly hosts?: string;
  readonly remoteCommand?: string;
  readonly merge?: boolean;
}

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
/** A bare number below this was very likely meant as seconds. */
const LEAST_BARE_TIMEOUT = 100;
/** Node fires a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;
/** An ablation has many runs, so each is short. The work is meant to end it, so the clock is left far behind. */
const OF_ABLATIONS = { workLimit: 20_000_000, timeout: 60_000 };

function duration(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(ms|s|min|m|h)?$/.exec(text) ?? [];
  const milliseconds = Math.round(Number(amount) * MILLISECONDS[unit ?? "ms"]);
  if (!(milliseconds >= 1 && milliseconds <= LONGEST_TIMER)) {
    throw new InvalidArgumentError("It must be a time between 1 ms and 24 days, such as 500ms, 10s or 20m.");
  }
  if (unit === undefined && milliseconds < LEAST_BARE_TIMEOUT) {
    throw new InvalidArgumentError(`A bare number is in milliseconds. Write ${amount}s or ${amount}ms.`);
  }
  return milliseconds;
}

function folder(text: string): string {
  if (/^(-|--.*|)$/.test(text)) {
    throw new InvalidArgumentError(
      "It must name a folder, since several files go there and a campaign resumes from it.",
    );
  }
  return text;
}

function megabytes(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 0 or more.");
  return Number(text);
}

function positive(text: string): number {
  if (!/^0*[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(text);
}

function work(text: string): number {
  const units = /^\d[\d_]*(\.\d+)?(e\d+)?$/.test(text) ? Number(text.replaceAll("_", "")) : 0;
  if (!Number.isSafeInteger(units) || units < 1)
    throw new InvalidArgumentError("It must be a whole number, such as 2e7.");
  return units;
}

function shard(text: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("It must be I/N, with I from 1 to N.");
  return { index, count };
}

/** The flags of contestants fill one list, which keeps their order. */
function contestantFlags(entries: Entry[], presets: readonly string[]): Option[] {
  const entering = (kind: Entry["kind"]) => (value: string) => {
    if (value.trim() === "") throw new InvalidArgumentError("It must not be empty.");
    if (kind === "preset" && !presets.includes(value)) {
      throw new InvalidArgumentError(`The presets are ${presets.join(", ")}.`);
    }
    return entries.push({ kind, value });
  };
  const naming = (name: string): number => {
    const last = entries.pop();
    if (last === undefined || last.name !== undefined || name.trim() === "") {
      throw new InvalidArgumentError("One name may follow each --preset, --config or --solver.");
    }
    return entries.push({ ...last, name });
  };
  const changing = (flag: string) => (value: string) => {
    const last = entries.pop();
    if (last === undefined || last.kind === "solver")
      throw new InvalidArgumentError("It must follow a --preset or --config.");
    return entries.push({ ...last, flags: [...(last.flags ?? []), `${flag}=${value}`] });
  };
  return [
    new Option("--preset <name>", `one of ${presets.join(", ")}`).argParser(entering("preset")),
    new Option("--config <file>", "a module whose default export is a configuration").argParser(entering("config")),
    new Option("--solver <command>", "a shell command; the file goes at {} or at the end").argParser(
      entering("solver"),
    ),
    new Option("--name <name>", "what to call the contestant before this flag").argParser(naming),
    new Option("--without <name>", "leave a plugin out of the contestant before this flag").argParser(
      changing("--without"),
    ),
    new Option("--set <name=value>", "set an option of the contestant before this flag").argParser(changing("--set")),
  ];
}

function flagGroups(
  entries: Entry[],
  ablations: AblationRequest[],
  presets: readonly string[],
): Record<string, Option[]> {
  const ofRunning = [
    "preset",
    "config",
    "solver",
    "timeout",
    "memoryLimit",
    "jobs",
    "retryErrors",
    "hosts",
    "shard",
    "workLimit",
    "ablate",
    "ablateTogether",
  ];
  const ablating = (isJoint: boolean) => (pattern: string) => ablations.push({ pattern, isJoint });
  return {
    "Contestants (each repeatable; --preset default if there is none):": contestantFlags(entries, presets),
    "Ablation (each repeatable; by default with --work-limit 2e7 and --timeout 60s):": [
      new Option("--ablate <pattern>", "also run without each plugin or switch that matches, and rank them").argParser(
        ablating(false),
      ),
      new Option("--ablate-together <pattern>", "also run without all that match at once").argParser(ablating(true)),
    ],
    "Runs:": [
      new Option("--out <folder>", "where results go; a campaign found there is resumed")
        .argParser(folder)
        .makeOptionMandatory(),
      new Option("--timeout <time>", "wall time of a run: 500ms, 10s, 20m; a bare number is ms")
        .argParser(duration)
        .default(10_000, "10s"),
      new Option("--work-limit <units>", "work for each check of a preset or configuration").argParser(work),
      new Option("--memory-limit <mb>", "resident memory of a run; 0 for none").argParser(megabytes).default(4096),
      new Option("--jobs <n>", "runs at a time, on each host").argParser(positive).default(1),
      new Option("--retry-errors", "repeat the runs that ended in an error"),
    ],
    "Several machines:": [
      new Option("--hosts <file>", "hand the runs to GNU Parallel, with this list of sshlogins"),
      new Option("--remote-command <command>", "what starts polysat on the hosts (default: the same paths as here)"),
      new Option("--shard <i/n>", "do only part I of N, counting from 1").argParser(shard),
      new Option("--merge", "run nothing: the paths are results, to be added to --out").conflicts(ofRunning),
    ],
  };
}

/** Reads the arguments after `bench`. If they ask for help, returns its text. */
export function parseBenchFlags(args: readonly string[], presets: readonly string[]): BenchOptions | string {
  let help = "";
  const entries: Entry[] = [];
  const ablations: AblationRequest[] = [];
  const program = new Command("polysat bench")
    .description("Runs contestants over benchmarks, checks their answers, and writes results.csv and report.html.")
    .argument("<paths...>", "folders or files of SMT-LIB, DIMACS and TPTP benchmarks")
    .addHelpText("after", "\nExit code: 0 done, 1 faulty use, 2 contradiction, 3 runs lost, 130 interrupted.")
    .configureOutput({ writeOut: (text) => (help += text), outputError: () => undefined })
    .exitOverride();
  for (const [heading, flags] of Object.entries(flagGroups(entries, ablations, presets))) {
    for (const flag of flags) program.addOption(flag.helpGroup(heading));
  }
  try {
    program.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return help.trimEnd();
    throw new UsageError(`${error.message.replace(/^error: /, "")}\nTry polysat bench --help.`);
  }
  const flags = program.opts<BenchOptions>();
  if (flags.remoteCommand !== undefined && flags.hosts === undefined) {
    throw new UsageError("--remote-command needs --hosts");
  }
  if (entries.length === 0) entries.push({ kind: "preset", value: "default" });
  const { workLimit, timeout } = ablations.length > 0 ? OF_ABLATIONS : flags;
  return {
    ...flags,
    paths: program.args,
    entries,
    ablations,
    workLimit: flags.workLimit ?? workLimit,
    timeout: program.getOptionValueSource("timeout") === "default" ? timeout : flags.timeout,
  };
}
