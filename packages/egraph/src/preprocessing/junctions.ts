import { andOp, not, notOp, orOp, type Term } from "@polysat/core";

/** Flattening copies a shared formula into each of its users, so it stops at this many operands. */
const MOST_OPERANDS = 1024;

/** A formula as parts of which all hold, or of which at least one holds. */
export interface Junction {
  readonly all: boolean;
  readonly parts: readonly Term[];
}

/** Reads a conjunction or disjunction, however it is negated. */
export function junctionOf(formula: Term): Junction | undefined {
  const negated = formula.op === notOp;
  const { op, args } = negated ? formula.args[0] : formula;
  if (op !== andOp && op !== orOp) return undefined;
  return { all: op === (negated ? orOp : andOp), parts: negated ? args.map(not) : args };
}

/** The distinct operands of a junction and of the junctions of the same kind nested in it. */
export function flatten({ all, parts }: Junction): Term[] {
  const seen = new Set(parts);
  const operands: Term[] = [];
  for (const part of seen) {
    const nested = seen.size < MOST_OPERANDS ? junctionOf(part) : undefined;
    if (nested?.all === all) for (const inner of nested.parts) seen.add(inner);
    else operands.push(part);
  }
  return operands;
}
