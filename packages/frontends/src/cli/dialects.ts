import type { CliOptions } from "./options.js";

/** A flag of another solver, and what it means here. The pattern's group, if any, is the flag's value. */
type ForeignFlag = readonly [pattern: RegExp, meaning: (value: string) => CliOptions];

const needless = (): CliOptions => ({});
const milliseconds = (value: string): CliOptions => ({ timeout: Number(value) });
const seconds = (value: string): CliOptions => ({ timeout: 1000 * Number(value) });

/** The flags that clients pass to Z3, Yices, cvc5 and Bitwuzla, so that this program can stand in for them. */
const FOREIGN_FLAGS: readonly ForeignFlag[] = [
  [/^(?:--?smt2|--lang=smt(?:lib)?2(?:\.\d)?)$/, () => ({ lang: "smt2" })],
  [/^(?:--?in|-i|--incremental|--(?:no-)?interactive|-q|--quiet|-nw|--smt2-model-format)$/, needless],
  [
    /^(?:-m|--produce-models|--produce-unsat-assumptions|-model|model=true|--abstraction|--bvconst-in-decimal)$/,
    needless,
  ],
  [/^(?:--produce-unsat-cores|unsat[-_]core=true)$/, () => ({ settings: { ":produce-unsat-cores": true } })],
  [/^(?:--print-success|smtlib2_compliant=true)$/, () => ({ settings: { ":print-success": true } })],
  [/^-T:(\d+)$/, seconds],
  [/^(?:-t:|timeout=|--(?:time-limit|tlimit)(?:-per)?=)(\d+)$/, milliseconds],
  [/^-memory:(\d+)$/, (value) => ({ memoryLimit: Number(value) })],
  [/^(?:smt|sat)\.random_seed=(\d+)$/, (value) => ({ seed: Number(value) })],
  [/^-dimacs$/, () => ({ lang: "dimacs" })],
  [/^-st$/, () => ({ stats: true })],
];

/** Foreign flags whose value may be the next argument. */
const TAKES_VALUE = /^--(?:lang|(?:time-limit|tlimit)(?:-per)?)$/;

/** Yices counts `--timeout` in seconds. */
const YICES_FLAGS: readonly ForeignFlag[] = [[/^(?:--timeout|-t)=(\d+)$/, seconds]];
const YICES_TAKES_VALUE = /^(?:--timeout|-t)$/;

/** Takes the flags of other solvers out of the arguments. `program` is the name by which this one was started. */
export function translateForeignFlags(
  args: readonly string[],
  program: string,
): { options: CliOptions; rest: string[] } {
  const isYices = program.slice(program.lastIndexOf("/") + 1).startsWith("yices");
  const flags = isYices ? [...YICES_FLAGS, ...FOREIGN_FLAGS] : FOREIGN_FLAGS;
  const rest: string[] = [];
  let options: CliOptions = {};
  for (let i = 0; i < args.length; i++) {
    if (args[i] === "--") return { options, rest: [...rest, ...args.slice(i)] };
    const hasValue = i + 1 < args.length && (TAKES_VALUE.test(args[i]) || (isYices && YICES_TAKES_VALUE.test(args[i])));
    const arg = hasValue ? `${args[i]}=${args[++i]}` : args[i];
    const flag = arg.startsWith("-") || arg.includes("=") ? flags.find(([pattern]) => pattern.test(arg)) : undefined;
    if (flag === undefined) rest.push(arg === "-version" ? "--version" : arg);
    else {
      const meant = flag[1](flag[0].exec(arg)?.[1] ?? "");
      options = { ...options, ...meant, settings: { ...options.settings, ...meant.settings } };
    }
  }
  return { options, rest };
}
