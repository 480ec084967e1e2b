// Backward rewriting, as in the algebraic verification of circuits: a polynomial in terms is expanded by replacing its
// newest term with that term's definition. Nothing that remains can contain that term, so what two sides of an
// equation share cancels before it is opened, and the work depends on how they differ and not on how deep they are.
import type { Budget, Term } from "@polysat/core";
import { bitAndOp, extractOp } from "../../language/basis.js";
import { extract } from "../../language/builders.js";
import { bitVecSort, widthOf } from "../../language/sort.js";
import { bitwiseForm, complementForm, definitionOf, membersOf, replaceMember } from "./definitions.js";
import { type Monomial, MonomialSum, multiple, type Polynomial, times } from "./polynomial.js";

/** What an expansion may do. */
export interface ExpansionOptions {
  /** It gives up after making so many monomials. */
  readonly effort: number;
  /** Whether a term may be replaced by its definition. Default: all may. */
  readonly opens?: (term: Term) => boolean;
  /** Whether slices are related to the terms they are cut from. */
  readonly relatesSlices?: boolean;
  /** For some terms, an older term that is their bitwise complement. */
  readonly complements?: ReadonlyMap<Term, Term>;
}

type Substitution = (factor: Term) => Polynomial | undefined;

const WORK_PER_MONOMIAL = 80;

/** One expansion of one polynomial modulo 2^width. */
export class Expansion {
  /** The monomials made so far. */
  spent = 0;
  /** Monomials by the newest term that is still to be looked at in them, and those terms by ascending id. */
  private readonly waiting = new Map<Term, MonomialSum>();
  private readonly agenda: Term[] = [];
  private readonly finished: MonomialSum;
  /** Terms from this id on have been looked at, or were made on the way. */
  private horizon = Number.POSITIVE_INFINITY;

  constructor(
    private readonly width: number,
    private readonly options: ExpansionOptions,
    private readonly budget: Budget,
  ) {
    this.finished = new MonomialSum(width);
  }

  /** A congruent polynomial in terms that cannot be opened, or undefined if that takes too much effort. */
  expand(polynomial: Polynomial): Polynomial | undefined {
    for (const monomial of polynomial) this.file(monomial);
    for (let term = this.agenda.pop(); term !== undefined; term = this.agenda.pop()) {
      let monomials: Polynomial | undefined = (this.waiting.get(term) as MonomialSum).monomials;
      this.waiting.delete(term);
      this.horizon = term.id;
      if (monomials.length === 0) continue;
      const opening = (this.options.opens?.(term) ?? true) ? this.opening(term) : undefined;
      const slicing = this.options.relatesSlices ? this.slicing(term, monomials, opening !== undefined) : undefined;
      if (slicing !== undefined) monomials = this.substitute(monomials, slicing);
      if (opening !== undefined && monomials !== undefined) monomials = this.substitute(monomials, opening);
      if (monomials === undefined || !this.afford(monomials.length)) return undefined;
      for (const monomial of monomials) this.file(monomial);
    }
    return this.finished.monomials;
  }

  private afford(monomials: number): boolean {
    this.spent += monomials;
    if (this.spent > this.options.effort) return false;
    this.budget.spend(monomials * (WORK_PER_MONOMIAL + this.width / 16));
    return true;
  }

  private file(monomial: Monomial): void {
    let next: Term | undefined;
    const consider = (term: Term): void => {
      if (term.id < this.horizon && term.value === undefined && (next === undefined || term.id > next.id)) next = term;
    };
    for (const factor of monomial.factors) {
      consider(factor);
      if (factor.op === bitAndOp) factor.args.forEach(consider);
      else if (factor.op === extractOp) consider(factor.args[0]);
    }
    (next === undefined ? this.finished : this.waitingFor(next)).add(monomial);
  }

  private waitingFor(term: Term): MonomialSum {
    let sum = this.waiting.get(term);
    if (sum === undefined) {
      sum = new MonomialSum(this.width);
      this.waiting.set(term, sum);
      this.agenda.splice(this.agenda.findLastIndex(({ id }) => id < term.id) + 1, 0, term);
    }
    return sum;
  }

  /** Replaces the term by its definition, as a factor and as a member of conjunctions. */
  private opening(term: Term): Substitution | undefined {
    const bitwise = bitwiseForm(term);
    if (bitwise !== undefined) {
      return (factor) =>
        factor === term || membersOf(factor).includes(term) ? replaceMember(factor, term, bitwise) : undefined;
    }
    const polynomial = this.exactDefinition(term);
    const complement = this.options.complements?.get(term);
    if (complement === undefined) return polynomial && ((factor) => (factor === term ? polynomial : undefined));
    const form = complementForm(complement);
    return (factor) => (membersOf(factor).includes(term) ? replaceMember(factor, term, form) : undefined);
  }

  /** A narrow term that wraps differs from its definition by an unknown multiple of its modulus. */
  private exactDefinition(term: Term): Polynomial | undefined {
    const definition = definitionOf(term);
    if (!definition?.wraps || widthOf(term) >= this.width) return definition?.polynomial;
    const wraps = term.table.fresh("wraps", bitVecSort(term.table, this.width));
    return [...definition.polynomial, ...multiple(1n << BigInt(widthOf(term)), wraps)];
  }

  /**
   * Cuts all slices of the term into common pieces. An opaque term is the sum of its pieces. One that will be opened
   * stays, and takes the place of its lowest piece.
   */
  private slicing(base: Term, monomials: Polynomial, willOpen: boolean): Substitution | undefined {
    const isSlice = (factor: Term): boolean => factor.op === extractOp && factor.args[0] === base;
    const slices = monomials.flatMap(({ factors }) => factors.filter(isSlice));
    if (slices.length === 0) return undefined;
    const ends = slices.flatMap(({ indices }) => [indices[1], indices[0] + 1]);
    const cuts = [...new Set([0, widthOf(base), ...ends])].sort((a, b) => a - b);
    const between = (low: number, end: number, scale: bigint): Monomial[] => {
      const sum: Monomial[] = [];
      for (let i = cuts.indexOf(low); cuts[i] < end; i++) {
        sum.push({ coefficient: scale << BigInt(cuts[i] - low), factors: [extract(base, cuts[i + 1] - 1, cuts[i])] });
      }
      return sum;
    };
    return (factor) => {
      if (factor === base) return willOpen ? undefined : between(0, widthOf(base), 1n);
      if (!isSlice(factor)) return undefined;
      const [high, low] = factor.indices;
      if (low > 0 || !willOpen) return between(low, high + 1, 1n);
      return [...multiple(1n, base), ...between(high + 1, widthOf(base), -1n << BigInt(high + 1))];
    };
  }

  private substitute(monomials: Polynomial, substitution: Substitution): Polynomial | undefined {
    const sum = new MonomialSum(this.width);
    for (const { coefficient, factors } of monomials) {
      const images = factors.map(substitution);
      let product: Polynomial = [{ coefficient, factors: factors.filter((_, i) => images[i] === undefined) }];
      for (const image of images) {
        if (image === undefined) continue;
        if (!this.afford(product.length * image.length * (1 + (factors.length >> 3)))) return undefined;
        const isPower = product.length > 1;
        product = times(product, image);
        if (isPower) product = new MonomialSum(this.width).addAll(product).monomials;
      }
      sum.addAll(product);
    }
    return sum.monomials;
  }
}
