import { type Budget, InternalError, LimitReached, type Literal, type SatBackend } from "@polysat/core";
import type { Cnf } from "./parse.js";

/** An assignment has been checked against the clauses. */
export type CnfResult =
  | { readonly status: "sat"; readonly isTrue: (variable: number) => boolean }
  | { readonly status: "unsat" }
  | { readonly status: "unknown"; readonly reason: string };

const WORK_PER_VARIABLE = 20;
const WORK_PER_LITERAL = 3;

function literalOf(number: number): Literal {
  return number > 0 ? 2 * (number - 1) : 2 * (-number - 1) + 1;
}

/** Returns the number of variables that occur. A header may promise far more. */
function load({ literals }: Cnf, backend: SatBackend, budget: Budget): number {
  let variables = 0;
  let clause: Literal[] = [];
  for (let i = 0; i < literals.length; i++) {
    for (; variables < Math.abs(literals[i]); variables++) {
      backend.newVariable();
      budget.spend(WORK_PER_VARIABLE);
    }
    if (literals[i] !== 0) clause.push(literalOf(literals[i]));
    else {
      backend.addClause(clause);
      budget.spend(WORK_PER_LITERAL * clause.length);
      clause = [];
    }
  }
  return variables;
}

function checkAssignment({ literals }: Cnf, isTrue: (variable: number) => boolean): void {
  let satisfied = false;
  for (let i = 0, clause = 1; i < literals.length; i++) {
    if (literals[i] !== 0) satisfied ||= isTrue(Math.abs(literals[i])) === literals[i] > 0;
    else if (!satisfied) throw new InternalError(`the SAT backend's assignment violates clause ${clause}`);
    else [satisfied, clause] = [false, clause + 1];
  }
}

/** Decides a formula with a new backend that spends from `budget`. DIMACS variable n is its n-th variable. */
export function solveCnf(cnf: Cnf, backend: SatBackend, budget: Budget): CnfResult {
  try {
    const variables = load(cnf, backend, budget);
    let status = backend.solve([]);
    while (status === "paused") status = backend.solve([]);
    if (status === "unsat") return { status };
    if (status === "unknown") return { status, reason: "the SAT backend gave up" };
    const isTrue = (variable: number): boolean => variable <= variables && backend.value(literalOf(variable)) > 0;
    checkAssignment(cnf, isTrue);
    return { status, isTrue };
  } catch (error) {
    if (error instanceof LimitReached) return { status: "unknown", reason: error.message };
    throw error;
  }
}
