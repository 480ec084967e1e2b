// Matching a term against the left side of an equation, and building its right side. A pattern is flattened into a list
// of places, so that matching allocates nothing.
import { ConfigurationError } from "../errors.js";
import { sameIndices } from "../terms/application-index.js";
import { eq, eqOp, not, notOp } from "../terms/boolean.js";
import type { Operator } from "../terms/operator.js";
import type { Sort, ValueKey } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import type { TermTable } from "../terms/term-table.js";
import { resolveSort } from "./sort-pattern.js";

type Indices = readonly (number | bigint)[];

/** The indices in a form that means the same in every table. */
function indicesOf({ op, indices, sort }: Term): Indices {
  return op.hasBigIndices ? sort.table.bigIndices(indices) : indices;
}

/** What must stand at one place of a pattern. */
interface Place {
  /** Undefined for a variable. */
  readonly op: Operator | undefined;
  readonly arity: number;
  /** The place of the first argument. */
  readonly first: number;
  /** An earlier place that must hold the same term, or -1. */
  readonly twin: number;
  /** These are undefined where any will do. */
  readonly sort: Sort | undefined;
  readonly key: ValueKey | undefined;
  readonly indices: Indices | undefined;
}

/**
 * A left side. The arguments of a commutative operator match in any order. Given a table, the pattern matches terms of
 * that table exactly. Without one it is an outline, which ignores all that may vary with the sorts: those, the indices,
 * and the values of constants other than truth values.
 */
export class Pattern {
  /** The subterms by place, breadth first. */
  readonly parts: Term[];
  private readonly places: Place[] = [];

  constructor(left: Term, variables: readonly Term[], table?: TermTable) {
    const parts = [left];
    this.parts = parts;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const { op, args, sort, value, indices } = part;
      const earliest = value === undefined ? parts.indexOf(part) : i;
      const isExact = table !== undefined || typeof value === "boolean";
      this.places.push({
        op: variables.includes(part) ? undefined : op,
        arity: args.length,
        first: parts.length,
        twin: earliest < i ? earliest : -1,
        sort: table && resolveSort(table, sort),
        key: isExact && value !== undefined ? sort.key(value) : undefined,
        indices: isExact && indices.length > 0 ? indicesOf(part) : undefined,
      });
      if (earliest < i) continue;
      // Where the order is free, variables come last, because they rule out nothing.
      for (let j = 0; j < args.length; j++) if (!op.commutative || !args[j].isVariable) parts.push(args[j]);
      for (let j = 0; j < args.length; j++) if (op.commutative && args[j].isVariable) parts.push(args[j]);
    }
  }

  /** Whether the term matches in some way that `accept` agrees to. `found` then holds its subterms by place. */
  matches(term: Term, found: Term[], accept?: (found: Term[]) => boolean): boolean {
    found[0] = term;
    return this.matchFrom(0, found, accept);
  }

  private matchFrom(start: number, found: Term[], accept: ((found: Term[]) => boolean) | undefined): boolean {
    const { places } = this;
    for (let i = start; i < places.length; i++) {
      const place = places[i];
      const term = found[i];
      if (place.twin >= 0) {
        if (term !== found[place.twin]) return false;
        continue;
      }
      if (place.sort !== undefined && term.sort !== place.sort) return false;
      if (place.op === undefined) continue;
      const { args } = term;
      if (term.op !== place.op || args.length !== place.arity) return false;
      if (place.key !== undefined && term.sort.key(term.value as ValueKey) !== place.key) return false;
      if (place.indices !== undefined && !sameIndices(place.indices, indicesOf(term))) return false;
      for (let j = 0; j < args.length; j++) found[place.first + j] = args[j];
      if (term.op.commutative && args.length > 1) {
        return this.permute(place.first, place.first + args.length, i + 1, found, accept);
      }
    }
    return accept === undefined || accept(found);
  }

  /** Tries each order of the terms at the places `from` up to `end`, and goes on at the place `next`. */
  private permute(
    from: number,
    end: number,
    next: number,
    found: Term[],
    accept?: (found: Term[]) => boolean,
  ): boolean {
    if (from === end) return this.matchFrom(next, found, accept);
    const { op } = this.places[from];
    const displaced = found[from];
    for (let i = from; i < end; i++) {
      const chosen = found[i];
      if (op !== undefined && chosen.op !== op) continue;
      found[i] = displaced;
      found[from] = chosen;
      if (this.permute(from + 1, end, next, found, accept)) return true;
      found[from] = displaced;
      found[i] = chosen;
    }
    return false;
  }
}

