import { isDeepStrictEqual } from "node:util";
import type { Campaign } from "../results/campaign.js";
import type { Shard } from "../results/journal.js";
import { FORMAT_VERSION, type Limits, type Measurement, type RunRecord } from "../results/record.js";
import { UsageError } from "../system/failure.js";
import { type AblationRequest, withAblations } from "./ablation.js";
import { describeBenchmark, findBenchmarks } from "./benchmarks.js";
import { describeContestants, type Entry, namesOf } from "./contestants.js";
import { ExpectedTables } from "./expected.js";
import type { Installation } from "./installation.js";
import type { InputLanguage } from "./languages.js";

/** What to run. Each field but the first three is the flag of that name. */
export interface Request {
  readonly paths: readonly string[];
  readonly entries: readonly Entry[];
  readonly ablations: readonly AblationRequest[];
  readonly workLimit?: number;
  readonly out: string;
  readonly timeout: number;
  readonly memoryLimit: number;
  readonly retryErrors?: boolean;
  readonly shard?: Shard;
}

/** All that a machine needs to do one run. */
export interface Task {
  readonly entry: Entry;
  readonly path: string;
  readonly language: InputLanguage;
  readonly checks: number;
  readonly limits: Limits;
}

/** A run that the command line asks for: what to start, and the part of its record that is known beforehand. */
export interface PlannedRun {
  readonly task: Task;
  readonly heading: Omit<RunRecord, keyof Measurement>;
}

/** Every run of this shard. All contestants take a benchmark in turn, so that they meet the same load. */
export function planRuns(request: Request, polysat: Installation): PlannedRun[] {
  const { paths, shard, timeout, memoryLimit, workLimit } = request;
  const files = findBenchmarks(paths);
  const names = namesOf(request.entries);
  const limited = request.entries.map((entry, i): Entry => {
    if (entry.kind === "solver" || workLimit === undefined) return entry;
    return { ...entry, name: names[i], flags: [...(entry.flags ?? []), `--work-limit=${workLimit}`] };
  });
  const entries = withAblations(limited, request.ablations, polysat);
  const contestants = describeContestants(entries, polysat);
  const limits = { milliseconds: timeout, megabytes: memoryLimit };
  const tables = new ExpectedTables();
  const own = files.filter((_, i) => shard === undefined || i % shard.count === shard.index - 1);
  return own.flatMap((file) => {
    const benchmark = describeBenchmark(file, tables);
    return contestants.map((contestant, i) => ({
      task: { entry: entries[i], path: file.path, language: file.language, checks: benchmark.checks, limits },
      heading: { version: FORMAT_VERSION, benchmark, contestant, limits, campaignSize: files.length },
    }));
  });
}

/** The runs that the campaign lacks. Refuses a plan that does not fit it. */
export function pendingRuns(plan: readonly PlannedRun[], campaign: Campaign, options: Request): PlannedRun[] {
  return plan.filter(({ heading: { benchmark, contestant, limits } }) => {
    const conflict = campaign.conflict(benchmark, contestant, limits);
    if (conflict !== undefined) {
      throw new UsageError(
        `${options.out} holds another campaign: ${conflict}\n` +
          "Choose another --out. A changed contestant can also join under a new --name.",
      );
    }
    const done = campaign.run(benchmark.name, contestant.name);
    return done === undefined || (options.retryErrors === true && done.outcome === "error");
  });
}

/** Earlier runs again with today's expectations, where those have changed, so that they are judged anew. */
export function amendments(plan: readonly PlannedRun[], campaign: Campaign): RunRecord[] {
  return plan.flatMap(({ heading: { benchmark, contestant } }) => {
    const done = campaign.run(benchmark.name, contestant.name);
    const isCurrent = isDeepStrictEqual(campaign.benchmarks.get(benchmark.name)?.expected, benchmark.expected);
    return done === undefined || isCurrent ? [] : [{ ...done, benchmark }];
  });
}
