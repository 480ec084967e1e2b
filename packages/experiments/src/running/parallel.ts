// GNU Parallel (O. Tange) does the scheduling, the logins and the retries. We only write its input and read its output.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import type { PlannedRun } from "../planning/plan.js";
import { UsageError } from "../system/failure.js";
import { shellWord } from "../system/file-names.js";
import type { Batch } from "./local.js";
import { forEachLine } from "./supervisor.js";
import { decodeReply, encodeOrder, WORKER_FLAG } from "./worker.js";

/**
 * Becomes Parallel, beside a watcher of descriptor 3. If we die without writing a line there, even by SIGKILL, the
 * watcher stops Parallel, which would else do all remaining runs for nobody, and removes our folder.
 */
const LIFELINE = `
folder=$1; shift
{ read -r _ <&3 || { kill -s TERM $$; rm -rf "$folder"; }; } >/dev/null 2>&1 &
exec parallel "$@" 3<&-`;

/** The package moreutils has another program of the same name. */
function checkInstalled(): void {
  if (!spawnSync("parallel", ["--version"], { encoding: "utf8" }).stdout?.includes("GNU parallel")) {
    throw new UsageError("--hosts needs GNU Parallel on the PATH; Debian has it as the package parallel");
  }
}

/** Runs Parallel to its end, and passes on each line of its output and of its diagnostics. */
async function runParallel(
  args: readonly string[],
  folder: string,
  stop: AbortSignal,
  take: (line: string) => void,
): Promise<void> {
  const child = spawn("/bin/sh", ["-c", LIFELINE, "sh", folder, ...args], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const lifeline = child.stdio[3] as Writable;
  // The watcher may have died with the terminal.
  child.on("exit", () => lifeline.on("error", () => undefined).end("\n"));
  stop.addEventListener("abort", () => child.kill("SIGTERM"));
  for (const stream of [child.stdout, child.stderr]) forEachLine(stream as Readable, take);
  await once(child, "close");
}

/** Sorts what comes back into the results of runs and messages, and knows which runs are still out. */
class Inbox {
  readonly waiting: Map<number, PlannedRun>;
  /** Why a result could not be kept. */
  failure: unknown;
  private readonly said = new Set([""]);

  constructor(private readonly batch: Batch) {
    this.waiting = new Map(batch.runs.entries());
  }

  readonly take = (text: string): void => {
    const { stop, onResult, onMessage } = this.batch;
    // ssh ends its messages with CR and LF.
    const line = text.trimEnd();
    const reply = decodeReply(line);
    const run = reply && this.waiting.get(reply.id);
    if (reply === undefined || run === undefined) {
      if (!this.said.has(line) && !stop.signal.aborted) onMessage(line);
      this.said.add(line);
      return;
    }
    this.waiting.delete(reply.id);
    try {
      onResult(run, reply.measurement);
    } catch (error) {
      this.failure ??= error;
      stop.abort();
    }
  };
}

/** Has GNU Parallel do the runs. The hosts must see the benchmarks and the working folder at the same paths. */
export async function runOnHosts(batch: Batch, hosts: readonly string[], remoteCommand?: string): Promise<void> {
  checkInstalled();
  const { polysat, jobs, stop } = batch;
  const folder = mkdtempSync(join(tmpdir(), "polysat-bench-"));
  try {
    const [hostsFile, ordersFile] = ["hosts", "orders"].map((name) => join(folder, name));
    writeFileSync(hostsFile, `${hosts.join("\n")}\n`);
    const job = `${remoteCommand ?? polysat.command.map(shellWord).join(" ")} bench ${WORKER_FLAG} {}`;
    const inbox = new Inbox(batch);
    // Parallel drops the output of an attempt that it repeats. So a first round shows why a host is of no use, and a
    // second tries each lost run on every host in turn.
    for (const retries of [1, hosts.length]) {
      if (inbox.waiting.size === 0 || stop.signal.aborted) break;
      writeFileSync(ordersFile, [...inbox.waiting].map(([id, run]) => `${encodeOrder(run, id, polysat)}\n`).join(""));
      const values = { sshloginfile: hostsFile, "arg-file": ordersFile, jobs, retries };
      const flags = Object.entries(values).flatMap(([flag, value]) => [`--${flag}`, `${value}`]);
      await runParallel([...flags, job], folder, stop.signal, inbox.take);
    }
    if (inbox.failure !== undefined) throw inbox.failure;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
