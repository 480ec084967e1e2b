// Runs real clients against the built command, under each name that they know. See docs/clients.md.
//   npm run clients -- [--record] [CLIENT...]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { root } from "../../scripts/workspace.mjs";

const CLIENTS = {
  sbv: {
    source: "Sbv.hs",
    solvers: ["z3", "cvc4", "cvc5", "yices-smt2", "mathsat", "bitwuzla", "boolector", "abc"],
  },
  what4: { source: "What4.hs", solvers: ["z3", "cvc4", "boolector", "stp"] },
  "simple-smt": { source: "SimpleSmt.hs", solvers: ["z3"] },
  z3py: { source: "z3py.py", solvers: ["z3"] },
};
const MILLISECONDS_FOR_A_RUN = 180_000;
const here = fileURLToPath(new URL(".", import.meta.url));
const dialogues = join(root, "packages", "frontends", "test", "clients", "dialogues");

/** The command that runs a client's program. Debian's python3-z3 is installed for the system's Python only. */
function prepare(client, source) {
  if (source.endsWith(".py")) return ["/usr/bin/python3", join(here, source)];
  const folder = join(root, "node_modules", ".cache", "clients", client);
  mkdirSync(folder, { recursive: true });
  const program = join(folder, "main");
  const flags = ["-v0", "-O0", "-dynamic", `-i${here}`, "-outputdir", folder, "-o", program];
  if (spawnSync("ghc", [...flags, join(here, source)], { stdio: "inherit" }).status === 0) return [program];
  throw new Error(`cannot compile ${source}; on Debian, apt-get install ghc libghc-${client}-dev`);
}

const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Returns the folder to put on the PATH. Without a log it holds just the link that the docs describe. */
function standIn(folder, solver, log) {
  const [links, recorders] = ["links", "recorders"].map((name) => join(folder, solver, name));
  for (const path of [links, recorders]) mkdirSync(path, { recursive: true });
  symlinkSync(join(root, "dist", "polysat.cjs"), join(links, solver));
  if (log === undefined) return links;
  const command = [process.execPath, join(here, "record.mjs"), log, join(links, solver)].map(quote).join(" ");
  writeFileSync(join(recorders, solver), `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  return recorders;
}

/** The runs in a log, without comments. Those that differ only in their command line are written once. */
function transcript(log) {
  const runs = new Map();
  for (const text of readFileSync(log, "utf8").trimEnd().split("\n")) {
    const { run, scenario, command, line } = JSON.parse(text);
    if (command !== undefined) runs.set(run, { scenario, command, lines: [] });
    else if (!/^>\s*(;|$)/.test(line)) runs.get(run).lines.push(line.replace(/\s+;[^"|]*$/, "").trimEnd());
  }
  const merged = new Map();
  for (const { scenario, command, lines } of runs.values()) {
    const key = [scenario, ...lines].join("\n");
    if (!merged.has(key)) merged.set(key, { scenario, lines, commands: [] });
    merged.get(key).commands.push(`$ ${JSON.stringify(command)}`);
  }
  const blocks = [...merged.values()].map(({ scenario, commands, lines }) => [`# ${scenario}`, ...commands, ...lines]);
  return `dialogues 1\n\n${blocks.map((block) => `${block.join("\n")}\n`).join("\n")}`;
}

/** Whether the client got the right results under every name. */
function drive(client, record) {
  const { source, solvers } = CLIENTS[client];
  const [program, ...args] = prepare(client, source);
  const folder = mkdtempSync(join(tmpdir(), "polysat-clients-"));
  try {
    const log = record ? join(folder, "log.jsonl") : undefined;
    const failures = solvers.filter((solver) => {
      console.log(`\n${client} as ${solver}`);
      const PATH = standIn(folder, solver, log) + delimiter + process.env.PATH;
      const options = { stdio: "inherit", env: { ...process.env, PATH }, timeout: MILLISECONDS_FOR_A_RUN };
      return spawnSync(program, [...args, solver], options).status !== 0;
    });
    if (record && failures.length === 0) writeFileSync(join(dialogues, `${client}.txt`), transcript(log));
    return failures.length === 0;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

try {
  const { values, positionals } = parseArgs({ options: { record: { type: "boolean" } }, allowPositionals: true });
  const known = Object.keys(CLIENTS);
  const unknown = positionals.find((client) => !known.includes(client));
  if (unknown !== undefined) throw new Error(`there is no client named ${unknown}; choose from ${known.join(", ")}`);
  const failed = (positionals.length > 0 ? positionals : known).filter((client) => !drive(client, values.record));
  if (failed.length > 0) throw new Error(`failures with ${failed.join(" and ")}`);
} catch (error) {
  console.error(`clients: ${error.message}`);
  process.exitCode = 1;
}
