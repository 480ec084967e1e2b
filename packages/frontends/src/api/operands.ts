import { type Sort, SortError, type Term } from "@polysat/core";
import { bitVec, bitVecFamily } from "@polysat/theory-bv";

/** The base of all expressions. */
export class TermHolder {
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
  const { table } = sort;
  if (operand instanceof TermHolder) return operand.term;
  if (typeof operand === "boolean" && sort === table.bool) return table.constant(sort, operand);
  if ((typeof operand !== "number" && typeof operand !== "bigint") || sort.family !== bitVecFamily) {
    throw new SortError(`${describe(operand)} cannot stand for a value of sort ${sort}`);
  }
  if (typeof operand === "number" && !Number.isSafeInteger(operand)) {
    const advice = Number.isInteger(operand) ? ", so it may have been rounded; write it as a bigint" : "";
    throw new RangeError(`${operand} is not a safe integer${advice}`);
  }
  const [width] = sort.indices;
  const value = BigInt(operand);
  if (value !== (value < 0n ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value))) {
    throw new RangeError(`${operand} is out of range for ${width} bits, which hold -2^${width - 1} to 2^${width} - 1`);
  }
  return bitVec(table, width, value);
}
