// Prints the rate of reading for generated scripts, or for the SMT-LIB files that are given as arguments.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { CoreSolver } from "@polysat/core";
import { measure } from "mitata";
import { parseDimacs } from "../src/dimacs/index.js";
import { preset } from "../src/presets.js";
import { Interpreter } from "../src/smtlib/index.js";
import { SCRIPT_STYLES } from "./scripts.js";

const SIZES = [10_000, 100_000];
const configuration = preset();

function readScript(bytes: Uint8Array): void {
  const [reply] = new Interpreter({ createSolver: () => new CoreSolver(configuration) }).feed(bytes).close().run();
  if (reply !== undefined) throw new Error(reply.text);
}

function cnf(clauses: number): string {
  const lines = Array.from(
    { length: clauses },
    (_, i) => `${i + 1} -${((i * 31) % clauses) + 1} ${((i * 97) % clauses) + 1} 0`,
  );
  return `p cnf ${clauses} ${clauses}\n${lines.join("\n")}\n`;
}

function rate(bytes: number, nanoseconds: number): string {
  return `${(bytes / 1e6).toFixed(1).padStart(6)} MB at ${((1e3 * bytes) / nanoseconds).toFixed(0).padStart(3)} MB/s`;
}

/** Equal rates at the two sizes show that reading is linear. */
async function report(
  name: string,
  write: (count: number) => string,
  read: (bytes: Uint8Array) => void,
): Promise<void> {
  const cells: string[] = [];
  for (const size of SIZES) {
    const bytes = new TextEncoder().encode(write(size));
    const { p50 } = await measure(() => read(bytes), { min_samples: 3, min_cpu_time: 2e8, warmup_samples: 0 });
    cells.push(rate(bytes.length, p50));
  }
  console.log(name.padEnd(22), ...cells);
}

/** Only the commands that print nothing are kept. */
async function reportFiles(files: readonly string[]): Promise<void> {
  const scripts = files.map((file) =>
    Buffer.from(readFileSync(file, "latin1").replace(/\((check-sat|get-[\w-]+|set-option)[^()]*\)/g, ""), "latin1"),
  );
  scripts.forEach(readScript);
  let [size, time] = [0, 0];
  for (const [i, bytes] of scripts.entries()) {
    const { p50 } = await measure(() => readScript(bytes), { min_samples: 3, min_cpu_time: 1e8, warmup_samples: 0 });
    console.log(rate(bytes.length, p50), basename(files[i]));
    [size, time] = [size + bytes.length, time + p50];
  }
  console.log(rate(size, time), "in all");
}

const files = process.argv.slice(2);
if (files.length > 0) await reportFiles(files);
else {
  for (const [name, write] of Object.entries(SCRIPT_STYLES)) await report(name, write, readScript);
  await report("DIMACS", cnf, parseDimacs);
}
