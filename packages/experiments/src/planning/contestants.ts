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
  /** Further flags of a preset or configuration, each one word. */
  readonly flags?: readonly string[];
  readonly ablation?: Contestant["ablation"];
}

const PLACEHOLDER = /'\{\}'|"\{\}"|(?<!\$)\{\}/g;

export function identityOf({ kind, value, flags = [] }: Entry, { version }: Installation): string {
  if (kind === "solver") return wellFormed(value);
  const source = kind === "preset" ? value : sha256(readBytes(value)).slice(0, 16);
  return ["polysat", version, kind, source, ...flags].join(" ");
}

/** The program and arguments of one run. The file is always an argument, and never part of a shell's script. */
export function commandFor(
  { kind, value, flags = [] }: Entry,
  file: string,
  { megabytes }: Limits,
  polysat: Installation,
): string[] {
  if (kind !== "solver")
    return [...polysat.command, `--${kind}=${value}`, ...flags, "--stats", `--memory-limit=${megabytes}`, file];
  const filled = value.replace(PLACEHOLDER, () => '"$1"');
  return ["/bin/sh", "-c", filled === value ? `${value.trimEnd()} "$1"` : filled, "sh", file];
}

/** What a subcommand of PolySAT prints about a preset or configuration. Throws if it refuses that. */
export function askAbout({ kind, value, flags = [] }: Entry, subcommand: string[], polysat: Installation): string {
  const command = [...polysat.command, ...subcommand, `--${kind}=${value}`, ...flags].map(shellWord).join(" ");
  const { status, stdout, stderr } = spawnSync("/bin/sh", ["-c", command], { encoding: "utf8" });
  if (status !== 0) throw new UsageError(stderr.trim().replace(/^polysat: /, "") || `cannot load ${value}`);
  return stdout;
}

/** The names of the entries. Those without one of their own get the shortest that tells them apart. */
export function namesOf(entries: readonly Entry[]): string[] {
  const short = entries.map(({ kind, value, name }) => name ?? (kind === "config" ? basename(value) : value));
  const isShared = (name: string): boolean => short.indexOf(name) !== short.lastIndexOf(name);
  return entries.map(
    ({ name, value, flags = [] }, i) => name ?? (isShared(short[i]) ? [value, ...flags].join(" ") : short[i]),
  );
}

/** A contestant for each entry, under a name of its own. */
export function describeContestants(entries: readonly Entry[], polysat: Installation): Contestant[] {
  const names = namesOf(entries);
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice !== undefined) throw new UsageError(`two contestants are called ${twice}; follow one with --name NAME`);
  // A faulty configuration is reported once, and not as an error of every run.
  for (const entry of entries) {
    if (entry.ablation === undefined && (entry.kind === "config" || entry.flags !== undefined))
      askAbout(entry, ["plugins"], polysat);
  }
  return entries.map((entry, i) => ({
    name: wellFormed(names[i]),
    identity: identityOf(entry, polysat),
    ablation: entry.ablation,
  }));
}
