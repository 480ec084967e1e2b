// The two ends of a job of GNU Parallel: `polysat bench --worker ORDER` does one run and prints one line.
import { hostname } from "node:os";
import { describeError, UsageError } from "../../cli/failure.js";
import { print } from "../../cli/output.js";
import { VERSION } from "../../version.js";
import { sha256 } from "../planning/benchmarks.js";
import { identityOf } from "../planning/contestants.js";
import type { PlannedRun } from "../planning/plan.js";
import { readBytes } from "../planning/text-file.js";
import { isMeasurement, type Measurement, parseJson } from "../results/record.js";
import { ProcessTable } from "./process-table.js";
import { measure, type Task } from "./task.js";

export const WORKER_FLAG = "--worker";
/** Sets a reply apart from what login scripts print. */
const MARK = "polysat-bench-reply ";

/** A task, with what the host must find to be the same as at home. */
interface Order {
  readonly id: number;
  readonly version: string;
  readonly directory: string;
  readonly sha256: string;
  readonly identity: string;
  readonly task: Task;
}

/** One word, which no shell on the way will change. */
export function encodeOrder({ task, heading }: PlannedRun, id: number): string {
  const order: Order = {
    id,
    version: VERSION,
    directory: process.cwd(),
    sha256: heading.benchmark.sha256,
    identity: heading.contestant.identity,
    task,
  };
  return Buffer.from(JSON.stringify(order)).toString("base64url");
}

/** Undefined if the line is not a whole reply. */
export function decodeReply(line: string): { id: number; measurement: Measurement } | undefined {
  const at = line.indexOf(MARK);
  const reply = at < 0 ? undefined : parseJson(line.slice(at + MARK.length));
  return Array.isArray(reply) && isMeasurement(reply[1]) ? { id: reply[0], measurement: reply[1] } : undefined;
}

function checkHost({ version, directory, sha256: hash, identity, task }: Order): void {
  if (version !== VERSION) throw new Error(`it has PolySAT ${VERSION}, and the campaign uses ${version}`);
  try {
    process.chdir(directory);
  } catch {
    throw new Error(`it lacks the folder ${directory}`);
  }
  if (sha256(readBytes(task.path)) !== hash) throw new Error(`its copy of ${task.path} differs`);
  if (identityOf(task.entry) !== identity) throw new Error(`its copy of ${task.entry.value} differs`);
}

/** Returns the exit code, which tells GNU Parallel whether to try again. */
export async function runWorker(encoded: string): Promise<number> {
  const order = parseJson(Buffer.from(encoded, "base64url").toString()) as Order | undefined;
  if (order?.task === undefined) throw new UsageError(`${WORKER_FLAG} is for the jobs that --hosts starts`);
  try {
    checkHost(order);
  } catch (error) {
    throw new UsageError(`cannot use ${hostname()}: ${describeError(error)}`);
  }
  const measurement = await measure(order.task, new ProcessTable());
  if (measurement === undefined) throw new UsageError(`a run on ${hostname()} was killed from outside`);
  print(MARK + JSON.stringify([order.id, measurement]));
  return 0;
}
