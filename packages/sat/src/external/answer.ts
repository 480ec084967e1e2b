import { constants } from "node:os";
import type { Output } from "./run.js";

const LONGEST_QUOTATION = 200;
const EXIT_CODES = { sat: 10, unsat: 20, unknown: 0 };

/** What a program says, or the fault that keeps us from believing it. A model gives 1 or -1 for each variable. */
export type Answer =
  | { readonly status: "sat"; readonly model: Int8Array }
  | { readonly status: "unsat" | "unknown" }
  | { readonly status: "fault"; readonly fault: string };

/** Reads the competition's `s` and `v` lines, or else MiniSat's result file. Variables left out are false. */
export function readAnswer(output: Output, variables: number): Answer {
  const { exitCode, stdout, stderr, result } = output;
  const fault = (text: string): Answer => {
    const lastWords = stderr.trim().slice(-LONGEST_QUOTATION);
    return { status: "fault", fault: lastWords === "" ? text : `${text}: ${lastWords}` };
  };
  if (![0, 10, 20].includes(exitCode)) {
    const signal = Object.entries(constants.signals).find(([, number]) => number === exitCode - 128);
    return fault(signal === undefined ? `failed with exit code ${exitCode}` : `was ended by ${signal[0]}`);
  }
  const verdicts = new Set(stdout.match(/(?<=^s +)[A-Z]+/gm) ?? result.match(/^[A-Z]+/) ?? []);
  if (verdicts.size > 1) return fault("gave conflicting answers");
  const [verdict] = verdicts;
  if (verdict === undefined) return fault("gave no answer");
  const status = /^SAT(ISFIABLE)?$/.test(verdict) ? "sat" : /^UNSAT(ISFIABLE)?$/.test(verdict) ? "unsat" : "unknown";
  if (exitCode !== 0 && exitCode !== EXIT_CODES[status]) return fault(`said ${verdict} with exit code ${exitCode}`);
  if (status !== "sat") return { status };

  const model = new Int8Array(variables).fill(-1);
  const values = stdout.match(/(?<=^v\s).*/gm)?.join(" ") ?? result.replace(/^\S*/, "");
  for (const [word] of values.matchAll(/\S+/g)) {
    const number = Number(word);
    if (!Number.isInteger(number) || Math.abs(number) > variables) {
      return fault(`gave a model with "${word.slice(0, LONGEST_QUOTATION)}", which is no literal of the formula`);
    }
    if (number > 0) model[number - 1] = 1;
  }
  return { status, model };
}
