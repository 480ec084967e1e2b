// Terms to try a rewrite or a pass on. A condition that is too weak shows on terms that are almost like an example.
import { eq, ite, iteOp, type Operator, type Random, type Sort, SortError, subterms, type Term } from "@polysat/core";
import { bitVecFamily, extract, extractOp, signExtend, signExtendOp, widthOf, zeroExtend } from "@polysat/theory-bv";
import { sampleValue } from "../checking/interpretations.js";

/** The chance that a leaf is replaced at all its places, and that anything else changes at one place. */
const RENAMING = 0.25;
const MUTATION = 0.08;
/** Operators are applied blindly, and so many times at most until the sorts fit. */
const ATTEMPTS = 12;

/** Draws terms over the leaves of some examples. */
export class TermSource {
  private readonly leaves = new Map<Sort, Term[]>();
  private readonly operators: readonly Operator[];

  /** The `operators` that the examples have are drawn more often than the others. */
  constructor(
    examples: readonly Term[],
    operators: readonly Operator[],
    private readonly random: Random,
  ) {
    const parts = subterms(examples);
    for (const part of parts) {
      if (part.isVariable) this.leaves.set(part.sort, [...(this.leaves.get(part.sort) ?? []), part]);
    }
    const used = new Set(parts.map(({ op }) => op));
    const familiar = operators.filter((op) => used.has(op));
    this.operators = [...operators, ...familiar, ...familiar, ...familiar].filter((op) => op.indexCount === 0);
  }

  /** A term of the sort with at most so many levels of operators. */
  term(sort: Sort, depth: number): Term {
    const { random } = this;
    const hasConstants = sort.parameters.length === 0 && !sort.family.uninterpreted;
    if (hasConstants && random.chance(0.3)) return sort.table.constant(sort, sampleValue(sort, random));
    if (depth === 0 || random.chance(0.35)) return this.variable(sort);
    const inner = (): Term => this.term(sort, depth - 1);
    if (random.chance(0.12)) return ite(this.term(sort.table.bool, depth - 1), inner(), inner());
    if (sort.family === bitVecFamily && random.chance(0.25)) return this.extended(inner());
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const term = this.application(
        random.pick(this.operators),
        depth - 1,
        sort === sort.table.bool ? undefined : sort,
      );
      if (term?.sort === sort) return term;
    }
    return inner();
  }

  /** An application of the operator, unless the arguments that were drawn do not fit. */
  application(op: Operator, depth: number, sort = this.random.pick([...this.leaves.keys()])): Term | undefined {
    const { random } = this;
    const arity = op.maxArity > op.minArity ? Math.max(op.minArity, random.pick([2, 2, 2, 3])) : op.minArity;
    const isMixed = random.chance(0.3);
    const sortAt = (i: number): Sort => (isMixed && i > 0 ? random.pick([...this.leaves.keys()]) : sort);
    const args = Array.from({ length: arity }, (_, i) => this.term(sortAt(i), depth));
    if (op === iteOp) return ite(this.term(sort.table.bool, depth), args[0], this.term(sort, depth));
    const indices = Array.from({ length: op.indexCount }, () => random.below(sort.indices[0] ?? 4)).sort(
      (a, b) => b - a,
    );
    return attempt(() => sort.table.apply(op, args, indices, op.qualified ? sort : undefined));
  }

  /** The example with a few leaves replaced everywhere, and a few leaves, operators, indices or orders at one place. */
  nearMiss(example: Term): Term {
    const { random } = this;
    const renamed = new Map<Term, Term>();
    const parts = subterms([example]);
    for (const part of parts) {
      if (part.args.length > 0 || !random.chance(RENAMING)) continue;
      renamed.set(part, this.term(part.sort, part.isVariable ? 1 : 0));
    }
    // A large example is shared, and would take too long to walk as a tree.
    const images = new Map<Term, Term>();
    const visit = (term: Term): Term => {
      const { op, sort, indices, table } = term;
      if (term.args.length === 0) return random.chance(MUTATION) ? this.term(sort, 1) : (renamed.get(term) ?? term);
      const args = term.args.map((arg) => images.get(arg) ?? visit(arg));
      if (random.chance(MUTATION)) {
        const position = random.below(args.length);
        args[position] = this.idlyWrapped(args[position]);
      }
      let image: Term | undefined;
      if (random.chance(MUTATION)) image = attempt(() => table.rebuild(term, args.toReversed()));
      else if (random.chance(indices.length > 0 ? 2 * MUTATION : MUTATION)) {
        const shift = random.pick([-1, 1]);
        const moved = indices.map((index) => index + shift);
        for (let i = 0; i < ATTEMPTS && image?.sort !== sort; i++) {
          image = attempt(() => table.apply(indices.length > 0 ? op : random.pick(this.operators), args, moved));
        }
      }
      if (image?.sort !== sort) image = table.rebuild(term, args);
      if (random.chance(0.7)) images.set(term, image);
      return image;
    };
    return visit(example);
  }

  /** A conjunct for a goal: often an equation, as passes look for those. */
  formula(): Term {
    const sort = this.random.pick([...this.leaves.keys()]);
    return this.random.chance(0.4) ? eq(this.term(sort, 1), this.term(sort, 2)) : this.term(sort.table.bool, 3);
  }

  private variable(sort: Sort): Term {
    const variables = this.leaves.get(sort) ?? [sort.table.variable(`s${sort.id}`, sort)];
    this.leaves.set(sort, variables);
    return this.random.pick(variables);
  }

  /** The term under an operator that does nothing. Builders leave those out, but a script may have them. */
  private idlyWrapped(term: Term): Term {
    const { table, sort } = term;
    const { random } = this;
    if (sort.family === bitVecFamily && random.chance(0.6)) {
      if (random.chance(0.3)) return table.apply(extractOp, [term], [widthOf(term) - 1, 0]);
      return table.apply(signExtendOp, [term], [0]);
    }
    const op = random.pick(this.operators);
    const wrapped = op.minArity <= 1 && op.maxArity > 1 ? attempt(() => table.apply(op, [term])) : undefined;
    return wrapped?.sort === sort ? wrapped : term;
  }

  /** A slice of the word, extended to its width again. */
  private extended(word: Term): Term {
    const { random } = this;
    const width = widthOf(word);
    const kept = random.pick([Math.ceil(width / 2), 1 + random.below(width)]);
    const low = random.pick([0, 0, width - kept]);
    return random.pick([zeroExtend, zeroExtend, signExtend])(extract(word, low + kept - 1, low), width - kept);
  }
}

function attempt(build: () => Term): Term | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof SortError) return undefined;
    throw error;
  }
}
