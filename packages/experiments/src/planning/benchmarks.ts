import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Benchmark, Expectation } from "../results/record.js";
import { describeError, UsageError } from "../system/failure.js";
import { absolute, bytesOf, namesIn, realPath, wellFormed } from "../system/file-names.js";
import { readBytes } from "../system/text-file.js";
import { counted } from "../system/units.js";
import { EXPECTED_FILE, type ExpectedTables } from "./expected.js";
import { EXTENSIONS, type InputLanguage, languageOf } from "./languages.js";
import { declaredStatuses } from "./status.js";

export interface BenchmarkFile {
  /** The path from the folder that was named, with that folder's own name. It is the same on every machine. */
  readonly name: string;
  readonly path: string;
  readonly language: InputLanguage;
}

export function sha256(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Follows links, enters no folder twice, and skips hidden entries. */
function filesAt(root: string): BenchmarkFile[] {
  const files: BenchmarkFile[] = [];
  const entered = new Set<string>();
  let current = root;
  try {
    const top = statSync(bytesOf(root)).isDirectory() ? basename(root) : join(basename(dirname(root)), basename(root));
    const queue = [{ name: top, path: root }];
    for (const { name, path } of queue) {
      current = path;
      const language = languageOf(path);
      const status = statSync(bytesOf(path), { throwIfNoEntry: language !== undefined });
      if (status?.isFile() && language !== undefined) files.push({ name: wellFormed(name), path, language });
      if (!status?.isDirectory() || entered.has(realPath(path))) continue;
      entered.add(realPath(path));
      for (const entry of namesIn(path)) {
        if (!entry.startsWith(".")) queue.push({ name: `${name}/${entry}`, path: join(path, entry) });
      }
    }
  } catch (error) {
    throw new UsageError(`cannot read ${current}: ${describeError(error)}`);
  }
  return files;
}

/**
 * The benchmarks, in the order of the hashes of their names. Any stretch of that order is a fair sample, so shards
 * take about equally long, and the estimate of the time left is not misled by a hard family.
 */
export function findBenchmarks(paths: readonly string[]): BenchmarkFile[] {
  const byHash = new Map<string, BenchmarkFile>();
  const seen = new Set<string>();
  for (const path of paths) {
    if (path === "-") throw new UsageError("benchmarks cannot come from standard input; name their folder");
    const files = filesAt(absolute(path));
    if (files.length === 0) {
      throw new UsageError(`${path} has no benchmark: names must end in .${EXTENSIONS.join(", .")}, or that and .gz`);
    }
    for (const file of files.filter((candidate) => !seen.has(candidate.path))) {
      const other = byHash.get(sha256(file.name));
      if (other !== undefined) {
        throw new UsageError(`${other.path} and ${file.path} would both be ${file.name}; name a folder above them`);
      }
      byHash.set(sha256(file.name), file);
      seen.add(file.path);
    }
  }
  return [...byHash].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
}

/** Reads a benchmark, and gathers what is known of its answers. */
export function describeBenchmark({ name, path, language }: BenchmarkFile, tables: ExpectedTables): Benchmark {
  const content = readBytes(path);
  const declared = declaredStatuses(content, language);
  const says = ({ answers }: Pick<Expectation, "answers">): boolean => answers.some((answer) => answer !== "unknown");
  const expected = [{ source: language === "smt2" ? ":status" : "Status", answers: declared }].filter(says);
  for (const { answers, place } of tables.rowsFor(path).filter(says)) {
    if (answers.length !== declared.length) {
      const counts = `${counted(answers.length, "answer")}, but ${name} has ${counted(declared.length, "check")}`;
      throw new UsageError(`${place} has ${counts}; write one for each, with ? where it is not known`);
    }
    expected.push({ source: EXPECTED_FILE, answers: [...answers] });
  }
  return { name, sha256: sha256(content), checks: declared.length, expected };
}
