// `polysat bench`: plan the runs, do those that are missing, append each result, and report on the whole campaign.
import { constants } from "node:os";
import { type BenchOptions, parseBenchFlags } from "./options.js";
import { readHosts } from "./planning/hosts.js";
import type { Installation } from "./planning/installation.js";
import { amendments, type PlannedRun, pendingRuns, planRuns } from "./planning/plan.js";
import { publish } from "./reporting/publish.js";
import type { Summary } from "./reporting/summary.js";
import type { Campaign } from "./results/campaign.js";
import { Journal } from "./results/journal.js";
import { describeContradiction, judge } from "./results/judge.js";
import type { RunRecord } from "./results/record.js";
import { type Batch, runLocally } from "./running/local.js";
import { runOnHosts } from "./running/parallel.js";
import { Progress } from "./running/progress.js";
import { runWorker, WORKER_FLAG } from "./running/worker.js";
import { UsageError } from "./system/failure.js";
import { print, printDiagnostic, surviveClosedStreams } from "./system/terminal.js";
import { counted } from "./system/units.js";

const CONTRADICTED = 2;
const INCOMPLETE = 3;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function exitCode(summary: Summary | undefined, otherwise: number): number {
  return summary !== undefined && summary.contradictions.length > 0 ? CONTRADICTED : otherwise;
}

/** Adds a run, and tells at once if it makes its benchmark contradictory, since a campaign may go on for hours. */
function admit(campaign: Campaign, record: RunRecord, progress: Progress): void {
  const { benchmark } = record;
  const runs = (): RunRecord[] =>
    [...campaign.contestants.keys()].flatMap((name) => campaign.attempts(benchmark.name, name));
  const wasSound = judge(benchmark, runs()).contradictions.length === 0;
  campaign.add(record, "a new run");
  const found = wasSound ? judge(benchmark, runs()).contradictions.at(0) : undefined;
  if (found !== undefined) progress.say(`CONTRADICTION ${describeContradiction(found)}`);
}

/** Does the runs that the journal lacks. Returns the exit code for how far it got. */
async function complete(
  plan: readonly PlannedRun[],
  journal: Journal,
  options: BenchOptions,
  polysat: Installation,
): Promise<number> {
  const hosts = options.hosts === undefined ? undefined : readHosts(options.hosts);
  const campaign = journal.read();
  const runs = pendingRuns(plan, campaign, options);
  for (const record of amendments(plan, campaign)) journal.append(record);
  const earlier = plan.length - runs.length;
  if (earlier > 0) printDiagnostic(`Resuming: ${earlier} of ${counted(plan.length, "run")} already done.`);
  if (runs.length === 0) return 0;

  const progress = new Progress(plan.length, earlier);
  const batch: Batch = {
    runs,
    polysat,
    jobs: options.jobs,
    stop: new AbortController(),
    onMessage: (line) => progress.say(line),
    onResult({ heading }, measurement) {
      const record = { ...heading, ...measurement };
      journal.append(record);
      admit(campaign, record, progress);
      progress.advance();
    },
  };
  let unfinished = INCOMPLETE;
  const interrupt = (signal: NodeJS.Signals): void => {
    unfinished = 128 + constants.signals[signal];
    batch.stop.abort();
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await (hosts === undefined ? runLocally(batch) : runOnHosts(batch, hosts, options.remoteCommand));
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    progress.stop();
  }
  if (progress.remaining === 0) return 0;
  const cause = unfinished === INCOMPLETE ? "Lost" : "Interrupted before";
  printDiagnostic(`${cause} ${counted(progress.remaining, "run")}. The same command resumes the campaign.`);
  return unfinished;
}

/**
 * Does what `polysat bench` does with the arguments after that word, and returns its exit code. A wrong flag or a
 * faulty file rejects with an error whose `name` is "UsageError" and whose message is for the user.
 */
export async function runBench(args: readonly string[], polysat: Installation): Promise<number> {
  surviveClosedStreams();
  if (args[0] === WORKER_FLAG) return runWorker(args[1] ?? "", polysat);
  const options = parseBenchFlags(args, polysat.presets);
  if (typeof options === "string") {
    await print(options);
    return 0;
  }
  if (options.merge) {
    const summary = await publish(new Journal(options.out).merge(options.paths), options.out);
    if (summary === undefined) throw new UsageError("there is no finished run to merge");
    return exitCode(summary, summary.gaps.length > 0 ? INCOMPLETE : 0);
  }
  if (process.platform === "win32") throw new UsageError("polysat bench needs POSIX process groups; use it under WSL");
  const plan = planRuns(options, polysat);
  if (plan.length === 0) printDiagnostic("This shard is empty, since there are more shards than benchmarks.");
  const journal = new Journal(options.out, options.shard);
  const code = await complete(plan, journal, options, polysat);
  const order = plan.map(({ heading }) => heading.contestant.name);
  // Other shards may have added to the folder meanwhile.
  return exitCode(await publish(journal.read(), options.out, order), code);
}
