/**
 * Logs the subsumption checks of real prover runs, and replays them on both engines.
 * Usage: node scripts/run.mjs packages/frontends/bench/subsumption-replay.bench.ts [FILE.p ...]
 */
import { readFileSync } from "node:fs";
import { Budget, LimitReached, plugin } from "@polysat/core";
import {
  BacktrackingSubsumption,
  type Literal,
  Prover,
  ProverServicesToken,
  proverConfiguration,
  SatSubsumption,
  type SubsumptionEngine,
  SubsumptionEngineToken,
} from "@polysat/saturation";
import { bench, do_not_optimize, group, run, summary } from "mitata";
import { readTptp, type TptpSource } from "../src/tptp/index.js";

interface Check {
  readonly rule: keyof SubsumptionEngine;
  readonly side: readonly Literal[];
  readonly main: readonly Literal[];
}

/** The work of each logged run. */
const RUN_WORK = 10_000_000;
/** A check's class is set by the work of the engine that needs more, so that the classes favour neither. */
const CLASSES = [
  { name: "easy", below: 300, sample: 20_000 },
  { name: "medium", below: 10_000, sample: 3_000 },
  { name: "hard", below: 5_000_000, sample: 200 },
];

const range = (length: number): number[] => [...Array(length).keys()];
const axioms = (...clauses: string[]): string => clauses.map((clause, i) => `cnf(${i}, axiom, ${clause}).`).join("\n");
const clique = (size: number, edge: (from: number, to: number) => string): string =>
  range(size)
    .flatMap((to) => range(to).map((from) => edge(from, to)))
    .join(" | ");

const OWN_PROBLEMS: Record<string, string> = {
  "a ring in which x * x = x commutes": axioms(
    "s(s(X,Y),Z) = s(X,s(Y,Z))",
    "s(X,Y) = s(Y,X)",
    "s(X,zero) = X",
    "s(X,n(X)) = zero",
    "m(m(X,Y),Z) = m(X,m(Y,Z))",
    "m(X,s(Y,Z)) = s(m(X,Y),m(X,Z))",
    "m(s(X,Y),Z) = s(m(X,Z),m(Y,Z))",
    "m(X,X) = X",
    "m(a,b) != m(b,a)",
  ),
  "Ramsey's theorem for 3 and 4": axioms(
    clique(3, (from, to) => `~red(X${from},X${to})`),
    clique(4, (from, to) => `~blue(X${from},X${to})`),
    "~less(X,Y) | red(X,Y) | blue(X,Y)",
    "~less(X,Y) | ~less(Y,Z) | less(X,Z)",
    ...range(8).map((i) => `less(v${i},v${i + 1})`),
  ),
  "a tournament with no cycle of five": axioms(
    range(5)
      .map((i) => `~beats(X${i},X${(i + 1) % 5})`)
      .join(" | "),
    "beats(X,Y) | beats(Y,X) | same(X,Y)",
    "~same(X,Y) | ~beats(Y,Z) | beats(X,Z)",
    "beats(rival(X),X)",
    "~same(X,rival(X))",
  ),
};

function log(source: TptpSource): Check[] {
  const checks: Check[] = [];
  const logger = plugin(SubsumptionEngineToken, {
    name: "logger",
    create(injector) {
      const engine = new SatSubsumption(injector.get(ProverServicesToken).budget, RUN_WORK / 10);
      return {
        subsumes(side, main) {
          checks.push({ rule: "subsumes", side, main });
          return engine.subsumes(side, main);
        },
        resolves(side, main) {
          checks.push({ rule: "resolves", side, main });
          return engine.resolves(side, main);
        },
      };
    },
  });
  const { terms, statements } = readTptp(source);
  new Prover(proverConfiguration().replace("subsumption-engine", logger)).prove(terms, statements, { work: RUN_WORK });
  return checks;
}

function replay(engine: SubsumptionEngine, checks: readonly Check[]): number {
  let successes = 0;
  for (const { rule, side, main } of checks) {
    const result = rule === "subsumes" ? engine.subsumes(side, main) : engine.resolves(side, main);
    if (result !== undefined) successes++;
  }
  return successes;
}

const budget = new Budget();
const engines = { sat: new SatSubsumption(budget), backtracking: new BacktrackingSubsumption(budget) };

/** The greater work of the two engines, or infinity if one of them is too slow to replay. */
function difficulty(check: Check): number {
  try {
    const runs = Object.values(engines).map((engine) => {
      const before = budget.spent;
      budget.limit({ work: CLASSES[CLASSES.length - 1].below });
      return { successes: replay(engine, [check]), work: budget.spent - before };
    });
    if (runs[0].successes !== runs[1].successes) throw new Error("the engines disagree");
    return Math.max(runs[0].work, runs[1].work);
  } catch (error) {
    if (error instanceof LimitReached) return Number.POSITIVE_INFINITY;
    throw error;
  } finally {
    budget.limit({});
  }
}

/** The least CPU time of a few replays, in microseconds a check. Unlike wall time, it bears a busy machine. */
function cpuTime(engine: SubsumptionEngine, checks: readonly Check[]): number {
  const times = range(5).map(() => {
    const before = process.cpuUsage();
    replay(engine, checks);
    const { user, system } = process.cpuUsage(before);
    return user + system;
  });
  return Math.min(...times) / checks.length;
}

const read = (path: string): string => readFileSync(path, "utf8");
const files = process.argv.slice(2).map((path) => ({ path, text: read(path), read, root: process.env.TPTP }));
const sources = files.length > 0 ? files : Object.entries(OWN_PROBLEMS).map(([path, text]) => ({ path, text }));
const logged = sources.flatMap(log);
const classOf = logged.map(difficulty).map((work) => CLASSES.find(({ below }) => work < below));
console.log(`${logged.length} checks, of which ${classOf.filter((found) => !found).length} are too hard to replay`);

for (const kind of CLASSES) {
  const all = logged.filter((_, i) => classOf[i] === kind);
  const checks = all.filter((_, i) => i % Math.ceil(all.length / kind.sample) === 0);
  if (checks.length === 0) continue;
  const [sat, backtracking] = Object.values(engines).map((engine) => cpuTime(engine, checks));
  const times = `SAT ${sat.toFixed(2)} µs, backtracking ${backtracking.toFixed(2)} µs of CPU a check`;
  console.log(`${kind.name}: ${all.length} checks; ${times}; speed-up ${(backtracking / sat).toFixed(2)}`);
  group(`${kind.name}, a sample of ${checks.length}`, () => {
    summary(() => {
      for (const [name, engine] of Object.entries(engines)) bench(name, () => do_not_optimize(replay(engine, checks)));
    });
  });
}
await run();
