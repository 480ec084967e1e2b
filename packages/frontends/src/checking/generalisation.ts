// A step seldom depends on the whole of its terms: (a·b + c) − c = a·b holds whatever stands for a·b. So the provers get a
// copy with variables for such parts. It is smaller, and all steps of one shape have the same copy, which is proved once.
import {
  eqOp,
  Model,
  notOp,
  type Operator,
  postOrder,
  type Sort,
  type SortFamily,
  type Term,
  TermTable,
  type Vocabulary,
} from "@polysat/core";
import { lshrOp, mulOp, shlOp, udivOp, uremOp } from "@polysat/theory-bv";
import { type Claim, denialOf } from "./claim.js";

/** How far down a claim is searched for the terms that its sides share. */
const DEEPEST = 8;

/** The parts of a claim that may share terms: the two sides of a lone equation, or else its premises and each literal. */
function sidesOf({ given, oneOf }: Claim): (readonly Term[])[] {
  if (given.length === 0 && oneOf.length === 1 && oneOf[0].op === eqOp) return oneOf[0].args.map((side) => [side]);
  return [given, ...oneOf.map((literal) => [literal.op === notOp ? literal.args[0] : literal])];
}

/** The terms to keep the operators of: those above the shared terms, and `slack` levels from those down. */
function skeletonOf(claim: Claim, slack: number): Set<Term> {
  const sides = sidesOf(claim);
  const reaching = new Map<Term, number>();
  for (const side of sides) {
    const reached = new Set(side);
    for (let depth = 0, level = side; depth < DEEPEST; depth++) {
      level = level.flatMap(({ args }) => args).filter((arg) => !reached.has(arg) && reached.add(arg));
    }
    for (const term of reached) reaching.set(term, (reaching.get(term) ?? 0) + 1);
  }
  const kept = new Set<Term>();
  // Arguments have lower ids, so each term comes after all that use it.
  const levelsLeft = new Map(sides.flat().map((root) => [root, Number.POSITIVE_INFINITY]));
  for (const [term, count] of [...reaching].sort(([a], [b]) => b.id - a.id)) {
    const left = Math.min(levelsLeft.get(term) ?? 0, count > 1 ? slack : Number.POSITIVE_INFINITY);
    if (left === 0) continue;
    kept.add(term);
    for (const arg of term.args) levelsLeft.set(arg, Math.max(levelsLeft.get(arg) ?? 0, left - 1));
  }
  for (const literal of claim.oneOf) if (!reaching.has(literal)) kept.add(literal);
  return kept;
}

/** For a claim, which of its terms become variables. */
export type Cut = (claim: Claim) => (term: Term) => boolean;

function belowShared(slack: number): Cut {
  return (claim) => {
    const kept = skeletonOf(claim, slack);
    return (term) => !kept.has(term);
  };
}

function isNonlinear({ op, args }: Term): boolean {
  if (op === mulOp) return args.every(({ value }) => value === undefined);
  return (op === udivOp || op === uremOp || op === shlOp || op === lshrOp) && args[1].value === undefined;
}

/** Keeps the whole claim. */
export const EXACT: Cut = () => () => false;

/** In the order to try them. Steps on polynomials often take products and quotients for variables, as the third does. */
export const CUTS: readonly Cut[] = [belowShared(0), belowShared(2), () => isNonlinear, EXACT];

/** A claim in the provers' terms. If it holds, so does the original. */
export interface Generalisation {
  /** Its models are the counterexamples. */
  readonly denial: Term;
  /** The values that a model of the denial suggests for the original's symbols. They need not refute that. */
  original(model: Model): Model;
}

/** Copies claims into a table of its own. What the vocabularies lack becomes a declared sort or function. */
export class Generaliser {
  readonly table = new TermTable();
  private readonly operators: ReadonlySet<Operator>;
  private readonly families: ReadonlySet<SortFamily>;
  private readonly sorts = new Map<Sort, Sort>();
  /** By rank. Each copy takes them in order, so copies that differ only in names are the same term. */
  private readonly symbols = new Map<string, Operator[]>();

  constructor(vocabularies: readonly Vocabulary[]) {
    this.operators = new Set(vocabularies.flatMap(({ operators }) => operators));
    this.families = new Set(vocabularies.flatMap(({ sorts }) => sorts));
  }

