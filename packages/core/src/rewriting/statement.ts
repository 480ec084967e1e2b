// Calls the statement of an identity with placeholders, and checks what it returns.
import { ConfigurationError, SortError } from "../errors.js";
import type { Sort } from "../terms/sort.js";
import { Term } from "../terms/term.js";
import { TermTable } from "../terms/term-table.js";
import type { Equation, Identity } from "./identity.js";
import { exampleAssignments, resolveSort, type SortAssignment, type SortPattern } from "./sort-pattern.js";

/** The equations of an identity over variables of particular sorts. */
interface Example {
  readonly sorts: SortAssignment;
  readonly variables: readonly Term[];
  readonly equations: readonly Equation[];
}

const FORMULA_NAMES = "pqrs";
const OTHER_NAMES = "xyzuvw";

export function refusal({ name }: Identity, cause: string): ConfigurationError {
  return new ConfigurationError(`the identity "${name}" ${cause}`);
}

export function sortOfVariable({ sorts }: Identity, position: number): SortPattern {
  return sorts[Math.min(position, sorts.length - 1)];
}

/** New variables for the statement. They are made in the given order, by which the rewriter sorts them. */
export function placeholders(identity: Identity, table: TermTable, sorts: SortAssignment, order?: number[]): Term[] {
  const variables: Term[] = [];
  for (let i = 0, formulas = 0; i < identity.statement.length; i++) {
    const position = order?.[i] ?? i;
    const sort = resolveSort(table, sortOfVariable(identity, position), sorts);
    const name = sort === table.bool ? FORMULA_NAMES[formulas++] : OTHER_NAMES[i - formulas];
    variables[position] = table.variable(name ?? `v${i}`, sort);
  }
  return variables;
}

/**
 * What the identity says about the operands. That is nothing where its terms are ill-sorted, as for too narrow a slice.
 */
export function equationsOf(identity: Identity, operands: readonly Term[], errors?: SortError[]): readonly Equation[] {
  let stated: unknown;
  try {
    stated = identity.statement(...operands) ?? [];
  } catch (error) {
    if (!(error instanceof SortError)) throw error;
    errors?.push(error);
    return [];
  }
  const equations = (Array.isArray(stated) && !(stated[0] instanceof Term) ? stated : [stated]) as Equation[];
  for (let i = 0; i < equations.length; i++) {
    const sides = equations[i];
    if (sides?.length !== 2 || !(sides[0] instanceof Term && sides[1] instanceof Term)) {
      throw refusal(identity, "must return [left, right], or a list of such pairs of terms");
    }
    if (sides[0].sort !== sides[1].sort) {
      errors?.push(new SortError(`its left side has sort ${sides[0].sort}, but its right side ${sides[1].sort}`));
      return [];
    }
  }
  return equations;
}

/** The identity at the first `most` examples of its sorts where it says something. Throws if there is none. */
export function examplesOf(identity: Identity, table: TermTable, most: number): Example[] {
  if (typeof identity.statement !== "function" || identity.statement.length === 0) {
    throw refusal(identity, "must be a function of its variables; rest and default parameters do not count");
  }
  if (!(identity.sorts?.length > 0)) throw refusal(identity, "needs the sort of at least one variable");
  const examples: Example[] = [];
  const errors: SortError[] = [];
  for (const sorts of exampleAssignments(identity.sorts)) {
    const variables = placeholders(identity, table, sorts);
    const equations = equationsOf(identity, variables, errors);
    if (equations.length > 0 && examples.push({ variables, equations, sorts }) === most) break;
  }
  if (examples.length > 0) return examples;
  if (errors.length > 0) throw refusal(identity, `is ill-sorted: ${errors[0].message}`);
  throw refusal(identity, "says nothing at the sorts that were tried; give it the sorts at which it holds");
}

/**
 * A table for statements, made on first use. In a solver's own, their constants would change the order of the query's
 * terms.
 */
export class Scratch {
  /** By sort, and then by position: variables that all samples share. */
  private readonly variables = new Map<SortPattern, { readonly sort: Sort; readonly terms: Term[] }>();

  constructor(private own?: TermTable) {}

  get table(): TermTable {
    this.own ??= new TermTable();
    return this.own;
  }

  /** The identity at any sorts where it says something, as cheaply as can be. */
  sampleOf(identity: Identity): Omit<Example, "sorts"> {
    const { table } = this;
    const variables: Term[] = [];
    for (let i = 0; i < identity.statement.length; i++) {
      const pattern = sortOfVariable(identity, i);
      let shared = this.variables.get(pattern);
      if (shared === undefined) {
        shared = { sort: resolveSort(table, pattern), terms: [] };
        this.variables.set(pattern, shared);
      }
      shared.terms[i] ??= table.variable("v", shared.sort);
      variables.push(shared.terms[i]);
    }
    const equations = variables.length > 0 ? equationsOf(identity, variables) : [];
    return equations.length > 0 ? { variables, equations } : examplesOf(identity, table, 1)[0];
  }
}
