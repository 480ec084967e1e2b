import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { UsageError } from "../../cli/failure.js";
import { VERSION } from "../../version.js";
import { ownCommand } from "../installation.js";
import type { Entry } from "../options.js";
import type { Contestant, Limits } from "../results/record.js";
import { sha256 } from "./benchmarks.js";
import { readBytes } from "./text-file.js";

const PLACEHOLDER = /'\{\}'|"\{\}"|(?<!\$)\{\}/g;

export function identityOf({ kind, value }: Entry): string {
  if (kind === "solver") return value;
  return `polysat ${VERSION} ${kind} ${kind === "preset" ? value : sha256(readBytes(value)).slice(0, 16)}`;
}

/** The program and arguments of one run. The file is always an argument, and never part of a shell's script. */
export function commandFor({ kind, value }: Entry, file: string, { megabytes }: Limits): string[] {
  if (kind !== "solver") return [...ownCommand(), `--${kind}=${value}`, "--stats", `--memory-limit=${megabytes}`, file];
  const filled = value.replace(PLACEHOLDER, () => '"$1"');
  return ["/bin/sh", "-c", filled === value ? `${value.trimEnd()} "$1"` : filled, "sh", file];
}

/** A faulty configuration is reported once, and not as an error of every run. */
function checkConfiguration(path: string): void {
  const [program, ...args] = [...ownCommand(), "plugins", `--config=${path}`];
  const { status, stderr } = spawnSync(program, args, { encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new UsageError(stderr.trim().replace(/^polysat: /, "") || `cannot load ${path}`);
}

/** A contestant for each entry, under a name of its own. */
export function describeContestants(entries: readonly Entry[]): Contestant[] {
  const short = entries.map(({ kind, value, name }) => name ?? (kind === "config" ? basename(value) : value));
  const isShared = (name: string): boolean => short.indexOf(name) !== short.lastIndexOf(name);
  const names = entries.map(({ name, value }, i) => name ?? (isShared(short[i]) ? value : short[i]));
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice !== undefined) throw new UsageError(`two contestants are called ${twice}; follow one with --name NAME`);
  for (const { kind, value } of entries) if (kind === "config") checkConfiguration(value);
  return entries.map((entry, i) => ({ name: names[i], identity: identityOf(entry) }));
}