  generalise(given: Claim, cut: Cut): Generalisation {
    const claim = { given: given.given.map(this.expanded), oneOf: given.oneOf.map(this.expanded) };
    const isCut = cut(claim);
    const images = new Map<Term, Term>();
    const functions = new Map<Operator, Map<string, Operator>>();
    const taken = new Map<string, number>();
    const nextSymbol = (domain: readonly Sort[], range: Sort): Operator => {
      const rank = [range, ...domain].map(({ id }) => id).join();
      const index = taken.get(rank) ?? 0;
      taken.set(rank, index + 1);
      const pool = this.symbols.get(rank) ?? [];
      this.symbols.set(rank, pool);
      pool[index] ??= this.table.declareFunction(`v${index}`, domain, range);
      return pool[index];
    };
    const copy = (term: Term): Term => {
      const { op, table, value } = term;
      const sort = this.sortOf(term.sort);
      if (value !== undefined && sort.family === term.sort.family) return this.table.constant(sort, value);
      if (value !== undefined || term.isVariable || isCut(term)) return this.table.apply(nextSymbol([], sort), []);
      const args = term.args.map((arg) => images.get(arg) as Term);
      if (this.operators.has(op)) {
        return this.table.apply(op, args, table.bigIndices(term.indices), op.qualified ? sort : undefined);
      }
      const domain = args.map((arg) => arg.sort);
      const instance = `${term.indices}/${sort.id}/${domain.map(({ id }) => id)}`;
      const instances = functions.get(op) ?? new Map<string, Operator>();
      const symbol = instances.get(instance) ?? nextSymbol(domain, sort);
      functions.set(op, instances.set(instance, symbol));
      return this.table.apply(symbol, args);
    };
    const isDone = (term: Term): boolean => {
      if (!images.has(term) && isCut(term)) images.set(term, copy(term));
      return images.has(term);
    };
    const image = (root: Term): Term => {
      postOrder(root, isDone, (term) => images.set(term, copy(term)));
      return images.get(root) as Term;
    };
    const denial = denialOf({ given: claim.given.map(image), oneOf: claim.oneOf.map(image) });
    return { denial, original: (model) => this.original(model, images) };
  }

  private original(model: Model, images: ReadonlyMap<Term, Term>): Model {
    const finite = [...this.sorts].filter(([sort, copy]) => sort.family.uninterpreted && model.universes.has(copy));
    const original = new Model(new Map(finite.map(([sort, copy]) => [sort, model.universes.get(copy) ?? []])));
    const isFaithful = ({ sort }: Term): boolean => String(this.sortOf(sort)) === String(sort);
    for (const [term, image] of images) {
      if (term.op.rank === undefined || ![term, ...term.args].every(isFaithful)) continue;
      if (term.isVariable) original.assign(term, model.evaluate(image));
      else if (image.args.length > 0) {
        const point = image.args.map((arg) => model.evaluate(arg));
        original.assignAt(term.op, point, model.evaluate(image));
      }
    }
    return original;
  }

  private sortOf(sort: Sort): Sort {
    let copy = this.sorts.get(sort);
    if (copy === undefined) {
      const { table } = this;
      const parameters = sort.parameters.map((parameter) => this.sortOf(parameter));
      const isKnown = sort.family.uninterpreted || this.families.has(sort.family);
      copy = isKnown ? table.sort(sort.family, sort.bigIndices, parameters) : table.sort(table.declareSort(`?${sort}`));
      this.sorts.set(sort, copy);
    }
    return copy;
  }

  /** The term without the derived operators that the provers do not know. */
  private readonly expanded = (root: Term): Term => {
    const images = new Map<Term, Term>();
    const image = (term: Term): Term => images.get(term) ?? term;
    const expand = (term: Term): void => {
      const rebuilt = term.table.rebuild(term, term.args.map(image));
      const expansion = this.operators.has(term.op) ? undefined : term.op.expand?.(rebuilt);
      images.set(term, expansion === undefined ? rebuilt : this.expanded(expansion));
    };
    postOrder(root, (term) => !term.hasDerived || images.has(term), expand);
    return image(root);
  };
}
