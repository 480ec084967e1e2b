import type { Formula, Signature, Term } from "../src/index.js";

/** Thrown by evaluation when it needs a table entry that has no value yet. */
interface Missing {
  readonly cell: string;
  readonly choices: number;
}

/** Whether the formulas have a model of this size, by trying all values for the table entries that matter. */
export function hasModel(formulas: readonly Formula[], signature: Signature, size: number): boolean {
  const tables = new Map<string, number>();
  const domain = [...Array(size).keys()];

  function value(term: Term, scope: ReadonlyMap<Term, number>): number {
    if (term.symbol < 0) return scope.get(term) as number;
    const args = term.args.map((arg) => value(arg, scope));
    const { name, kind } = signature.declarations[term.symbol >> 1];
    const cell = `${name} ${args}`;
    const known = name === "=" ? Number(args[0] === args[1]) : tables.get(cell);
    if (known === undefined) throw { cell, choices: kind === "predicate" ? 2 : size };
    return known ^ (term.symbol & 1);
  }

  function holds(formula: Formula, scope: ReadonlyMap<Term, number>): boolean {
    if (formula.kind === "literal") return value(formula.literal, scope) === 1;
    if (formula.kind === "not") return !holds(formula.body, scope);
    if (formula.kind === "iff") return holds(formula.parts[0], scope) === holds(formula.parts[1], scope);
    if ("parts" in formula)
      return formula.parts[formula.kind === "and" ? "every" : "some"]((part) => holds(part, scope));
    const [first, ...variables] = formula.variables;
    if (first === undefined) return holds(formula.body, scope);
    const instance = (element: number) => holds({ ...formula, variables }, new Map(scope).set(first, element));
    return formula.kind === "forall" ? domain.every(instance) : domain.some(instance);
  }

  function search(): boolean {
    let missing: Missing | undefined;
    for (const formula of formulas) {
      try {
        if (!holds(formula, new Map())) return false;
      } catch (thrown) {
        missing ??= thrown as Missing;
      }
    }
    if (missing === undefined) return true;
    for (let choice = 0; choice < missing.choices; choice++) {
      tables.set(missing.cell, choice);
      if (search()) return true;
    }
    tables.delete(missing.cell);
    return false;
  }

  return search();
}
