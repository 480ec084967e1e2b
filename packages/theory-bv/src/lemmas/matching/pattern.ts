// A rule's statement over placeholder variables is a pattern. The parts of it that are searched for are its triggers.
import { ConfigurationError, eqOp, notOp, subterms, type Term, type TermTable } from "@polysat/core";
import * as basis from "../../language/basis.js";
import { bitVecSort } from "../../language/sort.js";
import { clauseOf, type LemmaRule, parameterChoices, type Statement } from "../rule.js";

/** One thing to find among the query's terms. A premise must also have its stated truth value. */
export interface Goal {
  readonly pattern: Term;
  readonly truth?: boolean;
}

/** A rule at one width. */
export interface Pattern {
  readonly variables: readonly Term[];
  /** Alternatives. The goals of each bind all variables. */
  readonly triggers: readonly (readonly Goal[])[];
}

const NAMES = "pqrstuvxyz";

/** Whether engines may give the term a value that its arguments do not justify. */
function isOperation({ op, args }: Term): boolean {
  if (op === basis.mulOp) return args.every((arg) => arg.value === undefined);
  const { udivOp, uremOp, shlOp, lshrOp, ashrOp, bitAndOp, bitOrOp, bitXorOp, mulOverflowsOp } = basis;
  return [udivOp, uremOp, shlOp, lshrOp, ashrOp, bitAndOp, bitOrOp, bitXorOp, mulOverflowsOp].includes(op);
}

const variablesOf = (term: Term): Term[] => subterms([term]).filter((subterm) => subterm.isVariable);

/** Variables to state a rule over. */
export function placeholders(table: TermTable, rule: LemmaRule, width: number): Term[] {
  const parameters = Object.values(rule.parameters.ranges(width)).map(([least]) => least);
  const sort = bitVecSort(table, width);
  return Array.from({ length: rule.schema(...parameters).length }, (_, i) => table.variable(NAMES[i] ?? `v${i}`, sort));
}

function goalOf(term: Term, statement: Statement): Goal {
  const pattern = term.op === notOp ? term.args[0] : term;
  return statement.given?.includes(term) ? { pattern, truth: pattern === term } : { pattern };
}

function deriveTriggers(statement: Statement, variables: readonly Term[]): Goal[][] {
  if (statement.on !== undefined) return [statement.on.map((term) => goalOf(term, statement))];
  const operations = subterms(clauseOf(statement)).filter(isOperation);
  const complete = operations.filter((term) => variablesOf(term).length === variables.length);
  if (complete.length > 0) return complete.map((pattern) => [{ pattern }]);

  const premises = (statement.given ?? []).map((term) => goalOf(term, statement));
  const searchable = premises.filter(({ pattern: { op } }) => op === basis.uleOp || op === basis.sleOp || op === eqOp);
  const isSpecific = ({ pattern }: Goal): boolean => subterms([pattern]).some(isOperation);
  const bound = new Set<Term>();
  const goals = [...searchable.filter(isSpecific), ...searchable, ...operations.map((pattern) => ({ pattern }))].filter(
    ({ pattern }) => {
      const before = bound.size;
      for (const variable of variablesOf(pattern)) bound.add(variable);
      return bound.size > before;
    },
  );
  return [goals];
}

/** The rule's pattern at a width, or undefined if it says nothing there. */
export function compilePattern(table: TermTable, rule: LemmaRule, width: number): Pattern | undefined {
  const variables = placeholders(table, rule, width);
  for (const parameters of parameterChoices(rule, width)) {
    const statement = rule.schema(...parameters)(...variables);
    if (statement === undefined) continue;
    const triggers = deriveTriggers(statement, variables);
    for (const goals of triggers) {
      const bound = new Set(goals.flatMap(({ pattern }) => variablesOf(pattern)));
      if (bound.size < variables.length || goals.some(({ pattern }) => pattern.args.length === 0)) {
        throw new ConfigurationError(
          `the lemma rule "${rule.name}" has a variable that its pattern does not bind; give it \`on\` or \`match\``,
        );
      }
    }
    return { variables, triggers };
  }
  return undefined;
}
