// Which parts of a statement are searched for.
import { eqOp, notOp, subterms, type Term } from "@polysat/core";
import * as basis from "../../language/basis.js";
import { isBitVec } from "../../language/sort.js";
import { clauseOf, type Statement } from "../rule.js";

/** One thing to find among the query's terms. A premise must also have its stated truth value. */
export interface Goal {
  readonly pattern: Term;
  readonly truth?: boolean;
}

/** Goals that together bind all variables of a rule. */
export type Trigger = readonly Goal[];

const { udivOp, uremOp, shlOp, lshrOp, ashrOp, bitAndOp, bitOrOp, bitXorOp, mulOverflowsOp } = basis;
const OPERATIONS = [udivOp, uremOp, shlOp, lshrOp, ashrOp, bitAndOp, bitOrOp, bitXorOp, mulOverflowsOp];

/** Whether engines may give the term a value that its arguments do not justify. */
export function isOperation({ op, args }: Term): boolean {
  return op === basis.mulOp ? args.every((arg) => arg.value === undefined) : OPERATIONS.includes(op);
}

/** Whether the term is an equation or a comparison between words. */
export function isComparison({ op, args }: Term): boolean {
  return op === basis.uleOp || op === basis.sleOp || (op === eqOp && isBitVec(args[0]));
}

/** The atom under a literal. */
export const withoutNegation = (term: Term): Term => (term.op === notOp ? term.args[0] : term);

const variablesOf = (term: Term): Term[] => subterms([term]).filter((subterm) => subterm.isVariable);

/** The goals, without those that bind nothing new. */
function cover(...lists: (readonly Goal[])[]): Trigger {
  const bound = new Set<Term>();
  return lists.flat().filter(({ pattern }) => {
    const before = bound.size;
    for (const variable of variablesOf(pattern)) bound.add(variable);
    return bound.size > before;
  });
}

function proposals(statement: Statement, arity: number, isLazy: boolean): Trigger[] {
  const goalOf = (term: Term): Goal => {
    const pattern = withoutNegation(term);
    return statement.given?.includes(term) ? { pattern, truth: pattern === term } : { pattern };
  };
  if (statement.on !== undefined) return [statement.on.map(goalOf)];
  const parts = subterms(clauseOf(statement));
  const operations = parts.filter(isOperation).map((pattern) => ({ pattern }));
  const isComplete = ({ pattern }: Goal): boolean => variablesOf(pattern).length === arity;
  const complete = operations.filter(isComplete).map((goal) => [goal]);
  if (complete.length > 0) {
    return isLazy ? complete : [...complete, cover(operations.filter((goal) => !isComplete(goal)))];
  }
  const premises = (statement.given ?? []).map(goalOf).filter(({ pattern }) => isComparison(pattern));
  const specific = premises.filter(({ pattern }) => subterms([pattern]).some(isOperation));
  const comparisons = [...subterms(statement.oneOf), ...parts].filter(isComparison).map((pattern) => ({ pattern }));
  const byPremises = cover(specific, premises, operations, comparisons);
  // The query may spell any one part in another way, so there are triggers that do without each.
  return isLazy ? [byPremises] : [byPremises, cover(operations, premises, comparisons), cover(comparisons)];
}

/** The triggers of a statement over so many variables. There are none if nothing in it can bind them all. */
export function triggersOf(statement: Statement, arity: number, isLazy: boolean): Trigger[] {
  const distinct = new Map<string, Trigger>();
  for (const goals of proposals(statement, arity, isLazy)) {
    const patterns = goals.map(({ pattern }) => pattern);
    const bindsAll = new Set(patterns.flatMap(variablesOf)).size === arity;
    if (bindsAll && patterns.every(({ args }) => args.length > 0)) {
      distinct.set(String(patterns.map(({ id }) => id).sort()), goals);
    }
  }
  return [...distinct.values()];
}
