import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import type { Contestant, Limits } from "../results/record.js";
import { UsageError } from "../system/failure.js";
import { shellWord, wellFormed } from "../system/file-names.js";
import { readBytes } from "../system/text-file.js";
import { sha256 } from "./benchmarks.js";
import type { Installation } from "./installation.js";

/** A contestant as the command line names it. */
export interface Entry {
  readonly kind: "preset" | "config" | "solver";
  readonly value: string;
  readonly name?: string;
}

const PLACEHOLDER = /'\{\}'|"\{\}"|(?<!\$)\{\}/g;

export function identityOf({ kind, value }: Entry, { version }: Installation): string {
  if (kind === "solver") return wellFormed(value);
  return `polysat ${version} ${kind} ${kind === "preset" ? value : sha256(readBytes(value)).slice(0, 16)}`;
}

/** The program and arguments of one run. The file is always an argument, and never part of a shell's script. */
export function commandFor(
  { kind, value }: Entry,
  file: string,
  { megabytes }: Limits,
  polysat: Installation,
): string[] {
  if (kind !== "solver")
    return [...polysat.command, `--${kind}=${value}`, "--stats", `--memory-limit=${megabytes}`, file];
  const filled = value.replace(PLACEHOLDER, () => '"$1"');
  return ["/bin/sh", "-c", filled === value ? `${value.trimEnd()} "$1"` : filled, "sh", file];
}

/** A faulty configuration is reported once, and not as an error of every run. */
function checkConfiguration(path: string, polysat: Installation): void {
  const command = [...polysat.command, "plugins", `--config=${path}`].map(shellWord).join(" ");
  const { status, stderr } = spawnSync("/bin/sh", ["-c", command], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new UsageError(stderr.trim().replace(/^polysat: /, "") || `cannot load ${path}`);
}

/** A contestant for each entry, under a name of its own. */
export function describeContestants(entries: readonly Entry[], polysat: Installation): Contestant[] {
  const short = entries.map(({ kind, value, name }) => name ?? (kind === "config" ? basename(value) : value));
  const isShared = (name: string): boolean => short.indexOf(name) !== short.lastIndexOf(name);
  const names = entries.map(({ name, value }, i) => name ?? (isShared(short[i]) ? value : short[i]));
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice !== undefined) throw new UsageError(`two contestants are called ${twice}; follow one with --name NAME`);
  for (const { kind, value } of entries) if (kind === "config") checkConfiguration(value, polysat);
  return entries.map((entry, i) => ({ name: wellFormed(names[i]), identity: identityOf(entry, polysat) }));
}
