// The files that a release wrote still open, and nothing in them is lost.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { read, write } from "../workspace.mjs";

const BENCHMARKS = ["query.smt2", "formula.cnf", "problem.p"];
/** One for each outcome that needs no memory: solved, unknown or error, and timeout. */
const CONTESTANTS = ["--preset", "default", "--solver", "echo unknown #", "--solver", "sleep 9 #"];
const TRACED = "cycle.smt2";

const records = (path) => read(path).trim().split("\n").map(JSON.parse);

function writeTrace(path, release, { node, command }) {
  node([command, "--preset", "polysat", "--trace", path, join(release, "inputs", TRACED)]);
}

export function pin(release, installation) {
  const { folder, node, command } = installation;
  const benchmarks = BENCHMARKS.map((file) => join(release, "inputs", file));
  node([command, "bench", ...benchmarks, ...CONTESTANTS, "--timeout", "3s", "--jobs", "2", "--out", "campaign"]);
  const anonymous = records(join(folder, "campaign", "results.jsonl")).map((run) => ({ ...run, host: "example" }));
  write(join(release, "stored", "results.jsonl"), anonymous.map((run) => `${JSON.stringify(run)}\n`).join(""));
  node([command, "bench", "--merge", join(release, "stored", "results.jsonl"), "--out", "merged"]);
  cpSync(join(folder, "merged", "results.csv"), join(release, "stored", "results.csv"));
  writeTrace(join(release, "stored", "trace.jsonl"), release, installation);
}

/** A merge into an empty folder reads each run, judges it, and writes it again. */
function checkResults(release, { folder, node, command }) {
  const stored = join(release, "stored", "results.jsonl");
  const { status, stderr } = node([command, "bench", "--merge", stored, "--out", "merged"]);
  if (status !== 0 || stderr !== "") return [`results.jsonl does not open cleanly: ${stderr}`];
  const merged = records(join(folder, "merged", "results.jsonl"));
  const isKept = ({ version: _, ...run }) => merged.some((other) => isDeepStrictEqual(other, { ...other, ...run }));
  const lost = records(stored).filter((run) => !isKept(run));
  // A later table may have more columns.
  const rows = (path) => read(join(path, "results.csv")).trim().split("\n");
  const table = rows(join(folder, "merged"));
  const changed = rows(join(release, "stored")).filter((row) => !table.some((other) => other.startsWith(row)));
  return [
    ...lost.map(({ benchmark, contestant }) => `the run of ${contestant.name} on ${benchmark.name} is not read whole`),
    ...changed.map((row) => `results.csv lacks the row ${row}`),
  ];
}

/** The type of each field, by paths such as `viable.rejected[].candidate`. */
function fieldTypes(lines) {
  const types = new Map();
  function visit(value, path) {
    types.set(path, Array.isArray(value) ? "array" : typeof value);
    if (Array.isArray(value)) for (const item of value) visit(item, `${path}[]`);
    else if (value instanceof Object) for (const [key, field] of Object.entries(value)) visit(field, `${path}.${key}`);
  }
  for (const line of lines) visit(line, line.event ?? "header");
  return types;
}

/** The terms of the trace that today's SMT-LIB reader refuses. */
function unreadableTerms(lines, script, { Solver }) {
  const solver = new Solver();
  solver.readSmtLib(script.match(/^\(declare-.*/gm).join("\n"));
  const named = new Map(lines.filter(({ event }) => event === "term").map(({ name, text }) => [name, text]));
  const expand = (text) => text.replace(/#\d+/g, (name) => expand(named.get(name)));
  const fields = ["assertions", "assumptions", "formulas", "constraints", "clause", "core", "variable", "text"];
  return lines
    .flatMap((line) => fields.flatMap((field) => line[field] ?? []))
    .flatMap((text) => {
      try {
        solver.parse(expand(text));
        return [];
      } catch (error) {
        return `the term ${text} of the trace is refused: ${error.message}`;
      }
    });
}

/** Users read traces with programs of their own, so today's trace of the same query must have the same form. */
async function checkTrace(release, installation) {
  const path = join(installation.folder, "trace.jsonl");
  writeTrace(path, release, installation);
  const [stored, today] = [join(release, "stored", "trace.jsonl"), path].map(records);
  const faults = ["format", "version"].flatMap((key) =>
    stored[0][key] === today[0][key] ? [] : `the ${key} of traces has changed`,
  );
  const types = fieldTypes(today);
  for (const [field, type] of fieldTypes(stored)) {
    // Another search may leave a list empty.
    const isUnused = !types.has(field.slice(0, field.lastIndexOf("[]") + 2)) && field.includes("[]");
    if (types.get(field) !== type && !isUnused) faults.push(`traces lack the ${type} ${field}`);
  }
  const script = read(join(release, "inputs", TRACED));
  return [...faults, ...unreadableTerms(stored, script, await installation.load("@polysat/frontends"))];
}

export async function check(release, installation) {
  return [...checkResults(release, installation), ...(await checkTrace(release, installation))];
}
