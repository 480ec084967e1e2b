import { logAs, type Sort, SortError, type Term, type TermTable } from "@polysat/core";

/** The base of all expressions. */
export class TermHolder {
  static {
    logAs(TermHolder, ({ term }) => term);
  }

  /** Use the methods of `Solver`. */
  constructor(
    /** The untyped term, as plugins see it. */
    readonly term: Term,
  ) {}
}

function describe(value: unknown): string {
  return typeof value === "string" ? `the string "${value}"` : String(value);
}

/** The term of an expression. Plain JavaScript can pass anything, so this checks. */
export function termOf(expression: unknown): Term {
  if (expression instanceof TermHolder) return expression.term;
  throw new SortError(`an expression is expected, not ${describe(expression)}`);
}

/** The term of an operand; a JavaScript value becomes a constant of the sort. */
export function lift(operand: unknown, sort: Sort): Term {
  if (operand instanceof TermHolder) return operand.term;
  const value = sort.family.lift?.(operand, sort);
  if (value === undefined) throw new SortError(`${describe(operand)} cannot stand for a value of sort ${sort}`);
  return sort.table.constant(sort, value);
}

/**
 * The terms of the arguments of an operator. A JavaScript value takes the sort that a declared function expects, or else
 * the first that it lifts to among the sorts of the other arguments, and then among the parameters of those.
 */
export function liftAll(operands: readonly unknown[], table: TermTable, domain: readonly Sort[] = []): Term[] {
  const known = [...new Set(operands.flatMap((operand) => (operand instanceof TermHolder ? [operand.term.sort] : [])))];
  return operands.map((operand, i) => {
    if (operand instanceof TermHolder) return operand.term;
    // Arguments that follow a container, as in `store(array, index, element)`, go with its parameters in order.
    const candidates = domain[i]
      ? [domain[i]]
      : [...known, ...known.flatMap(({ parameters }) => parameters[i - 1] ?? [])];
    const sort = [...candidates, table.bool].find(
      (candidate) => candidate.family.lift?.(operand, candidate) !== undefined,
    );
    return sort === undefined ? termOf(operand) : lift(operand, sort);
  });
}
