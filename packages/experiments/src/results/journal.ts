import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describeError, UsageError } from "../system/failure.js";
import { bytesOf, hasStrayBytes, namesIn } from "../system/file-names.js";
import { warn } from "../system/terminal.js";
import { readLines } from "../system/text-file.js";
import { Campaign } from "./campaign.js";
import { parseJson, type RunRecord, recordFault } from "./record.js";

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const JOURNAL_NAME = /^results(-\d+-of-\d+)?\.jsonl$/;
const OPENING = '{"version":';

/** Whether a line that is not JSON is the start of a record. After a power cut, zero bytes may follow. */
function isTorn(text: string): boolean {
  return OPENING.startsWith(text.split("\0", 1)[0].slice(0, OPENING.length));
}

function* readRecords(path: string): Generator<[record: RunRecord, place: string]> {
  for (const { text, place } of readLines(path)) {
    const value = parseJson(text);
    if (value === undefined && isTorn(text)) {
      warn(`${place} is cut short or damaged, and is skipped`);
      continue;
    }
    if (hasStrayBytes(text)) throw new UsageError(`${place} is not UTF-8; save the file in that encoding`);
    const fault = value === undefined ? "it is not JSON" : recordFault(value);
    if (fault !== undefined) throw new UsageError(`${place} is not a result of polysat bench: ${fault}`);
    yield [value as RunRecord, place];
  }
}

function journalsAt(path: string): string[] {
  try {
    if (path === "-" || !statSync(bytesOf(path)).isDirectory()) return [path];
    const names = namesIn(path).filter((name) => JOURNAL_NAME.test(name));
    // results.jsonl sorts last, so its view of what is expected wins over that of the shards.
    return names.map((name) => join(path, name));
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${describeError(error)}`);
  }
}

/** The results in an output folder. Lines are only ever added, and each shard adds to a file of its own. */
export class Journal {
  private readonly path: string;

  constructor(
    private readonly folder: string,
    shard?: Shard,
  ) {
    this.path = join(folder, shard === undefined ? "results.jsonl" : `results-${shard.index}-of-${shard.count}.jsonl`);
    try {
      mkdirSync(bytesOf(folder), { recursive: true });
    } catch (error) {
      throw new UsageError(`cannot make the folder ${folder}: ${describeError(error)}`);
    }
  }

  /** All that is in the folder now, from every shard. */
  read(): Campaign {
    const campaign = new Campaign();
    for (const path of journalsAt(this.folder)) {
      for (const [record, place] of readRecords(path)) campaign.add(record, place);
    }
    return campaign;
  }

  append(record: RunRecord): void {
    try {
      const descriptor = openSync(bytesOf(this.path), "a+");
      try {
        const { size } = fstatSync(descriptor);
        const last = Buffer.from("\n");
        if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
        // A torn line is left as it is, and must not swallow this one.
        appendFileSync(descriptor, `${last.toString() === "\n" ? "" : "\n"}${JSON.stringify(record)}\n`);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      throw new UsageError(`cannot write ${this.path}: ${describeError(error)}`);
    }
  }

  /** Adds the runs of other folders or files that are not here yet. It writes nothing unless all are compatible. */
  merge(sources: readonly string[]): Campaign {
    const campaign = this.read();
    const fresh: RunRecord[] = [];
    for (const source of sources) {
      const paths = journalsAt(source);
      if (paths.length === 0) throw new UsageError(`${source} has no results of polysat bench`);
      for (const [record, place] of paths.flatMap((path) => [...readRecords(path)])) {
        const known = campaign.attempts(record.benchmark.name, record.contestant.name);
        if (known.some((other) => isDeepStrictEqual(other, record))) continue;
        campaign.add(record, place);
        fresh.push(record);
      }
    }
    for (const record of fresh) this.append(record);
    return campaign;
  }
}
