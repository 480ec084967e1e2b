import { Budget, type Configuration, LimitReached, type Limits } from "@polysat/core";
import { type ProofResult, Prover, type Signature, TermBank } from "@polysat/saturation";
import { printDerivation } from "./derivation.js";
import { TptpError } from "./lexer.js";
import { readTptp, type TptpProblem, type TptpSource } from "./reader.js";

/** A problem, and how to run it. */
export interface TptpOptions extends TptpSource, Limits {
  /** Default: the standard prover. */
  readonly configuration?: Configuration;
  /** Whether to print the derivation of a proof. */
  readonly derivation?: boolean;
  /** Called once the problem is read, so that observers can listen to the prover. */
  readonly onStart?: (prover: Prover, signature: Signature) => void;
}

/** What a run has to say. */
export interface TptpOutcome {
  /** The SZS status, such as `Theorem`. */
  readonly status: string;
  /** The status line, and the derivation if there is one. */
  readonly output: string;
  /** A fault in the input, as `file:line:column: cause`. */
  readonly error?: string;
  readonly statistics: Record<string, number>;
}

function limitStatus(reason: string): string {
  if (reason === "timeout") return "Timeout";
  if (reason.includes("memory")) return "MemoryOut";
  return reason === "work limit" ? "ResourceOut" : "GaveUp";
}

function statusOf(result: ProofResult, { statements, hasNumbers }: TptpProblem): string {
  const hasConjecture = statements.some(({ role }) => role === "conjecture");
  if (result.status === "unknown") return limitStatus(result.reason);
  if (result.status === "unsat") return hasConjecture ? "Theorem" : "Unsatisfiable";
  if (hasNumbers) return "GaveUp";
  return hasConjecture ? "CounterSatisfiable" : "Satisfiable";
}

/** Reads and solves a TPTP problem. The limits cover both. */
export function runTptp(options: TptpOptions): TptpOutcome {
  const { timeout = Number.POSITIVE_INFINITY, work, stop } = options;
  const deadline = Date.now() + timeout;
  const name = options.path.replace(/^.*[/\\]/s, "").replace(/\p{Cc}/gu, "?");
  const prover = new Prover(options.configuration);
  const outcome = (status: string, details = ""): TptpOutcome => {
    return { status, output: `% SZS status ${status} for ${name}\n${details}`, statistics: prover.statistics.toJSON() };
  };
  const budget = new Budget();
  budget.limit({ timeout, stop });
  let problem: TptpProblem;
  try {
    problem = readTptp(options, new TermBank(undefined, budget));
  } catch (error) {
    if (error instanceof TptpError) return { ...outcome(error.status), error: error.message };
    if (error instanceof LimitReached) return outcome(limitStatus(error.message));
    throw error;
  }
  options.onStart?.(prover, problem.terms.signature);
  const result = prover.prove(problem.terms, problem.statements, { timeout: deadline - Date.now(), work, stop });
  const notes = [...problem.warnings];
  if (result.status === "sat" && problem.hasNumbers) {
    notes.push("The clauses are saturated, but numbers were read as plain constants.");
  }
  if (problem.statements.length === 0) notes.push("The problem has no formulas.");
  let details = notes.map((note) => `% ${note}\n`).join("");
  if (result.status === "unsat" && options.derivation) {
    const steps = printDerivation(result.derivation, problem, name);
    details += `% SZS output start Refutation for ${name}\n${steps}% SZS output end Refutation for ${name}\n`;
  }
  return outcome(statusOf(result, problem), details);
}
