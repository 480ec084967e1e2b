import { type Campaign, describeLimits } from "../results/campaign.js";
import { describeContradiction, judge, type Verdict, verdictOf } from "../results/judge.js";
import type { Contestant, Limits, RunRecord } from "../results/record.js";
import { counted } from "../system/units.js";
import { type Cell, cellOf, SOLVED } from "./cell.js";
import { rankParts, type Worth } from "./worth.js";

/** A benchmark, with a cell for each contestant, or null where the run is missing. */
export interface Row {
  readonly name: string;
  readonly cells: readonly (Cell | null)[];
  /** Whether no run is missing. Only such rows are scored, so that all contestants are scored on the same. */
  readonly isComplete: boolean;
}

/** A line of the table. */
export interface Score {
  readonly name: string;
  /** By the heading of the column. The virtual best lacks those about failures and uniqueness. */
  readonly figures: Readonly<Record<string, number>>;
}

/** A counter of `--stats`, with an entry for each contestant. */
export interface Counter {
  readonly name: string;
  readonly uses: number[];
  /** On how many benchmarks it was not zero. */
  readonly benchmarks: number[];
}

/** How many of a contestant's solved benchmarks each engine answered, the most first. */
export interface Answering {
  readonly name: string;
  readonly counts: readonly (readonly [engine: string, benchmarks: number])[];
}

/** All that the table and the report show. It is plain JSON. */
export interface Summary {
  readonly headline: string;
  readonly timeoutSeconds: number;
  readonly contestants: readonly Contestant[];
  readonly hosts: readonly string[];
  readonly contradictions: readonly string[];
  /** What is missing from the comparison. */
  readonly gaps: readonly string[];
  readonly columns: readonly string[];
  readonly scores: readonly Score[];
  readonly virtualBest: Score;
  readonly rows: readonly Row[];
  readonly counters: readonly Counter[];
  readonly answering: readonly Answering[];
  readonly worths: readonly Worth[];
}

const FAILED: readonly Verdict[] = ["wrong", "disputed", "timeout", "memout", "unknown", "error"];
const ALWAYS_SHOWN = ["solved", "sat", "unsat", "unique", "PAR-2", "timeout"];

function tally(cells: readonly (Cell | undefined)[], verdicts: readonly Verdict[]): Record<string, number> {
  return Object.fromEntries(verdicts.map((name) => [name, cells.filter((cell) => cell?.verdict === name).length]));
}

/** PAR-2 is the mean time, with twice the timeout for a benchmark that is not solved. */
function successes(cells: readonly (Cell | undefined)[], timeout: number): Record<string, number> {
  const total = cells.reduce((sum, cell) => sum + (cell?.isSolved ? cell.seconds : 2 * timeout), 0);
  const solved = cells.filter((cell) => cell?.isSolved).length;
  return { solved, ...tally(cells, SOLVED), "PAR-2": total / Math.max(1, cells.length) };
}

function scoreAll(names: readonly string[], table: readonly (readonly Cell[])[], timeout: number): [Score[], Score] {
  const solving = table.map((cells) => cells.filter((cell) => cell.isSolved).sort((a, b) => a.seconds - b.seconds));
  const scores = names.map((name, i) => {
    const own = table.map((cells) => cells[i]);
    const unique = own.filter((cell, row) => cell.isSolved && solving[row].length === 1).length;
    return { name, figures: { ...successes(own, timeout), unique, ...tally(own, FAILED) } };
  });
  const fastest = solving.map((cells) => cells.at(0));
  return [scores, { name: "virtual best", figures: successes(fastest, timeout) }];
}

function addCounters(counters: Map<string, Counter>, runs: readonly (RunRecord | undefined)[]): void {
  for (const [i, run] of runs.entries()) {
    for (const [name, uses] of Object.entries(run?.statistics ?? {})) {
      if (uses === 0 || name.startsWith("process.")) continue;
      const counter = counters.get(name) ?? { name, uses: runs.map(() => 0), benchmarks: runs.map(() => 0) };
      counter.uses[i] += uses;
      counter.benchmarks[i]++;
      counters.set(name, counter);
    }
  }
}

function countAnswers(names: readonly string[], table: readonly (readonly Cell[])[]): Answering[] {
  return names.flatMap((name, i) => {
    const counts = new Map<string, number>();
    for (const engine of table.flatMap((cells) => (cells[i].isSolved ? cells[i].engines : [])))
      counts.set(engine, (counts.get(engine) ?? 0) + 1);
    return counts.size === 0 ? [] : { name, counts: [...counts].sort((a, b) => b[1] - a[1]) };
  });
}

function gapsOf(rows: readonly Row[], size: number): string[] {
  const partial = rows.filter((row) => !row.isComplete).length;
  return [
    ...(rows.length < size ? [`No results yet for ${size - rows.length} of ${counted(size, "benchmark")}.`] : []),
    ...(partial > 0
      ? [`Left out of the scores until every contestant has run: ${counted(partial, "benchmark")}.`]
      : []),
  ];
}

/** Judges and scores a campaign. The contestants named in `order` come first. */
export function summarise(campaign: Campaign, limits: Limits, order: readonly string[] = []): Summary {
  const ranked = [...new Set([...order, ...campaign.contestants.keys()])];
  const contestants = ranked.flatMap((name) => campaign.contestants.get(name) ?? []);
  const names = contestants.map(({ name }) => name);
  const contradictions: string[] = [];
  const counters = new Map<string, Counter>();
  const hosts = new Set<string>();
  const benchmarks = [...campaign.benchmarks.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  const rows = benchmarks.map((benchmark): Row => {
    const attempts = names.flatMap((name) => campaign.attempts(benchmark.name, name));
    const judgement = judge(benchmark, attempts);
    for (const found of judgement.contradictions) contradictions.push(describeContradiction(found));
    for (const { host } of attempts) hosts.add(host);
    const runs = names.map((name) => campaign.run(benchmark.name, name));
    const cells = runs.map((run) => (run === undefined ? null : cellOf(run, verdictOf(run, judgement))));
    const isComplete = !cells.includes(null);
    if (isComplete) addCounters(counters, runs);
    return { name: benchmark.name, cells, isComplete };
  });
  const table = rows.filter((row) => row.isComplete).map((row) => row.cells as Cell[]);
  const timeoutSeconds = limits.milliseconds / 1000;
  const [scores, virtualBest] = scoreAll(names, table, timeoutSeconds);
  const isShown = (column: string): boolean =>
    ALWAYS_SHOWN.includes(column) || scores.some(({ figures }) => figures[column] > 0);
  return {
    headline: `${counted(table.length, "benchmark")}, with ${describeLimits(limits)} for each run`,
    timeoutSeconds,
    contestants,
    hosts: [...hosts].sort(),
    contradictions,
    gaps: gapsOf(rows, campaign.size),
    columns: ["solved", ...SOLVED, "unique", "PAR-2", ...FAILED].filter(isShown),
    scores,
    virtualBest,
    rows,
    counters: [...counters.values()],
    answering: countAnswers(names, table),
    worths: rankParts(contestants, table),
  };
}
