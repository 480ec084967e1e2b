// What passes between a solver and its workers. Terms cannot cross threads, so a query goes as SMT-LIB text.
import { Model, type Operator, type Rank, type Sort, type Value } from "@polysat/core";
import { type ArrayForm, ArrayValue, isArraySort } from "@polysat/theory-array";
import type { ConfigurationSource } from "../host/config-file.js";

export interface Task extends ConfigurationSource {
  readonly script: string;
  /** So many of the script's last assertions are assumptions. */
  readonly assumptions: number;
  readonly seed: number;
  /** An engine that another thread runs. */
  readonly without: string | undefined;
  /** One shared integer, which the worker keeps increasing while it lives. */
  readonly pulse: Int32Array;
}

/** For each symbol of the script, in order: its points as the arguments followed by the value. */
type PlainModel = readonly (readonly (readonly Value[])[])[];

export type Report =
  | { readonly status: "sat"; readonly model: PlainModel }
  /** The core holds positions among the assumptions. */
  | { readonly status: "unsat"; readonly core: readonly number[] }
  | { readonly status: "failed" };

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

export function packModel(model: Model, symbols: readonly Operator[]): PlainModel {
  return symbols.map((symbol) => {
    const { domain, range } = symbol.rank as Rank;
    const points =
      domain.length > 0 ? model.entries(symbol) : [{ args: [], value: model.evaluate(range.table.apply(symbol, [])) }];
    return points.map(({ args, value }) => [...args.map((arg, i) => toPlain(arg, domain[i])), toPlain(value, range)]);
  });
}

export function unpackModel(plain: PlainModel, symbols: readonly Operator[]): Model {
  const model = new Model();
  symbols.forEach((symbol, position) => {
    const { domain, range } = symbol.rank as Rank;
    for (const point of plain[position]) {
      const args = domain.map((sort, i) => fromPlain(point[i], sort));
      const value = fromPlain(point[domain.length], range);
      if (domain.length === 0) model.assign(range.table.apply(symbol, []), value);
      else model.assignAt(symbol, args, value);
    }
  });
  return model;
}