/** A term over the parts of a pattern. What the match has found is reused, so no commuted twin of it arises. */
export class Template {
  /** The terms to build, oldest first as the statement built them. They get the places after those of the pattern. */
  private readonly steps: { readonly term: Term; readonly sort: Sort; readonly args: readonly number[] }[];
  private readonly offset: number;
  private readonly result: number;

  constructor(root: Term, { parts }: Pattern, table: TermTable) {
    const missing = new Set(parts.includes(root) ? [] : [root]);
    for (const term of missing) for (const arg of term.args) if (!parts.includes(arg)) missing.add(arg);
    const terms = [...missing].sort((a, b) => a.id - b.id);
    const all = parts.concat(terms);
    const placeOf = (term: Term): number => all.indexOf(term);
    this.steps = terms.map((term) => ({ term, sort: resolveSort(table, term.sort), args: term.args.map(placeOf) }));
    this.offset = parts.length;
    this.result = placeOf(root);
  }

  /** Whether the term has to be built, because the pattern lacks it. */
  needs(term: Term): boolean {
    return this.steps.some((step) => step.term === term);
  }

  build(found: Term[]): Term {
    const { steps, offset } = this;
    for (let i = 0; i < steps.length; i++) {
      const { term, sort, args } = steps[i];
      const { op, value } = term;
      let built: Term;
      if (value !== undefined) built = sort.table.constant(sort, value);
      else if (op === notOp) built = not(found[args[0]]);
      else if (op === eqOp) built = eq(found[args[0]], found[args[1]]);
      else {
        const operands = args.map((place) => found[place]);
        built = sort.table.apply(op, operands, indicesOf(term), op.qualified ? sort : undefined);
      }
      found[offset + i] = built;
    }
    return found[this.result];
  }
}

/** An equation at particular sorts, with its left side in one of the forms that queries can have it in. */
export interface Spelling {
  readonly left: Term;
  readonly right: Term;
  readonly variables: readonly Term[];
  /** What the statement was given: each variable, or its negation. */
  readonly operands: readonly Term[];
}

/** Makes the function that rewrites the instances of a spelling in a table. */
export function compile(
  { left, right, variables, operands }: Spelling,
  condition: ((...operands: Term[]) => boolean) | undefined,
  table: TermTable,
): (term: Term) => Term | undefined {
  const pattern = new Pattern(left, variables, table);
  const result = new Template(right, pattern, table);
  if (variables.some((variable) => result.needs(variable))) {
    throw new ConfigurationError(`an identity has a variable on the right that its left side ${left} lacks`);
  }
  const found: Term[] = [];
  if (condition === undefined) return (term) => (pattern.matches(term, found) ? result.build(found) : undefined);
  // A variable that the left side lacks stands for itself.
  const templates = operands.map((operand, i) =>
    pattern.parts.includes(variables[i]) ? new Template(operand, pattern, table) : undefined,
  );
  const values = [...operands];
  const accept = (match: Term[]): boolean => {
    for (let i = 0; i < values.length; i++) values[i] = templates[i]?.build(match) ?? operands[i];
    return condition(...values);
  };
  let isBusy = false;
  return (term) => {
    // A condition may call the rewriter, and so this function. If it throws, `found` just goes unused.
    const wasBusy = isBusy;
    const match = wasBusy ? [] : found;
    isBusy = true;
    const matches = pattern.matches(term, match, accept);
    isBusy = wasBusy;
    return matches ? result.build(match) : undefined;
  };
}
