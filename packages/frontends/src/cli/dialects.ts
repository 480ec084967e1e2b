// How other solvers spell their command lines. What their options mean is in smtlib/options/foreign.ts.
import { existsSync } from "node:fs";
import { UsageError } from "../host/failure.js";
import { optionNamed } from "../smtlib/options/interpret.js";
import type { SettingValues } from "../smtlib/options/settings.js";
import type { CliOptions } from "./options.js";

/**
 * What a flag stands for: options of this program, or the long flag of a solver. A key that ends in `=` takes a value,
 * which may be the next argument; one that ends in `:` has it attached.
 */
type Spellings = Readonly<Record<string, CliOptions | string | Translation>>;
type Translation = (value: string, flag: string) => CliOptions;

function refuse(flag: string, value: string, expected: string): never {
  throw new UsageError(`${flag} must be ${expected}, not ${value}`);
}

const count = (value: string, flag: string): number =>
  /^\d+$/.test(value) ? Number(value) : refuse(flag, value, "a numeral");
const seconds: Translation = (value, flag) => ({ timeout: 1000 * count(value, flag) });
const megabytes: Translation = (value, flag) => ({ memoryLimit: count(value, flag) });
const language: Translation = (value, flag) => {
  if (value === "dimacs" || value === "tptp") return { lang: value };
  if (/^smt(lib)?(2(\.\d)?)?$/.test(value)) return { lang: "smt2" };
  return value === "auto" ? {} : refuse(flag, value, "smt2, dimacs or tptp");
};
const ignored = (): CliOptions => ({});

const SMT2: CliOptions = { lang: "smt2" };
const FINAL_MODEL: CliOptions = { settings: { ":final-model": true } };
const FINAL_STATISTICS: CliOptions = { settings: { ":final-statistics": true } };
const BARE_VALUES: CliOptions = { settings: { ":bare-abstract-values": true } };

/** The spellings that hold under any name. */
const COMMON: Spellings = {
  "-smt2": SMT2,
  "--smt2": SMT2,
  "--SMTLIB2": SMT2,
  "-dimacs": { lang: "dimacs" },
  "--lang=": language,
  "--input-language=": language,
  "-L=": language,
  "-in": {},
  "--in": {},
  "-i": {},
  "-m": {},
  "-model": {},
  "-nw": {},
  "-q": {},
  "-v": {},
  "-v:": ignored,
  "-st": { stats: true },
  "-file:": (file) => ({ file }),
  "-T:": seconds,
  "-t:": "--time-limit",
  "-t=": "--time-limit",
  "-T=": "--time-limit",
  "-memory:": megabytes,
  "-M=": megabytes,
  "-s=": "--random-seed",
  "-j=": "--nthreads",
  "-S=": "--sat-solver",
  "-SE=": "--sat-engine",
  "-E=": "--engine",
  "-rwl=": "--rewrite-level",
  "-e=": "--exit-codes",
  "-P": "--parse-only",
  "-x": "--hex",
  "-d": "--dec",
  "-b": "--bin",
};

/** By the start of the program's name: what that solver does unasked, and the flags that mean something else there. */
const DIALECTS: Readonly<Record<string, { readonly implied?: CliOptions; readonly spellings: Spellings }>> = {
  z3: {
    implied: BARE_VALUES,
    spellings: {
      "-st": FINAL_STATISTICS,
      "-model": FINAL_MODEL,
      "--model": FINAL_MODEL,
    },
  },
  yices: {
    implied: BARE_VALUES,
    spellings: {
      "--timeout=": seconds,
      "-t=": seconds,
      "-v=": ignored,
      "--stats": FINAL_STATISTICS,
      "-s": FINAL_STATISTICS,
    },
  },
  cvc: { spellings: { "-t=": ignored, "--trace=": ignored, "--verbose": {} } },
  boolector: { spellings: { "--time=": seconds, "-t=": seconds } },
  mathsat: { implied: BARE_VALUES, spellings: {} },
  abc: { spellings: { "-S=": ignored } },
};

/** Flags of this program that are also the names of other solvers' options. */
const OWN = ["--timeout", "--seed", "--stats", "--trace", "--proof", "--verbose"];

function merge(earlier: CliOptions, later: CliOptions): CliOptions {
  return { ...earlier, ...later, settings: { ...earlier.settings, ...later.settings } };
}

/** A limit or seed on the command line binds the script, and holds for the other languages too. */
function asOptions(values: SettingValues): CliOptions {
  const { ":timeout": timeout, ":reproducible-resource-limit": workLimit, ":random-seed": seed, ...settings } = values;
  const given = Object.entries({ timeout, workLimit, seed }).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(given), settings };
}

