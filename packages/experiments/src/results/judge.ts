import type { Answer, Benchmark, Outcome, RunRecord } from "./record.js";

/** What a run counts as. `mixed` is a solved script with both answers. `disputed` has only contestants against it. */
export type Verdict = "sat" | "unsat" | "mixed" | "wrong" | "disputed" | Exclude<Outcome, "solved">;

/** A check on which somebody says sat and somebody unsat. */
export interface Contradiction {
  readonly benchmark: string;
  /** Counts from 1. Absent if the benchmark has only one. */
  readonly check?: number;
  /** Who says so: sources of expectations, then contestants. */
  readonly sat: readonly string[];
  readonly unsat: readonly string[];
}

export interface Judgement {
  readonly contradictions: readonly Contradiction[];
  /** The contestants that take part in one, which do not count as having solved the benchmark. */
  readonly suspects: ReadonlyMap<string, "wrong" | "disputed">;
}

/** Compares all answers on one benchmark, including those that a run gave before it failed. */
export function judge({ name, checks, expected }: Benchmark, runs: readonly RunRecord[]): Judgement {
  const contradictions: Contradiction[] = [];
  const suspects = new Map<string, "wrong" | "disputed">();
  for (let i = 0; i < checks; i++) {
    const sources = (answer: Answer): string[] =>
      expected.filter(({ answers }) => answers[i] === answer).map(({ source }) => source);
    const contestants = (answer: Answer): string[] => [
      ...new Set(runs.filter(({ answers }) => answers[i] === answer).map(({ contestant }) => contestant.name)),
    ];
    const [sat, unsat] = (["sat", "unsat"] as const).map((answer) => [...sources(answer), ...contestants(answer)]);
    if (sat.length === 0 || unsat.length === 0) continue;
    contradictions.push({ benchmark: name, check: checks > 1 ? i + 1 : undefined, sat, unsat });
    for (const answer of ["sat", "unsat"] as const) {
      const isRefuted = sources(answer === "sat" ? "unsat" : "sat").length > 0;
      for (const contestant of contestants(answer)) {
        if (isRefuted) suspects.set(contestant, "wrong");
        else if (sources(answer).length === 0 && !suspects.has(contestant)) suspects.set(contestant, "disputed");
      }
    }
  }
  return { contradictions, suspects };
}

export function verdictOf({ contestant, outcome, answers }: RunRecord, { suspects }: Judgement): Verdict {
  const suspicion = suspects.get(contestant.name);
  if (suspicion !== undefined) return suspicion;
  if (outcome !== "solved") return outcome;
  return answers.every((answer) => answer === answers[0]) ? answers[0] : "mixed";
}

export function describeContradiction({ benchmark, check, sat, unsat }: Contradiction): string {
  const place = check === undefined ? benchmark : `${benchmark}, check ${check}`;
  return `${place}: sat by ${sat.join(", ")}; unsat by ${unsat.join(", ")}`;
}
