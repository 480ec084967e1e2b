// The sorts over which an identity is stated. They belong to no table, and may contain variables.
import { boolFamily } from "../terms/boolean.js";
import type { Sort, SortFamily } from "../terms/sort.js";
import type { TermTable } from "../terms/term-table.js";

/** A sort, such as `{ family: boolFamily }`, in which `anySort` may stand for the whole or for a parameter. */
export interface SortPattern {
  readonly family: SortFamily;
  readonly indices?: readonly number[];
  /** In place of `indices`, for a family with `hasBigIndices`. */
  readonly bigIndices?: readonly bigint[];
  readonly parameters?: readonly SortPattern[];
  /** Makes it a variable: some of the sorts that it stands for, at which statements are compiled and tested. */
  readonly examples?: readonly SortPattern[];
}

/** What the variables in sort patterns stand for. */
export type SortAssignment = ReadonlyMap<SortPattern, SortPattern>;

const opaqueFamily: SortFamily = {
  name: "Any",
  uninterpreted: true,
  valueAt: (position) => position,
  print: String,
};

/**
 * A new variable over sorts: over all of them, or, given examples of one family, over all of that family. Within one
 * identity, each use of it stands for the same sort.
 */
export function anySort(...examples: SortPattern[]): SortPattern {
  if (examples.length > 0) return { family: examples[0].family, examples };
  return { family: opaqueFamily, examples: [{ family: { ...opaqueFamily } }, { family: boolFamily }] };
}

/**
 * The sort in a table. A `Sort` of any table is a pattern too. A variable that is not assigned gets its first example.
 */
export function resolveSort(
  table: TermTable,
  pattern: SortPattern,
  assignment?: { get(variable: SortPattern): SortPattern | undefined },
): Sort {
  const sort = pattern.examples === undefined ? pattern : (assignment?.get(pattern) ?? pattern.examples[0]);
  const parameters = sort.parameters?.map((parameter) => resolveSort(table, parameter, assignment));
  return table.sort(sort.family, indicesOf(sort), parameters);
}

function indicesOf(sort: SortPattern): readonly (number | bigint)[] | undefined {
  return sort.family.hasBigIndices || sort.indices === undefined ? (sort.bigIndices ?? sort.indices) : sort.indices;
}

/** Whether the sort fits the pattern. The assignment gains the variables that this determines. */
export function fitsSort(pattern: SortPattern, sort: Sort, assignment: Map<SortPattern, SortPattern>): boolean {
  const { family, parameters = [] } = pattern;
  if (family !== sort.family && family !== opaqueFamily) return false;
  if (pattern.examples === undefined) {
    const fits = (parameter: SortPattern, i: number): boolean => fitsSort(parameter, sort.parameters[i], assignment);
    return String(indicesOf(pattern) ?? "") === String(indicesOf(sort)) && parameters.every(fits);
  }
  if (!assignment.has(pattern)) assignment.set(pattern, sort);
  return assignment.get(pattern) === sort;
}

function variablesIn(patterns: readonly SortPattern[]): SortPattern[] {
  return patterns.flatMap((pattern) => (pattern.examples ? pattern : variablesIn(pattern.parameters ?? [])));
}

/** Assignments that use every example. Two variables of one family get different ones. */
export function exampleAssignments(patterns: readonly SortPattern[]): SortAssignment[] {
  const variables = [...new Set(variablesIn(patterns))];
  const count = Math.max(1, ...variables.map(({ examples = [] }) => examples.length));
  const choose = (variable: SortPattern, turn: number): [SortPattern, SortPattern] => {
    const { examples = [] } = variable;
    return [variable, examples[turn % examples.length]];
  };
  return Array.from(
    { length: count },
    (_, turn) => new Map(variables.map((each, i) => choose(each, each.family === opaqueFamily ? turn : turn + i))),
  );
}
