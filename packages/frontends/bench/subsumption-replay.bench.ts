/**
 * Logs the subsumption checks of real prover runs, and replays them on both engines.
 * Usage: node scripts/run.mjs packages/frontends/bench/subsumption-replay.bench.ts [FILE.p ...]
 */
import { readFileSync } from "node:fs";
import { Budget, plugin } from "@polysat/core";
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

const RUN_WORK = 10_000_000;
/** As in the prover, a check is given up after so much work. That flatters the slower engine. */
const PATIENCE = 1_000_000;
/** How many checks of a run are kept, at even distances. */
const KEPT = 3000;
/** A check's class is set by the work of the engine that needs more, so that the classes favour neither. */
const CLASSES = [
  { name: "easy", below: 300, sample: 10_000 },
  { name: "medium", below: 10_000, sample: 1000 },
  { name: "hard", below: Number.POSITIVE_INFINITY, sample: 200 },
];

function sample<T>(items: readonly T[], most: number): T[] {
  return items.filter((_, i) => i % Math.ceil(items.length / most) === 0);
}

const range = (length: number): number[] => [...Array(length).keys()];
const axioms = (...clauses: string[]): string => clauses.map((clause, i) => `cnf(${i}, axiom, ${clause}).`).join("\n");
const clique = (size: number, edge: (from: number, to: number) => string): string =>
  range(size)
    .flatMap((to) => range(to).map((from) => edge(from, to)))
    .join(" | ");

const noChain = (length: number, member: (variable: string) => string, link: string): string =>
  [
    ...range(length).map((i) => `~${member(`X${i}`)}`),
    ...range(length - 1).map((i) => `~${link}(X${i},X${i + 1})`),
  ].join(" | ");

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
  "no machine runs a chain of ten jobs": axioms(
    range(4)
      .map((machine) => `on(X,m${machine})`)
      .join(" | "),
    ...range(4).map((machine) => noChain(10, (job) => `on(${job},m${machine})`, "waits")),
    "waits(X,next(X))",
    "~waits(X,Y) | waits(X,next(Y))",
  ),
  "a directed order has a long chain of one colour": axioms(
    "red(paint(X)) | blue(paint(X)) | green(paint(X))",
    ...["red", "blue", "green"].map((colour) => noChain(9, (point) => `${colour}(paint(${point}))`, "less")),
    "less(X,above(X,Y))",
    "less(Y,above(X,Y))",
  ),
};

function log(source: TptpSource): Check[] {
  const checks: Check[] = [];
  const logger = plugin(SubsumptionEngineToken, {
    name: "logger",
    create(injector) {
      const engine = new SatSubsumption(injector.get(ProverServicesToken).budget, PATIENCE);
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
  return sample(checks, KEPT);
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
const engines = {
  sat: new SatSubsumption(budget, PATIENCE),
  backtracking: new BacktrackingSubsumption(budget, PATIENCE),
};

/** The work of each engine on the check. */
function workOn(check: Check): number[] {
  const runs = Object.values(engines).map((engine) => {
    const before = budget.spent;
    return { successes: replay(engine, [check]), work: budget.spent - before };
  });
  if (runs[0].successes !== runs[1].successes && runs.every(({ work }) => work < PATIENCE)) {
    throw new Error("the engines disagree");
  }
  return runs.map(({ work }) => work);
}

/** The least CPU time of a few replays, in microseconds a check. Unlike wall time, it bears a busy machine. */
function cpuTime(engine: SubsumptionEngine, checks: readonly Check[]): number {
  const times = range(4).map(() => {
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
const work = logged.map(workOn);
const classOf = work.map((pair) => CLASSES.find(({ below }) => Math.max(...pair) < below));
const givenUp = [0, 1].map((engine) => work.filter((pair) => pair[engine] >= PATIENCE).length);
console.log(`${logged.length} checks; SAT gives up on ${givenUp[0]}, backtracking on ${givenUp[1]}`);

for (const kind of CLASSES) {
  const all = logged.filter((_, i) => classOf[i] === kind);
  const checks = sample(all, kind.sample);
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
