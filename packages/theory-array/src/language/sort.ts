import type { Sort, SortFamily } from "@polysat/core";
import { ArrayValue } from "./value.js";

/** No query has this many terms, so a sort with more values cannot be exhausted. */
const INEXHAUSTIBLE_BITS = 64n;

/** The number of functions between sets of these sizes, where undefined stands for inexhaustibly many. */
function functionCount(indices: bigint | undefined, elements: bigint | undefined): bigint | undefined {
  if (elements === 1n) return 1n;
  if (indices === undefined || elements === undefined) return undefined;
  if (indices > INEXHAUSTIBLE_BITS || elements >> INEXHAUSTIBLE_BITS > 0n) return undefined;
  const count = elements ** indices;
  return count >> INEXHAUSTIBLE_BITS > 0n ? undefined : count;
}

/** The digits of the position, in the base of the number of elements, are the elements at the first indices. */
function valueAt(position: bigint, sort: Sort): ArrayValue {
  const [indexSort, elementSort] = sort.parameters;
  const base = elementSort.cardinality ?? position + 1n;
  let array = ArrayValue.filled(sort, elementSort.defaultValue);
  for (let rest = position, place = 0n; rest > 0n; rest /= base, place++) {
    const element = elementSort.family.valueAt(rest % base, elementSort);
    array = array.store(indexSort.family.valueAt(place, indexSort), element);
  }
  return array;
}

/** The sorts `(Array Index Element)`. Their values are `ArrayValue`s. */
export const arrayFamily: SortFamily = {
  name: "Array",
  arity: 2,
  cardinality: ({ parameters: [index, element] }) => functionCount(index.cardinality, element.cardinality),
  valueAt,
  print: (value) => (value as ArrayValue).toString(),
  key: (value) => (value as ArrayValue).key,
};

/** The sort of arrays from `index` to `element`. */
export function arraySort(index: Sort, element: Sort): Sort {
  return index.table.sort(arrayFamily, [], [index, element]);
}

/** Whether the sort is an array sort. Its `parameters` are then the index sort and the element sort. */
export function isArraySort(sort: Sort): boolean {
  return sort.family === arrayFamily;
}

/** The number of values that the sort has in every interpretation. SMT-LIB lets a declared sort have just one. */
export function leastCardinality(sort: Sort): bigint | undefined {
  if (sort.family.uninterpreted) return 1n;
  if (!isArraySort(sort)) return sort.cardinality;
  return functionCount(leastCardinality(sort.parameters[0]), leastCardinality(sort.parameters[1]));
}
