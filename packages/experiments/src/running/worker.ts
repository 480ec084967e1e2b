// The two ends of a job of GNU Parallel: `polysat bench --worker ORDER` does one run and prints one line.
import { hostname } from "node:os";
import { sha256 } from "../planning/benchmarks.js";
import { identityOf } from "../planning/contestants.js";
import type { Installation } from "../planning/installation.js";
import type { PlannedRun, Task } from "../planning/plan.js";
import { isMeasurement, type Measurement, parseJson } from "../results/record.js";
import { describeError, UsageError } from "../system/failure.js";
import { print } from "../system/terminal.js";
import { readBytes } from "../system/text-file.js";
import { ProcessTable } from "./process-table.js";
import { measure } from "./task.js";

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
export function encodeOrder({ task, heading }: PlannedRun, id: number, { version }: Installation): string {
  const order: Order = {
    id,
    version,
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

function checkHost({ version, directory, sha256: hash, identity, task }: Order, polysat: Installation): void {
  if (version !== polysat.version)
    throw new Error(`it has PolySAT ${polysat.version}, and the campaign uses ${version}`);
  try {
    process.chdir(directory);
  } catch {
    throw new Error(`it lacks the folder ${directory}`);
  }
  if (sha256(readBytes(task.path)) !== hash) throw new Error(`its copy of ${task.path} differs`);
  if (identityOf(task.entry, polysat) !== identity) throw new Error(`its copy of ${task.entry.value} differs`);
}

/** Returns the exit code, which tells GNU Parallel whether to try again. */
export async function runWorker(encoded: string, polysat: Installation): Promise<number> {
  const order = parseJson(Buffer.from(encoded, "base64url").toString()) as Order | undefined;
  if (order?.task === undefined) throw new UsageError(`${WORKER_FLAG} is for the jobs that --hosts starts`);
  try {
    checkHost(order, polysat);
  } catch (error) {
    throw new UsageError(`cannot use ${hostname()}: ${describeError(error)}`);
  }
  const measurement = await measure(order.task, polysat, new ProcessTable());
  if (measurement === undefined) throw new UsageError(`a run on ${hostname()} was killed from outside`);
  await print(MARK + JSON.stringify([order.id, measurement]));
  return 0;
}
