// A limit strikes only where it is polled. This prints the longest stretches between two polls, and where each ended.
// Arguments: part of a query's name, applications in a large query, bits in a wide one, and seconds for each.
import { existsSync, readFileSync } from "node:fs";
import { CoreSolver } from "@polysat/core";
import { preset } from "../src/presets.js";
import { Interpreter } from "../src/smtlib/index.js";
import { EASY_QUERIES, WIDE_QUERIES } from "./scripts.js";

const [word = "", count = "6000", width = "1024", seconds = "0.5"] = process.argv.slice(2);
const REPORTED_MILLISECONDS = 100;
const THREAD_TIME = "/proc/thread-self/schedstat";
Error.stackTraceLimit = 12;

/** The thread's CPU time where the system tells it, so that other processes do not count. */
const now = existsSync(THREAD_TIME)
  ? () => Number.parseFloat(readFileSync(THREAD_TIME, "latin1")) / 1e6
  : () => performance.now();

function callers(): string {
  const names = [...String(new Error().stack).matchAll(/at (?:new )?([\w.]+) /g)].map(([, name]) => name);
  return names.filter((name) => !/callers|lap|stop|Budget|onStep/.test(name)).join(" < ");
}

function report(name: string, text: string): void {
  const bytes = Buffer.from(`${text}\n(check-sat)\n`);
  const start = now();
  let [latest, longest] = [start, 0];
  const lap = (): void => {
    const stretch = now() - latest;
    if (stretch > REPORTED_MILLISECONDS) console.log(`${stretch.toFixed(0).padStart(8)} ms before ${callers()}`);
    [latest, longest] = [latest + stretch, Math.max(longest, stretch)];
  };
  const stop = (): string | undefined => {
    lap();
    return latest - start > 1000 * Number(seconds) ? "timeout" : undefined;
  };
  const [reply] = new Interpreter({ createSolver: () => new CoreSolver(preset()), stop }).feed(bytes).close().run();
  lap();
  const times = `${(latest - start).toFixed(0)} ms, at most ${longest.toFixed(0)} ms between polls`;
  console.log(`${name.padEnd(22)}${(bytes.length / 1e6).toFixed(1).padStart(5)} MB: ${reply.text} after ${times}`);
}

for (const [queries, size] of [
  [EASY_QUERIES, count],
  [WIDE_QUERIES, width],
] as const) {
  for (const [name, write] of Object.entries(queries)) if (name.includes(word)) report(name, write(Number(size)));
}
