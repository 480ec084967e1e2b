import type { Answer } from "../results/record.js";

export type InputLanguage = "smt2" | "dimacs" | "tptp";

const LANGUAGES: ReadonlyMap<string, InputLanguage> = new Map([
  ["smt2", "smt2"],
  ["cnf", "dimacs"],
  ["dimacs", "dimacs"],
  ["p", "tptp"],
  ["tptp", "tptp"],
]);

export const EXTENSIONS = [...LANGUAGES.keys()];

/** Undefined for a file that is not a benchmark, such as a TPTP axiom set. */
export function languageOf(path: string): InputLanguage | undefined {
  return LANGUAGES.get(/\.(\w+?)(?:\.gz)?$/.exec(path.toLowerCase())?.[1] ?? "");
}

/** The words of SMT-LIB, DIMACS and the SZS ontology. A theorem is unsat, since its negation is what is refuted. */
const WORDS: Readonly<Record<Answer, readonly string[]>> = {
  sat: ["sat", "satisfiable", "countersatisfiable"],
  unsat: ["unsat", "unsatisfiable", "theorem", "contradictoryaxioms"],
  unknown: ["unknown", "?", "open", "indeterminate", "gaveup", "timeout", "resourceout", "memoryout", "incomplete"],
};

export function answerOf(word: string): Answer | undefined {
  return (Object.keys(WORDS) as Answer[]).find((answer) => WORDS[answer].includes(word.toLowerCase()));
}
