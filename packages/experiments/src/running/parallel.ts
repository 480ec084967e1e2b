// GNU Parallel (O. Tange) does the scheduling, the logins and the retries. We only write its input and read its output.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../system/failure.js";
import { shellWord } from "../system/file-names.js";
import type { Batch } from "./local.js";
import { forEachLine } from "./supervisor.js";
import { decodeReply, encodeOrder, WORKER_FLAG } from "./worker.js";

/** How often a job may be lost. Parallel tries it again on another host, if there is one. */
const ATTEMPTS = 2;

/** The package moreutils has another program of the same name. */
function checkInstalled(): void {
  if (!spawnSync("parallel", ["--version"], { encoding: "utf8" }).stdout?.includes("GNU parallel")) {
    throw new UsageError("--hosts needs GNU Parallel on the PATH; Debian has it as the package parallel");
  }
}

async function runParallel(args: readonly string[], { runs, stop, onResult, onMessage }: Batch): Promise<void> {
  const child = spawn("parallel", args, { stdio: ["ignore", "pipe", "pipe"] });
  stop.signal.addEventListener("abort", () => child.kill("SIGTERM"));
  const waiting = new Map(runs.entries());
  const said = new Set([""]);
  const relay = (line: string): void => {
    if (!said.has(line) && !stop.signal.aborted) onMessage(line);
    said.add(line);
  };
  let failure: unknown;
  forEachLine(child.stderr, relay);
  forEachLine(child.stdout, (line) => {
    const reply = decodeReply(line);
    const run = reply && waiting.get(reply.id);
    if (reply === undefined || run === undefined) return relay(line);
    waiting.delete(reply.id);
    try {
      onResult(run, reply.measurement);
    } catch (error) {
      failure ??= error;
      stop.abort();
    }
  });
  await once(child, "close");
  if (failure !== undefined) throw failure;
}

/** Has GNU Parallel do the runs. The hosts must see the benchmarks and the working folder at the same paths. */
export async function runOnHosts(batch: Batch, hosts: readonly string[], remoteCommand?: string): Promise<void> {
  checkInstalled();
  const folder = mkdtempSync(join(tmpdir(), "polysat-bench-"));
  try {
    const [hostsFile, ordersFile] = ["hosts", "orders"].map((name) => join(folder, name));
    writeFileSync(hostsFile, `${hosts.join("\n")}\n`);
    writeFileSync(ordersFile, `${batch.runs.map((run, id) => encodeOrder(run, id, batch.polysat)).join("\n")}\n`);
    const job = `${remoteCommand ?? batch.polysat.command.map(shellWord).join(" ")} bench ${WORKER_FLAG} {}`;
    const flags = { sshloginfile: hostsFile, "arg-file": ordersFile, jobs: batch.jobs, retries: ATTEMPTS };
    await runParallel([...Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, `${value}`]), job], batch);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
