// A rewrite that is a fixed pattern is written as an equation. Its matching, its test and its line in listings follow.
import { RewritesToken } from "../composition/tokens.js";
import type { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";
import { TermTable } from "../terms/term-table.js";
import { IdentityMatcher } from "./identity-matcher.js";
import type { RewriteRule } from "./rule.js";
import type { SortPattern } from "./sort-pattern.js";
import { examplesOf, Scratch } from "./statement.js";

/** Two terms that are equal for all values of their variables. The left one is rewritten to the right one. */
export type Equation = readonly [left: Term, right: Term];

/**
 * One equation over its parameters, or several, which are tried in order. It is called with placeholders, once for each
 * choice of sorts, so it can depend on those alone. It returns undefined at sorts where it does not hold.
 */
export type IdentityStatement = (...variables: Term[]) => Equation | readonly Equation[] | undefined;

/** When an identity applies, and how it is listed. */
export interface IdentityOptions {
  /** A condition on the terms that the variables have matched, such as being constant. */
  readonly when?: (...operands: Term[]) => boolean;
  /** Words that follow the equations in listings, such as those for the condition. */
  readonly summary?: string;
  /**
   * For libraries of identities: each left side has one of these operators, or of these nestings, such as `[eqOp,
   * iteOp]` for an equation with a choice as a side. The identity then costs nothing until a query has one too. In
   * return, it is matched just as written, and only in its turn among the rewrites.
   */
  readonly about?: readonly (Operator | readonly Operator[])[];
}

/** A rewrite that is given by equations. */
export class Identity implements RewriteRule {
  readonly token = RewritesToken;
  readonly when: IdentityOptions["when"];
  readonly about: IdentityOptions["about"];
  private readonly remark: string | undefined;
  private matchers: WeakMap<TermTable, IdentityMatcher> | undefined;

  /**
   * `sorts` are those of the statement's parameters, and the last one also serves for all further ones. The statement
   * must not use rest or default parameters.
   */
  constructor(
    readonly name: string,
    readonly sorts: readonly SortPattern[],
    readonly statement: IdentityStatement,
    options: IdentityOptions = {},
  ) {
    this.when = options.when;
    this.about = options.about;
    this.remark = options.summary;
  }

  /** The equations, and then the words that the options give. */
  get summary(): string {
    const { equations } = examplesOf(this, new TermTable(), 1)[0];
    const text = equations.map(([left, right]) => `${show(left)} → ${show(right)}`).join("; ");
    return this.remark === undefined ? text : `${text}, ${this.remark}`;
  }

  /** The operators at the top of the left sides. */
  get operators(): readonly Operator[] {
    return [...new Set(examplesOf(this, new TermTable(), 1)[0].equations.map(([left]) => left.op))];
  }

  /** The right side, if the term is an instance of a left side just as that is written. */
  apply(term: Term): Term | undefined {
    const { table } = term;
    this.matchers ??= new WeakMap();
    const matcher = this.matchers.get(table) ?? new IdentityMatcher(this, table, new Scratch());
    this.matchers.set(table, matcher);
    return matcher.apply(term);
  }

  /** The identity is its own part. */
  create(): readonly Identity[] {
    return [this];
  }
}

/** SMT-LIB with numerals that are the same at every width. */
function show(term: Term): string {
  const { op, args, indices, sort, value } = term;
  if (typeof value === "bigint") {
    const { cardinality } = sort;
    return String(cardinality !== undefined && 2n * value > cardinality ? value - cardinality : value);
  }
  if (args.length === 0) return String(term);
  return `(${indices.length === 0 ? op.name : `(_ ${op.name} ${indices.join(" ")})`} ${args.map(show).join(" ")})`;
}