/** Reads other solvers' flags, one at a time, from the front of a list of arguments. */
class FlagReader {
  constructor(
    private readonly args: string[],
    private readonly dialect: Spellings,
  ) {}

  /** What an argument means, with the next one if that is its value. Undefined if it is no flag of another solver. */
  read(arg: string): CliOptions | undefined {
    const [, flag, separator, value] = /^(-[^=:]+|[\w.-]+)(?:([=:])(.*))?$/s.exec(arg) ?? [];
    if (flag === undefined) return undefined;
    if (!flag.startsWith("-")) return separator === "=" ? this.readParameter(arg, flag, value) : undefined;
    for (const spellings of [this.dialect, COMMON]) {
      const key = [flag + (separator ?? ""), `${flag}${separator ?? "="}`].find((it) => Object.hasOwn(spellings, it));
      if (key === undefined) continue;
      const meaning = spellings[key];
      if (typeof meaning === "object") return meaning;
      const given = key === flag ? undefined : (value ?? this.nextValue(flag));
      if (typeof meaning === "string") return this.readOption(flag, meaning.slice(2), given);
      return meaning(given as string, flag);
    }
    if (OWN.includes(flag)) return undefined;
    // Only MathSAT starts long names with one dash.
    const [, name, given] = /^--([a-z\d:-]+)(?:=(.*))?$/s.exec(arg) ?? /^-([\w.]{5,})=(.*)$/s.exec(arg) ?? [];
    if (name === undefined) return undefined;
    const isNegated = name.startsWith("no-") && given === undefined;
    return isNegated ? this.readOption(flag, name.slice(3), "false") : this.readOption(flag, name, given);
  }

  /** Z3's `name=value`. */
  private readParameter(arg: string, name: string, value: string): CliOptions | undefined {
    if (existsSync(arg)) return undefined;
    if (name === "memory_max_size") return this.read(`-memory:${value}`);
    if (name === "stats" && value === "true") return this.read("-st");
    const options = this.readOption(name, name, value);
    if (options === undefined) throw new UsageError(`${arg} is neither a file nor a known parameter`);
    return options;
  }

  private readOption(flag: string, name: string, given: string | undefined): CliOptions | undefined {
    const option = optionNamed(name);
    if (option === undefined) return undefined;
    const next = this.args.at(0) ?? "";
    const hasNext = option.takesValue ?? (/^\d+$/.test(next) || name.endsWith("-mode"));
    const text = given ?? (hasNext ? this.nextValue(flag) : "true");
    // Bitwuzla and Boolector also write the value of a switch as a number.
    const effect = option.effectOf(option.takesValue ? text : text.replace(/^0$/, "false").replace(/^1$/, "true"));
    if (effect.kind === "accepted") return asOptions(effect.values);
    if (effect.kind === "malformed") refuse(flag, text, effect.expected);
    throw new UsageError(`${flag} cannot be ${text}: ${effect.reason}`);
  }

  private nextValue(flag: string): string {
    const value = this.args.shift();
    if (value === undefined) throw new UsageError(`${flag} needs a value`);
    return value;
  }
}

/** Takes the flags of other solvers out of the arguments. `program` is the name by which this one was started. */
export async function translateForeignFlags(
  args: readonly string[],
  program: string,
): Promise<{ options: CliOptions; rest: string[] }> {
  const name = program.slice(Math.max(program.lastIndexOf("/"), program.lastIndexOf("\\")) + 1);
  const dialect = Object.entries(DIALECTS).find(([start]) => name.startsWith(start))?.[1];
  const pending = [...args];
  const reader = new FlagReader(pending, dialect?.spellings ?? {});
  const rest: string[] = [];
  let options: CliOptions = dialect?.implied ?? {};
  for (let arg = pending.shift(); arg !== undefined; arg = pending.shift()) {
    if (arg === "--") return { options, rest: [...rest, arg, ...pending] };
    const meant = arg.startsWith("-") || arg.includes("=") ? reader.read(arg) : undefined;
    if (meant !== undefined) options = merge(options, meant);
    else {
      rest.push(arg === "-version" ? "--version" : arg);
      // The value of one of this program's flags may look like a parameter.
      const isValue = arg.startsWith("--") && pending.length > 0 && (await import("./flags.js")).takesValue(arg);
      if (isValue) rest.push(pending.shift() as string);
    }
  }
  return { options, rest };
}
