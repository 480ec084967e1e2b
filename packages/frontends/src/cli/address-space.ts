// hevm starts its solver under `ulimit -v` of 1 GB. Node reserves two thirds of that before it runs any code. The C
// library then reserves 64 MB more for each of V8's threads, so a check of a few seconds would run out and abort.
import { readFileSync } from "node:fs";
import { builtin } from "./builtins.js";

/** With this many megabytes free, the threads' reservations do not matter. */
const AMPLE = 2048;
/** The rest is for what the memory limit does not count: the young generation, and arrays while they are copied. */
const USABLE_SHARE = 0.5;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function numberIn(path: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(readFileSync(path, "utf8"))?.[1]);
  } catch {
    return Number.NaN;
  }
}

/** The memory limit in megabytes that fits the address space, if that is tight. Only Linux tells. */
export function limitInTightAddressSpace(): number | undefined {
  const bytes = process.platform === "linux" ? numberIn("/proc/self/limits", /address space +(\d+)/) : Number.NaN;
  if (Number.isNaN(bytes)) return undefined;
  const free = bytes / 2 ** 20 - numberIn("/proc/self/status", /VmSize:\s*(\d+)/) / 2 ** 10;
  return free < AMPLE ? Math.ceil(free * USABLE_SHARE) : undefined;
}

/** Whether all threads allocate from one arena. The C library reads that setting only as a process starts. */
export function sharesOneArena(): boolean {
  return process.env.MALLOC_ARENA_MAX !== undefined;
}

/** Runs the same command again with one arena, on the same streams. Returns its exit code. */
export function restartWithOneArena(): Promise<number> {
  const child = builtin("node:child_process").spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: "inherit",
    env: { ...process.env, MALLOC_ARENA_MAX: "1" },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => child.on("error", reject).on("exit", (code) => resolve(code ?? 1)));
}
