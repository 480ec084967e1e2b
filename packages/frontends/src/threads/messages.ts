// What passes between a solver and its workers. Terms cannot cross threads, so a query goes as SMT-LIB text.
import { Model, type Operator, type Rank, type Sort, subterms, type Term, type Value } from "@polysat/core";
import { type ArrayForm, ArrayValue, isArraySort } from "@polysat/theory-array";
import type { Changes } from "../host/changes.js";
import type { ConfigurationSource } from "../host/config-file.js";

export interface Task extends ConfigurationSource, Changes {
  readonly script: string;
  /** So many of the script's last assertions are assumptions. */
  readonly assumptions: number;
  readonly seed: number;
  /** An engine that another thread runs. */
  readonly skipped: string | undefined;
  /** One shared integer, which the worker keeps increasing while it lives. */
  readonly pulse: Int32Array;
}

interface PlainModel {
  /** For each symbol of the script, in order: its points as the arguments followed by the value. */
  readonly points: readonly (readonly (readonly Value[])[])[];
  /** For each sort of the formulas, in order: its values, if it is declared and finite. */
  readonly universes: readonly (readonly Value[] | undefined)[];
}

export type Report =
  | { readonly status: "sat"; readonly model: PlainModel }
  /** The core holds positions among the assumptions. */
  | { readonly status: "unsat"; readonly core: readonly number[] }
  | { readonly status: "unknown" }
  | { readonly status: "failed"; readonly message: string; readonly stack?: string };

function toPlain(value: Value, sort: Sort): Value {
  if (!isArraySort(sort)) return value;
  const [indexSort, elementSort] = sort.parameters;
  const { fill, entries } = (value as ArrayValue).form;
  const plain = entries.map(({ index, element }) => ({
    index: toPlain(index, indexSort),
    element: toPlain(element, elementSort),
  }));
  return { fill: toPlain(fill, elementSort), entries: plain };
}

function fromPlain(value: Value, sort: Sort): Value {
  if (!isArraySort(sort)) return value;
  const [indexSort, elementSort] = sort.parameters;
  const { fill, entries } = value as ArrayForm;
  let array = ArrayValue.filled(sort, fromPlain(fill, elementSort));
  for (const { index, element } of entries)
    array = array.store(fromPlain(index, indexSort), fromPlain(element, elementSort));
  return array;
}

/** In an order that printing and reading the formulas keep. */
function sortsOf(formulas: readonly Term[]): Sort[] {
  const sorts = new Set(subterms(formulas).map(({ sort }) => sort));
  for (const { parameters } of sorts) for (const parameter of parameters) sorts.add(parameter);
  return [...sorts];
}

export function packModel(model: Model, symbols: readonly Operator[], formulas: readonly Term[]): PlainModel {
  const points = symbols.map((symbol) => {
    const { domain, range } = symbol.rank as Rank;
    const entries =
      domain.length > 0 ? model.entries(symbol) : [{ args: [], value: model.evaluate(range.table.apply(symbol, [])) }];
    return entries.map(({ args, value }) => [...args.map((arg, i) => toPlain(arg, domain[i])), toPlain(value, range)]);
  });
  return { points, universes: sortsOf(formulas).map((sort) => model.universes.get(sort)) };
}

export function unpackModel(plain: PlainModel, symbols: readonly Operator[], formulas: readonly Term[]): Model {
  const universes = new Map<Sort, readonly Value[]>();
  for (const [position, sort] of sortsOf(formulas).entries()) {
    const universe = plain.universes[position];
    if (universe !== undefined) universes.set(sort, universe);
  }
  const model = new Model(universes);
  symbols.forEach((symbol, position) => {
    const { domain, range } = symbol.rank as Rank;
    for (const point of plain.points[position]) {
      const args = domain.map((sort, i) => fromPlain(point[i], sort));
      const value = fromPlain(point[domain.length], range);
      if (domain.length === 0) model.assign(range.table.apply(symbol, []), value);
      else model.assignAt(symbol, args, value);
    }
  });
  return model;
}
