// An identity is matched in two steps: an outline finds a candidate, and then the statement at just the candidate's
// sorts, compiled once, has to match exactly.
import type { Rewrite } from "../interfaces/preprocess.js";
import type { Operator } from "../terms/operator.js";
import type { Sort } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import type { TermTable } from "../terms/term-table.js";
import type { Identity } from "./identity.js";
import { Outline } from "./outline.js";
import { compile, type Spelling } from "./pattern.js";
import { fitsSort, type SortAssignment, type SortPattern } from "./sort-pattern.js";
import { type Spellings, spellingsOf } from "./spellings.js";
import { equationsOf, examplesOf, placeholders, refusal, type Scratch, sortOfVariable } from "./statement.js";

type Apply = Rewrite["apply"];

/** An equation at the sorts that the variables have in some candidates. */
interface Instance {
  readonly sorts: readonly (Sort | undefined)[];
  readonly spellings: readonly Apply[];
}

/** The outlines of left sides as they are written depend on nothing else, so all solvers share them. */
const writtenOutlines = new WeakMap<Identity, readonly Outline[]>();

function outlinesAsWritten(identity: Identity, scratch: Scratch): readonly Outline[] {
  const known = writtenOutlines.get(identity);
  if (known !== undefined) return known;
  const { variables, equations } = scratch.sampleOf(identity);
  const outlines: Outline[] = [];
  for (let i = 0; i < equations.length; i++) outlines.push(new Outline(i, equations[i][0], variables));
  writtenOutlines.set(identity, outlines);
  return outlines;
}

/** The equations of an identity that have one operator at the top. */
export class Equations {
  readonly outlines: Outline[] = [];
  /** By outline: the instance for its latest candidate. */
  private readonly latest: Instance[] = [];
  private readonly found: Term[] = [];

  constructor(
    readonly op: Operator,
    private readonly owner: IdentityMatcher,
  ) {}

  apply(term: Term): Term | undefined {
    const { outlines, found } = this;
    for (let i = 0; i < outlines.length; i++) {
      const result = outlines[i].matches(term, found) ? this.applyExactly(i, term) : undefined;
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private applyExactly(position: number, term: Term): Term | undefined {
    const { found, owner } = this;
    if (owner.isCompiling) return undefined;
    const { places, equation } = this.outlines[position];
    let instance = this.latest[position];
    let isSame = instance !== undefined;
    for (let i = 0; isSame && i < places.length; i++)
      isSame = places[i] < 0 || found[places[i]].sort === instance.sorts[i];
    if (!isSame) {
      const sorts = places.map((place) => (place < 0 ? undefined : found[place].sort));
      instance = owner.instanceOf(equation, sorts);
      this.latest[position] = instance;
    }
    for (let i = 0; i < instance.spellings.length; i++) {
      const result = instance.spellings[i](term);
      if (result !== undefined) return result;
    }
    return undefined;
  }
}

/** Applies an identity to the terms of one table. */
export class IdentityMatcher {
  /** The identity must not rewrite its own left side while that is being compiled. */
  isCompiling = false;
  /** One for each operator at the top. */
  readonly rewrites: Equations[] = [];
  private instances: Map<string, Instance> | undefined = undefined;

  /**
   * Left sides are matched as `normal` leaves them, which must work on the scratch table, or else as they are written.
   * Throws a `ConfigurationError` if an equation could never apply.
   */
  constructor(
    private readonly identity: Identity,
    private readonly table: TermTable,
    private readonly scratch: Scratch,
    private readonly normal?: (term: Term) => Term,
  ) {
    const outlines = normal === undefined ? outlinesAsWritten(identity, scratch) : this.outlinesAsRewritten(normal);
    for (let i = 0; i < outlines.length; i++) {
      const { op } = outlines[i].left;
      let position = 0;
      while (position < this.rewrites.length && this.rewrites[position].op !== op) position++;
      if (position === this.rewrites.length) this.rewrites.push(new Equations(op, this));
      this.rewrites[position].outlines.push(outlines[i]);
    }
  }

  apply(term: Term): Term | undefined {
    return this.rewrites.find(({ op }) => op === term.op)?.apply(term);
  }

  instanceOf(equation: number, sorts: readonly (Sort | undefined)[]): Instance {
    const key = `${equation}:${sorts.map((sort) => sort?.id)}`;
    this.instances ??= new Map();
    let instance = this.instances.get(key);
    if (instance === undefined) {
      const spellings = this.spell(equation, sorts).map((each) => compile(each, this.identity.when, this.table));
      instance = { sorts, spellings };
      this.instances.set(key, instance);
    }
    return instance;
  }

  private outlinesAsRewritten(normal: (term: Term) => Term): Outline[] {
    const examples = examplesOf(this.identity, this.scratch.table, Number.POSITIVE_INFINITY);
    const results = examples.map(({ sorts }) => this.normalised(sorts, normal));
    for (const [i, { fault }] of results[0].entries()) {
      const isLive = results.some((result) => result[i]?.spellings.length > 0);
      if (fault !== undefined && !isLive) throw refusal(this.identity, fault);
    }
    const rewritten = results.flatMap((result) =>
      result.flatMap(({ spellings }, i) => spellings.map(({ left, variables }) => new Outline(i, left, variables))),
    );
    // At some other sort, the rewriter may leave alone what it changes at the examples.
    const [{ variables, equations }] = examples;
    const written = equations.map(([left], i) => new Outline(i, left, variables));
    return [...rewritten, ...written.filter(({ left }) => left.args.length > 0)];
  }

  private spell(equation: number, found: readonly (Sort | undefined)[]): readonly Spelling[] {
    const { identity, normal } = this;
    const sorts = new Map<SortPattern, SortPattern>();
    if (!found.every((sort, i) => sort === undefined || fitsSort(sortOfVariable(identity, i), sort, sorts))) return [];
    if (normal !== undefined) return this.normalised(sorts, normal)[equation]?.spellings ?? [];
    const variables = placeholders(identity, this.scratch.table, sorts);
    const sides = equationsOf(identity, variables)[equation];
    // At the narrowest sorts, a builder may have dropped the operation.
    if (sides === undefined || sides[0].args.length === 0) return [];
    return [{ left: sides[0], right: sides[1], variables, operands: variables }];
  }

  private normalised(sorts: SortAssignment, normal: (term: Term) => Term): Spellings[] {
    this.isCompiling = true;
    try {
      return spellingsOf(this.identity, this.scratch.table, sorts, normal);
    } finally {
      this.isCompiling = false;
    }
  }
}
