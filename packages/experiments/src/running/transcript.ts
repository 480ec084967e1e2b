import type { InputLanguage } from "../planning/languages.js";
import { answerOf } from "../planning/languages.js";
import { type Answer, type Measurement, parseJson } from "../results/record.js";
import { counted } from "../system/units.js";
import type { Ending } from "./supervisor.js";

const SMTLIB_ANSWER = /^(sat|unsat|unknown|timeout)$/;
/** MiniSat prints its answer without the `s`. */
const DIMACS_ANSWER = /^(?:s\s+)?((?:UN)?SATISFIABLE|UNKNOWN|INDETERMINATE)$/;
const SZS_ANSWER = /^[%#\s]*SZS status\s+(\w+)/;
const ANSWER_LINES: Readonly<Record<InputLanguage, readonly RegExp[]>> = {
  smt2: [SMTLIB_ANSWER],
  dimacs: [DIMACS_ANSWER, SMTLIB_ANSWER],
  tptp: [SZS_ANSWER, SMTLIB_ANSWER],
};
const DIMACS_EXIT_CODES: Readonly<Record<number, Answer>> = { 10: "sat", 20: "unsat" };

/** Errors that leave the assertions as they were meant: a missing model or core, a `:status` that is not met. */
const HARMLESS_ERROR = /not available|(construction|generation) is not enabled|cannot get|get-proof|check annotation/i;
/** A few lines of a terminal, so that a solver cannot bloat the results. */
const LONGEST_DETAIL = 300;

/** Reads what a solver prints, in SMT-LIB, DIMACS or SZS form. */
export class Transcript {
  private readonly answers: Answer[] = [];
  private statistics: Record<string, number> | undefined;
  /** The first refused command. What the solver answers after that is about another formula. */
  private refusal: string | undefined;
  private lastDiagnostic: string | undefined;

  constructor(
    private readonly language: InputLanguage,
    private readonly checks: number,
  ) {}

  readonly onOutput = (text: string): void => {
    const line = text.trim();
    if (this.refusal !== undefined) return;
    if (/^\(\s*error\b/.test(line) && !HARMLESS_ERROR.test(line)) this.refusal = line;
    const word = ANSWER_LINES[this.language].map((pattern) => pattern.exec(line)?.[1]).find(Boolean);
    if (word !== undefined) this.take(answerOf(word), line);
  };

  readonly onDiagnostic = (text: string): void => {
    const line = text.trim();
    const value = line.startsWith("{") ? parseJson(line) : undefined;
    if (value !== undefined) {
      this.statistics = Object.fromEntries(Object.entries(value as object).filter(([, n]) => Number.isFinite(n)));
    } else if (line !== "") this.lastDiagnostic = line;
  };

  conclude({ cause, exitCode }: Ending): Pick<Measurement, "outcome" | "answers" | "detail" | "statistics"> {
    const byExitCode = this.language === "dimacs" ? DIMACS_EXIT_CODES[exitCode ?? 0] : undefined;
    if (byExitCode !== undefined && this.answers.length === 0 && this.refusal === undefined) this.take(byExitCode, "");
    const { checks, statistics } = this;
    // With too many answers, nobody can tell which belongs to which check.
    const isSurplus = this.answers.length > checks;
    const answers = isSurplus ? [] : this.answers;
    if (cause === "timeout" || cause === "memout") return { outcome: cause, answers, statistics };
    if (!isSurplus && answers.length === checks) {
      return { outcome: checks === 0 || answers.includes("unknown") ? "unknown" : "solved", answers, statistics };
    }
    const given = isSurplus ? "too many answers" : counted(answers.length, "answer");
    const count = `${given} for ${counted(checks, "check")}`;
    const detail = isSurplus ? count : (this.refusal ?? this.lastDiagnostic ?? count);
    return { outcome: "error", answers, detail: detail.slice(0, LONGEST_DETAIL), statistics };
  }

  private take(answer: Answer | undefined, line: string): void {
    if (answer === undefined) this.lastDiagnostic = line;
    else if (this.language !== "smt2" && this.answers.length === 1) {
      // A portfolio prints a status for each of its strategies.
      if (this.answers[0] === "unknown") this.answers[0] = answer;
      else if (answer !== "unknown" && answer !== this.answers[0]) this.answers.push(answer);
    } else if (this.answers.length <= this.checks) this.answers.push(answer);
  }
}
