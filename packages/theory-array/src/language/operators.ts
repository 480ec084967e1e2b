import {
  type Application,
  expectSort,
  Operator,
  type Sort,
  SortError,
  type Term,
  type Value,
  type Vocabulary,
} from "@polysat/core";
import { arrayFamily, isArraySort } from "./sort.js";
import { ArrayValue } from "./value.js";

/** The sort of the first argument, an array, whose index and element sorts the further arguments must have. */
function accessedSort(application: Application): Sort {
  const { op, args } = application;
  const { sort } = args[0];
  if (!isArraySort(sort)) throw new SortError(`argument 1 of ${op.name} has sort ${sort}, but an array is expected`);
  for (let i = 1; i < args.length; i++) expectSort(application, i, sort.parameters[i - 1]);
  return sort;
}

/** `(select array index)`. */
export const selectOp = new Operator({
  name: "select",
  arity: 2,
  congruent: true,
  sort: (application) => accessedSort(application).parameters[1],
  evaluate: ([array, index]) => (array as ArrayValue).select(index),
});

/** `(store array index element)`. */
export const storeOp = new Operator({
  name: "store",
  arity: 3,
  sort: accessedSort,
  evaluate: ([array, index, element]) => (array as ArrayValue).store(index, element),
});

/** `((as const ArraySort) element)`. */
export const constArrayOp = new Operator({
  name: "const",
  arity: 1,
  qualified: true,
  sort(application) {
    const sort = application.qualifier as Sort;
    if (!isArraySort(sort)) throw new SortError(`const is qualified as ${sort}, but an array sort is expected`);
    expectSort(application, 0, sort.parameters[1]);
    return sort;
  },
  evaluate: ([element], { sort }) => ArrayValue.filled(sort, element),
});

/** The SMT-LIB theory ArraysEx, with constant arrays. */
export const arrayVocabulary: Vocabulary = {
  sorts: [arrayFamily],
  operators: [selectOp, storeOp, constArrayOp],
  isDefault: true,
};

/** The element of the array at the index. */
export function select(array: Term, index: Term): Term {
  return array.table.apply(selectOp, [array, index]);
}

/** The array with the element at the index replaced. */
export function store(array: Term, index: Term, element: Term): Term {
  return array.table.apply(storeOp, [array, index, element]);
}

/** The array of the given array sort with the same element everywhere. */
export function constArray(sort: Sort, element: Term): Term {
  return sort.table.apply(constArrayOp, [element], [], sort);
}

/** A term for a value. Arrays are spelled out with stores, since the theory reasons about those. */
export function termOfValue(sort: Sort, value: Value): Term {
  if (!isArraySort(sort)) return sort.table.constant(sort, value);
  const [indexSort, elementSort] = sort.parameters;
  const { fill, entries } = (value as ArrayValue).form;
  return entries.reduce(
    (array, { index, element }) => store(array, termOfValue(indexSort, index), termOfValue(elementSort, element)),
    constArray(sort, termOfValue(elementSort, fill)),
  );
}
