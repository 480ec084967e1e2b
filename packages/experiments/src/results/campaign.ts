import { UsageError } from "../system/failure.js";
import type { Benchmark, Contestant, Limits, RunRecord } from "./record.js";

export function describeLimits({ milliseconds, megabytes }: Limits): string {
  const time = milliseconds < 1000 ? `${milliseconds} ms` : `${milliseconds / 1000} s`;
  return `${time} and ${megabytes === 0 ? "any memory" : `${megabytes} MB`}`;
}

/** Runs that may be compared: one set of limits, and one meaning for each name. */
export class Campaign {
  /** In the order of their first mention. */
  readonly contestants = new Map<string, Contestant>();
  /** As last described, so that a corrected expectation replaces the old one. */
  readonly benchmarks = new Map<string, Benchmark>();
  limits: Limits | undefined;
  /** How many benchmarks there should be. */
  size = 0;
  private readonly runs = new Map<string, RunRecord[]>();

  /** Why a run of this kind does not belong here, if it does not. */
  conflict(benchmark: Benchmark, contestant: Contestant, limits: Limits): string | undefined {
    const own = this.limits ?? limits;
    if (own.milliseconds !== limits.milliseconds || own.megabytes !== limits.megabytes) {
      return `the limits were ${describeLimits(own)}, and are now ${describeLimits(limits)}`;
    }
    const { identity } = this.contestants.get(contestant.name) ?? contestant;
    if (identity !== contestant.identity) {
      return `the contestant ${contestant.name} was "${identity}", and is now "${contestant.identity}"`;
    }
    const { sha256 } = this.benchmarks.get(benchmark.name) ?? benchmark;
    return sha256 === benchmark.sha256 ? undefined : `the content of ${benchmark.name} has changed`;
  }

  add(record: RunRecord, place: string): void {
    const { benchmark, contestant, limits } = record;
    const conflict = this.conflict(benchmark, contestant, limits);
    if (conflict !== undefined) throw new UsageError(`${place} belongs to another campaign: ${conflict}`);
    this.limits = limits;
    this.size = Math.max(this.size, record.campaignSize);
    this.contestants.set(contestant.name, contestant);
    this.benchmarks.set(benchmark.name, benchmark);
    this.runs.set(key(benchmark.name, contestant.name), [...this.attempts(benchmark.name, contestant.name), record]);
  }

  /** All runs of a pair. There are several after a retry, or a merge of campaigns that overlap. */
  attempts(benchmark: string, contestant: string): readonly RunRecord[] {
    return this.runs.get(key(benchmark, contestant)) ?? [];
  }

  /** The run that counts: the first without an error, so that repeating a run never improves its time. */
  run(benchmark: string, contestant: string): RunRecord | undefined {
    const attempts = this.attempts(benchmark, contestant);
    return attempts.find(({ outcome }) => outcome !== "error") ?? attempts.at(-1);
  }
}

function key(benchmark: string, contestant: string): string {
  return `${benchmark}\0${contestant}`;
}
