import { spawn } from "node:child_process";
import type { Readable } from "node:stream";
import type { Limits } from "../results/record.js";
import { describeError, UsageError } from "../system/failure.js";
import { hasStrayBytes, shellWord } from "../system/file-names.js";
import type { ProcessTable } from "./process-table.js";

/** How a supervised command ended. */
export interface Ending {
  /** `signal` means that somebody else killed the whole group. */
  readonly cause: "exit" | "timeout" | "memout" | "signal";
  readonly exitCode?: number;
  readonly seconds: number;
  readonly megabytes?: number;
}

export interface Supervision {
  readonly limits: Limits;
  readonly processes: ProcessTable;
  readonly interruption?: AbortSignal;
  readonly onOutput: (line: string) => void;
  readonly onDiagnostic: (line: string) => void;
}

/**
 * Runs its arguments beside a watcher of descriptor 3, whose other end we hold. However we die, even by SIGKILL, the
 * watcher reads the end of the pipe and kills the group, so no solver is left running without a limit.
 */
const LIFELINE = `
{ read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 &
"$@" 3<&-
status=$?
{ kill $!; wait; } 2>/dev/null
exit $status`;

/** Each sample reads /proc, which more often would take time from the solvers. */
const SAMPLE_MILLISECONDS = 100;
/** How long to wait for the end of the output, which a process that left the session may hold open. */
const DRAIN_MILLISECONDS = 2000;
/** Far more than an answer or a line of statistics needs. */
const LONGEST_LINE = 2 ** 20;

/** Keeps only the start of an endless line, so that a solver's output cannot fill our memory. */
export function forEachLine(stream: Readable, take: (line: string) => void): void {
  let partial = "";
  stream.setEncoding("utf8");
  stream.on("data", (chunk: string) => {
    const [first, ...others] = chunk.split("\n");
    if (partial.length < LONGEST_LINE) partial += first;
    for (const next of others) {
      take(partial);
      partial = next;
    }
  });
  stream.on("end", () => take(partial));
}

function kill(target: number): void {
  try {
    process.kill(target, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}

/** Runs a command in a session of its own, under the limits. When this resolves, all its processes are dead. */
export function supervise(command: readonly string[], supervision: Supervision): Promise<Ending> {
  const { limits, processes, interruption } = supervision;
  return new Promise((resolve, reject) => {
    const args = command.some(hasStrayBytes)
      ? [`set -- ${command.map(shellWord).join(" ")}${LIFELINE}`]
      : [LIFELINE, "sh", ...command];
    const child = spawn("/bin/sh", ["-c", ...args], {
      detached: true,
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    });
    const start = performance.now();
    child.on("error", (error) => reject(new UsageError(`cannot start a run: ${describeError(error)}`)));
    const { pid } = child;
    if (pid === undefined) return;
    forEachLine(child.stdout as Readable, supervision.onOutput);
    forEachLine(child.stderr as Readable, supervision.onDiagnostic);

    let struck: Ending["cause"] | undefined;
    let megabytes: number | undefined;
    const stop = (cause: Ending["cause"]): void => {
      struck ??= cause;
      kill(-pid);
    };
    const interrupt = (): void => stop("signal");
    interruption?.addEventListener("abort", interrupt);
    const deadline = setTimeout(() => stop("timeout"), limits.milliseconds);
    const sampler = setInterval(() => {
      const members = processes.membersOf(pid);
      const used = Math.ceil(members.reduce((sum, member) => sum + member.kilobytes, 0) / 1024);
      megabytes = Math.max(megabytes ?? 0, used);
      if (limits.megabytes > 0 && used > limits.megabytes) stop("memout");
    }, SAMPLE_MILLISECONDS);

    child.on("exit", (exitCode) => {
      const milliseconds = Math.round(performance.now() - start);
      clearTimeout(deadline);
      clearInterval(sampler);
      interruption?.removeEventListener("abort", interrupt);
      kill(-pid);
      for (const member of processes.membersOf(pid)) kill(member.pid);
      const natural = exitCode === null ? "signal" : "exit";
      const cause = struck ?? (milliseconds > limits.milliseconds ? "timeout" : natural);
      const drain = setTimeout(() => {
        for (const stream of child.stdio) stream?.destroy();
      }, DRAIN_MILLISECONDS);
      child.on("close", () => {
        clearTimeout(drain);
        resolve({ cause, exitCode: exitCode ?? undefined, seconds: milliseconds / 1000, megabytes });
      });
    });
  });
}
