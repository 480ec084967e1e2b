import { mkdirSync, writeFileSync } from "node:fs";
import type { Term } from "@polysat/core";
import { Command, Option } from "commander";
import { decideByEnumeration } from "../../packages/frontends/src/testing/enumeration.js";
import { type Problem, printCommands } from "../../packages/frontends/src/testing/problem.js";
import { type Family, families, generate, type Sample } from "./generators.js";
import { type Claim, type Contestant, contestants, type RunOptions, run } from "./judge.js";
import { randomSettings } from "./settings.js";
import { shrink } from "./shrink.js";
import { withSlicing } from "./slices.js";
import { declaredSortsOf, hasSmallModel } from "./universes.js";
import { startZ3 } from "./z3.js";

interface Flags {
  readonly seconds: number;
  readonly seed: number;
  readonly family: Family[];
  readonly contestant: string[];
  readonly wide: number;
  readonly tuned: number;
  readonly z3: boolean;
  readonly failures: number;
}

const names = contestants.map(({ name }) => name);
const flags = new Command("npm run fuzz --")
  .description("Runs random problems, judges the answers, and shrinks each failure to a file in fuzz-failures/.")
  .option("--seconds <n>", "how long to run", Number, 60)
  .option("--seed <n>", "the seed of the first problem", Number, Date.now() % 1e9)
  .addOption(new Option("--family <names...>", "the kinds of problem").choices(families).default(families))
  .addOption(
    new Option("--contestant <names...>", "presets; -raw has no rewrites or passes, and restless is interrupted")
      .choices(names)
      .default(names),
  )
  .option("--wide <percent>", "the share of problems with 6 to 256 bits", Number, 25)
  .option("--tuned <percent>", "the share of problems that are run with random values of the options", Number, 25)
  .option("--no-z3", "judge wide problems by planted solutions and by the other contestants alone")
  .option("--failures <n>", "stop after so many failures", Number, 3)
  .parse()
  .opts<Flags>();

const WORK_PER_CHECK = 3_000_000;
const askZ3 = flags.z3 && flags.wide > 0 ? await startZ3() : undefined;
const tally = new Map<string, number>();
const count = (name: string): void => void tally.set(name, (tally.get(name) ?? 0) + 1);
const verdicts = new Map<string, "sat" | "unsat" | undefined>();
const smallModels = new Map<string, boolean | undefined>();
let family: Family;
const keyOf = (formulas: readonly Term[]): string => formulas.map(({ id }) => id).join();

async function judge(formulas: readonly Term[]): Promise<"sat" | "unsat" | undefined> {
  const key = keyOf(formulas);
  if (!verdicts.has(key)) verdicts.set(key, decideByEnumeration(formulas) ?? (await askZ3?.(formulas)));
  return verdicts.get(key);
}

/** A refutation must leave no small model, and a model with finite sorts must have a twin that enumeration finds. */
function faultInSizes({ status, formulas, sizes }: Claim): string | undefined {
  if (status === "unknown") return "NO ANSWER to a small problem";
  if (status === "sat" && sizes.size === 0) return undefined;
  const key = `${keyOf(formulas)}/${[...sizes]}`;
  if (!smallModels.has(key)) smallModels.set(key, hasSmallModel(formulas, sizes));
  const exists = smallModels.get(key);
  count(
    `${status === "sat" ? "finite models" : "refutations"} ${exists === undefined ? "tried in part" : "tried"} at small sizes`,
  );
  if (status === "unsat") return exists ? "WRONG ANSWER: unsat, but there is a small model" : undefined;
  const allAreFinite = declaredSortsOf(formulas).every((sort) => sizes.has(sort));
  return exists === false && allAreFinite ? "WRONG MODEL: none has these sizes" : undefined;
}

