// Runs the built command on generated files, for the benchmarks of whole processes.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Benchmarks run in the root of the repository, after `npm run build`. */
export const COMMAND = "dist/polysat.cjs";

const folder = mkdtempSync(join(tmpdir(), "polysat-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** Returns the path. */
export function writeQuery(name: string, text: string): string {
  const path = join(folder, `${name}.smt2`);
  writeFileSync(path, text);
  return path;
}

/** Runs Node without the variables that slow its start. */
export function runNode(args: readonly string[]): { output: string; errors: string; milliseconds: number } {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env: {} });
  return { output: stdout.trim().replaceAll("\n", " "), errors: stderr, milliseconds: performance.now() - start };
}

/** One line with the time, the peak memory and the replies of a run. */
export function describeRun(flags: readonly string[], text: string): string {
  const { output, errors, milliseconds } = runNode([COMMAND, "--stats", ...flags, writeQuery("query", text)]);
  const megabytes = /"process.megabytes":(\d+)/.exec(errors)?.[1] ?? "?";
  const size = (text.length / 1e6).toFixed(1).padStart(5);
  return `${size} MB of text ${milliseconds.toFixed(0).padStart(7)} ms ${megabytes.padStart(5)} MB  ${output || "CRASH"}`;
}
