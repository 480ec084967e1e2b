import type { Verdict } from "../results/judge.js";
import type { RunRecord } from "../results/record.js";

/** A run, judged. The last two fields come from the counters of `polysat --stats`. */
export interface Cell {
  readonly verdict: Verdict;
  readonly isSolved: boolean;
  readonly seconds: number;
  readonly detail?: string;
  readonly work?: number;
  /** The engines that answered its checks, or `preprocessing`. */
  readonly engines: readonly string[];
}

/** The verdicts that count as solved. */
export const SOLVED: readonly Verdict[] = ["sat", "unsat", "mixed"];

const ANSWERS = "answers.";

export function cellOf({ seconds, detail, statistics = {} }: RunRecord, verdict: Verdict): Cell {
  const engines = Object.keys(statistics).flatMap((name) =>
    name.startsWith(ANSWERS) ? name.slice(ANSWERS.length) : [],
  );
  const work = statistics["check.work"] ?? statistics["saturation.work"];
  return { verdict, isSolved: SOLVED.includes(verdict), seconds, detail, work, engines };
}