/** What went wrong, if anything. `sat` is judged too when `doubtModels` is set, which tests the evaluator. */
async function faultOf(
  problem: Problem,
  contestant: Contestant,
  options: RunOptions,
  doubtModels = false,
): Promise<string | undefined> {
  let claims: Claim[];
  try {
    claims = run(problem, contestant, options);
  } catch (error) {
    return String((error as Error).stack ?? error);
  }
  for (const { status } of claims) count(`${contestant.name} ${status}`);
  if (family === "covers") {
    // An option may cost an answer, as `polysat.bit-rules=false` does.
    const mayGiveUp = contestant.configuration.settings.size > 0;
    const judged = claims.filter(({ status }) => status !== "unknown" || !mayGiveUp);
    return judged.map(faultInSizes).find((fault) => fault !== undefined);
  }
  for (const { status, formulas, sizes } of claims) {
    if (status === "unknown") continue;
    const verdict = status === "unsat" || doubtModels ? await judge(formulas) : status;
    // Z3 refutes some queries that hold only if a declared sort is small.
    if (verdict === undefined || (sizes.size > 0 && verdict === "unsat")) count("answers that no judge could confirm");
    else if (verdict !== status) return `WRONG ANSWER: ${status}, but the problem is ${verdict}`;
    if (status === "sat") verdicts.set(keyOf(formulas), status);
  }
  return undefined;
}

async function report(
  sample: Sample,
  contestant: Contestant,
  options: RunOptions,
  fault: string,
  title: string,
): Promise<void> {
  const kind = fault.slice(0, 24);
  const faultIn = (problem: Problem) => faultOf(problem, contestant, options, fault.startsWith("WRONG ANSWER: sat"));
  const smallest = await shrink(sample, async (problem) => (await faultIn(problem))?.startsWith(kind) ?? false, 15);
  const file = `fuzz-failures/${title}.smt2`;
  const summary = ((await faultIn(smallest)) ?? fault).split("\n").slice(0, 6).join("\n");
  const settings = [...contestant.configuration.settings].map(([name, value]) => ` --set ${name}=${value}`);
  const header = `${contestant.name}, solver seed ${options.seed}${settings.join("")}\n${summary}`.replace(/^/gm, "; ");
  mkdirSync("fuzz-failures", { recursive: true });
  writeFileSync(file, `${header}\n${printCommands(smallest.commands)}`);
  console.log(`FAILED ${file}\n${header}\n${printCommands(smallest.commands)}`);
}

let failures = 0;
let seed = flags.seed;
const deadline = Date.now() + 1000 * flags.seconds;
for (; Date.now() < deadline && failures < flags.failures; seed++) {
  family = flags.family[seed % flags.family.length];
  const wide = (seed * 37) % 101 < flags.wide * 1.01;
  const sample = generate(family, seed, wide);
  const options = { seed: seed % 3 === 0 ? seed : 0, work: WORK_PER_CHECK, checked: !wide && seed % 5 < 2 };
  verdicts.clear();
  smallModels.clear();
  if (sample.planted) verdicts.set(keyOf(sample.commands.flatMap(({ formulas }) => formulas)), "sat");
  for (const [i, usual] of contestants.filter(({ name }) => flags.contestant.includes(name)).entries()) {
    const isTuned = (seed * 53) % 103 < flags.tuned * 1.03;
    const configuration = family === "slices" ? withSlicing(usual.configuration) : usual.configuration;
    const contestant = {
      ...usual,
      configuration: configuration.set(isTuned ? randomSettings(configuration, seed) : {}),
    };
    const fault = await faultOf(sample, contestant, options, wide && i === 0 && seed % 7 === 0);
    if (fault === undefined) continue;
    failures++;
    await report(sample, contestant, options, fault, `${contestant.name}-${family}-${seed}`);
    break;
  }
}
for (const [name, total] of [...tally].sort()) console.log(`${String(total).padStart(8)}  ${name}`);
console.log(`${seed - flags.seed} problems from seed ${flags.seed}, ${failures} failed`);
// Z3's worker threads would keep the process alive.
process.exit(failures === 0 ? 0 : 1);
