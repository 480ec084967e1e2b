import { Model, type Operator, type Rank, type Sort, type Term, type Value } from "@polysat/core";
import { symbolsOf } from "./problem.js";

const MOST_INTERPRETATIONS = 1n << 14n;

interface Unknown {
  readonly symbol: Operator;
  readonly args: readonly Value[];
  readonly range: Sort;
}

function isSmall({ cardinality }: Sort): boolean {
  return cardinality !== undefined && cardinality <= MOST_INTERPRETATIONS;
}

function valuesOf(sort: Sort): Value[] {
  return Array.from({ length: Number(sort.cardinality) }, (_, i) => sort.family.valueAt(BigInt(i), sort));
}

/** Each variable, and each point of each function; undefined if there are too many. */
function unknownsOf(formulas: readonly Term[]): Unknown[] | undefined {
  const unknowns: Unknown[] = [];
  for (const symbol of symbolsOf(formulas)) {
    const { domain, range } = symbol.rank as Rank;
    if (!isSmall(range) || !domain.every((sort) => isSmall(sort) && Number(sort.cardinality) <= 16)) return undefined;
    const extend = (tuples: Value[][], sort: Sort): Value[][] =>
      tuples.flatMap((tuple) => valuesOf(sort).map((value) => [...tuple, value]));
    for (const args of domain.reduce(extend, [[]])) unknowns.push({ symbol, args, range });
  }
  return unknowns;
}

/** Decides formulas by trying every interpretation; undefined if there are too many. */
export function decideByEnumeration(formulas: readonly Term[]): "sat" | "unsat" | undefined {
  const unknowns = unknownsOf(formulas);
  const total = unknowns?.reduce((product, { range }) => product * (range.cardinality as bigint), 1n);
  if (unknowns === undefined || total === undefined || total > MOST_INTERPRETATIONS) return undefined;
  const model = new Model();
  for (let code = 0n; code < total; code++) {
    let rest = code;
    for (const { symbol, args, range } of unknowns) {
      const size = range.cardinality as bigint;
      const value = range.family.valueAt(rest % size, range);
      rest /= size;
      if (args.length === 0) model.assign(range.table.apply(symbol, []), value);
      else model.assignAt(symbol, args, value);
    }
    if (formulas.every((formula) => model.evaluate(formula))) return "sat";
  }
  return "unsat";
}
