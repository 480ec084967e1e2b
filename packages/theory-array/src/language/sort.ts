import type { Sort, SortFamily, Universes } from "@polysat/core";
import { ArrayValue, NO_UNIVERSES } from "./value.js";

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
function valueAt(position: bigint, sort: Sort, universes = NO_UNIVERSES): ArrayValue {
  const [indexSort, elementSort] = sort.parameters;
  const base = elementSort.cardinalityIn(universes) ?? position + 1n;
  let array = ArrayValue.filled(sort, elementSort.valueIn(universes, 0n), universes);
  for (let rest = position, place = 0n; rest > 0n; rest /= base, place++) {
    array = array.store(indexSort.valueIn(universes, place), elementSort.valueIn(universes, rest % base));
  }
  return array;
}

function confine(array: ArrayValue, universes: Universes): ArrayValue {
  if (array.universes === universes) return array;
  const { sort, form } = array;
  const [indexSort, elementSort] = sort.parameters;
  return form.entries.reduce(
    (rest, { index, element }) =>
      rest.store(indexSort.confine(index, universes), elementSort.confine(element, universes)),
    ArrayValue.filled(sort, elementSort.confine(form.fill, universes), universes),
  );
}

/** The sorts `(Array Index Element)`. Their values are `ArrayValue`s. */
export const arrayFamily: SortFamily = {
  name: "Array",
  arity: 2,
  cardinality: ({ parameters: [index, element] }, universes = NO_UNIVERSES) =>
    functionCount(index.cardinalityIn(universes), element.cardinalityIn(universes)),
  valueAt,
  confine: (value, _sort, universes) => confine(value as ArrayValue, universes),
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

/** The declared sorts on whose sizes the number of values depends. */
export function declaredParts(sort: Sort): Sort[] {
  if (isArraySort(sort)) return [...new Set(sort.parameters.flatMap(declaredParts))];
  return sort.family.uninterpreted ? [sort] : [];
}
