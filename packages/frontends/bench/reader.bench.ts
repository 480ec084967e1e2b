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
    const rate = (1e3 * bytes.length) / p50;
    cells.push(`${(bytes.length / 1e6).toFixed(1).padStart(6)} MB at ${rate.toFixed(0).padStart(3)} MB/s`);
  }
  console.log(name.padEnd(22), ...cells);
}

for (const [name, write] of Object.entries(SCRIPT_STYLES)) await report(name, write, readScript);
await report("DIMACS", cnf, parseDimacs);
