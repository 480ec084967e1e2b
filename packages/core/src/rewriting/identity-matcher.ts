// An identity holds at many sorts, and its constants and indices vary with them. So it is matched in two steps: an outline
// finds candidates and tells their sorts, and then the statement at just those sorts, compiled once, has to match exactly.
import type { Rewrite } from "../interfaces/preprocess.js";
import type { Operator } from "../terms/operator.js";
import type { Sort } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import type { TermTable } from "../terms/term-table.js";
import type { Identity } from "./identity.js";
import { compile, type Filter, Pattern, type Spelling } from "./pattern.js";
import { fitsSort, type SortAssignment, type SortPattern } from "./sort-pattern.js";
import { faultOf, type Spellings, spellingsOf } from "./spellings.js";
import { equationsOf, examplesOf, placeholders, refusal, sortOfVariable } from "./statement.js";

type Apply = Rewrite["apply"];

interface Outline extends Filter {
  readonly pattern: Pattern;
  /** The position of its equation in the statement. */
  readonly equation: number;
  /** By variable: the place in the pattern that tells its sort, or -1. */
  readonly places: readonly number[];
  /** The sorts of the variables in the latest candidate, and the equation at those. */
  sorts: readonly (Sort | undefined)[];
  exact: readonly Apply[];
}

/** The equations of an identity that have one operator at the top. */
class Outlines implements Pick<Rewrite, "apply"> {
  readonly outlines: Outline[] = [];
  private readonly found: Term[] = [];

  constructor(private readonly owner: IdentityMatcher) {}

  apply(term: Term): Term | undefined {
    const { outlines, found } = this;
    const { args } = term;
    for (let i = 0; i < outlines.length; i++) {
      const outline = outlines[i];
      const { op, a, b } = outline;
      if (op === undefined ? args[a] !== args[b] : b >= args.length || (args[a]?.op !== op && args[b].op !== op))
        continue;
      if (!outline.pattern.matches(term, found)) continue;
      const exact = this.owner.specialise(outline, found);
      for (let j = 0; j < exact.length; j++) {
        const result = exact[j](term);
        if (result !== undefined) return result;
      }
    }
    return undefined;
  }
}

/** Applies an identity to the terms of one table. */
export class IdentityMatcher {
  /** By the operator at the top. */
  readonly rewrites = new Map<Operator, Outlines>();
  private readonly spellings = new Map<string, readonly (readonly Spelling[])[]>();
  private readonly instances = new Map<string, readonly Apply[]>();
  /** The identity must not rewrite its own left side while that is being compiled. */
  private isCompiling = false;

  /**
   * Statements are built in `scratch`. With `normal`, which must work on that table, left sides are matched as it leaves
   * them, and otherwise as they are written.
   */
  constructor(
    private readonly identity: Identity,
    private readonly table: TermTable,
    private readonly scratch: TermTable,
    private readonly normal?: (term: Term) => Term,
  ) {}

  /** Compiles the outlines, or throws a `ConfigurationError` if an equation could never apply. */
  prepare(): this {
    const { identity, scratch, normal } = this;
    const examples = examplesOf(identity, scratch, normal === undefined ? 1 : Number.POSITIVE_INFINITY);
    const [{ variables, equations }] = examples;
    if (normal === undefined) {
      for (let i = 0; i < equations.length; i++) this.addOutline(i, equations[i][0], variables);
      return this;
    }
    const results = examples.map(({ sorts }) => this.normalised(sorts, normal));
    for (const [i, { fault }] of results[0].entries()) {
      const isLive = results.some((result) => result[i]?.spellings.length > 0);
      if (fault !== undefined && !isLive) throw refusal(identity, fault);
    }
    for (const result of results) {
      for (const [i, { spellings }] of result.entries()) {
        for (const spelling of spellings) this.addOutline(i, spelling.left, spelling.variables);
      }
    }
    return this;
  }

  /** The outline's equation at the sorts of what it has found. */
  specialise(outline: Outline, found: readonly Term[]): readonly Apply[] {
    if (this.isCompiling) return [];
    const { places } = outline;
    let isSame = true;
    for (let i = 0; i < places.length; i++) isSame &&= places[i] < 0 || found[places[i]].sort === outline.sorts[i];
    if (isSame && outline.sorts.length > 0) return outline.exact;
    const sorts = places.map((place) => (place < 0 ? undefined : found[place].sort));
    const key = sorts.map((sort) => sort?.id).join();
    const own = `${outline.equation}:${key}`;
    let exact = this.instances.get(own);
    if (exact === undefined) {
      const spellings = this.spellings.get(key) ?? this.spell(sorts);
      this.spellings.set(key, spellings);
      exact = (spellings[outline.equation] ?? []).map((spelling) => this.compile(spelling));
      this.instances.set(own, exact);
    }
    outline.sorts = sorts;
    outline.exact = exact;
    return exact;
  }

  private addOutline(equation: number, left: Term, variables: readonly Term[]): void {
    const pattern = new Pattern(left, variables);
    const { parts } = pattern;
    // A variable may be there only to name a sort, such as that of a constant array. Another part then tells the sort.
    const places = variables.map((variable) => {
      const isTold = variables.some((other) => other.sort === variable.sort && parts.includes(other));
      return isTold ? parts.indexOf(variable) : parts.findIndex(({ sort }) => sort === variable.sort);
    });
    const rewrite = this.rewrites.get(left.op) ?? new Outlines(this);
    const { op, a, b } = pattern.filter;
    rewrite.outlines.push({ op, a, b, pattern, equation, places, sorts: [], exact: [] });
    this.rewrites.set(left.op, rewrite);
  }

  private compile(spelling: Spelling): Apply {
    const fault = faultOf(spelling);
    if (fault !== undefined) throw refusal(this.identity, fault);
    return compile(spelling, this.identity.when, this.table);
  }

  private spell(found: readonly (Sort | undefined)[]): Spelling[][] {
    const { identity, normal } = this;
    const sorts = new Map<SortPattern, SortPattern>();
    if (!found.every((sort, i) => sort === undefined || fitsSort(sortOfVariable(identity, i), sort, sorts))) return [];
    if (normal !== undefined) return this.normalised(sorts, normal).map(({ spellings }) => spellings);
    const variables = placeholders(identity, this.scratch, sorts);
    return equationsOf(identity, variables).map(([left, right]) =>
      left.args.length === 0 ? [] : [{ left, right, variables, operands: variables }],
    );
  }

  private normalised(sorts: SortAssignment, normal: (term: Term) => Term): Spellings[] {
    this.isCompiling = true;
    try {
      return spellingsOf(this.identity, this.scratch, sorts, normal);
    } finally {
      this.isCompiling = false;
    }
  }
}
