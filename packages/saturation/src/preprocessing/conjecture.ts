import type { Formula, Statement } from "../clauses/formula.js";
import { type Term, variablesOf } from "../terms/term.js";
import { evaluate, type Recursion } from "./recursion.js";

function* collectFree(formula: Formula, binders: Map<Term, number>, free: Set<Term>): Recursion<void> {
  if (formula.kind === "literal") {
    for (const variable of variablesOf([formula.literal])) if (!binders.get(variable)) free.add(variable);
  } else if ("parts" in formula) {
    for (const part of formula.parts) yield collectFree(part, binders, free);
  } else {
    const bound = formula.kind === "not" ? [] : formula.variables;
    for (const variable of bound) binders.set(variable, (binders.get(variable) ?? 0) + 1);
    yield collectFree(formula.body, binders, free);
    for (const variable of bound) binders.set(variable, (binders.get(variable) ?? 0) - 1);
  }
}

function universalClosure(body: Formula): Formula {
  const free = new Set<Term>();
  evaluate(collectFree(body, new Map(), free));
  return free.size === 0 ? body : { kind: "forall", variables: [...free], body };
}

/** The statements to refute: the conjectures give way to the negation of their conjunction. */
export function negateConjectures(statements: readonly Statement[]): readonly Statement[] {
  const premises = statements.filter(({ role }) => role === "conjecture");
  if (premises.length === 0) return statements;
  const parts = premises.map(({ formula }) => universalClosure(formula));
  const formula: Formula = { kind: "not", body: { kind: "and", parts } };
  const negation: Statement = { name: "negated_conjecture", role: "negated_conjecture", formula, premises };
  return [...statements.filter(({ role }) => role !== "conjecture"), negation];
}
