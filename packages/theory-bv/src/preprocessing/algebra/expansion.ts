// Backward rewriting, as in the algebraic verification of circuits: a polynomial in terms is expanded by replacing its
// newest term with that term's definition. Nothing that remains can contain that term, so what two sides of an
// equation share cancels before it is opened, and the work depends on how they differ and not on how deep they are.
import type { Budget, Term } from "@polysat/core";
import type { Polynomial } from "../../algebra/polynomial.js";
import { Sum } from "../../algebra/sum.js";
import type { Variable } from "../../algebra/variable.js";
import { bitAndOp, extractOp } from "../../language/basis.js";
import { extract } from "../../language/builders.js";
import { widthOf } from "../../language/sort.js";
import {
  bitwiseForm,
  complementForm,
  definitionOf,
  type Multiple,
  membersOf,
  replaceMember,
  TermRing,
} from "./definitions.js";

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

function lengthOf(polynomial: Polynomial | undefined): number {
  return polynomial === undefined ? 1 : polynomial.size + Number(polynomial.constant !== 0n);
}

/** One expansion of one polynomial modulo 2^width. */
export class Expansion {
  /** The monomials made so far. */
  spent = 0;
  private readonly ring: TermRing;
  /** Monomials by the newest term that is still to be looked at in them, and those terms by ascending id. */
  private readonly waiting = new Map<Term, Sum<Variable>>();
  private readonly agenda: Term[] = [];
  private readonly finished: Sum<Variable>;
  /** Terms from this id on have been looked at, or were made on the way. */
  private horizon = Number.POSITIVE_INFINITY;

  constructor(
    private readonly width: number,
    private readonly options: ExpansionOptions,
    private readonly budget: Budget,
  ) {
    this.ring = new TermRing(width);
    this.finished = new Sum(width);
  }

  /** A congruent sum in terms that cannot be opened, or undefined if that takes too much effort. */
  expand(multiples: readonly Multiple[], constant = 0n): Sum<Variable> | undefined {
    const start = new Sum<Variable>(this.width);
    this.ring.sum(multiples, constant).addTo(start, 1n);
    this.file(start);
    for (let term = this.agenda.pop(); term !== undefined; term = this.agenda.pop()) {
      let sum = this.waiting.get(term);
      this.waiting.delete(term);
      this.horizon = term.id;
      if (sum === undefined || sum.size === 0) continue;
      const opening = (this.options.opens?.(term) ?? true) ? this.opening(term) : undefined;
      const slicing = this.options.relatesSlices ? this.slicing(term, sum, opening !== undefined) : undefined;
      if (slicing !== undefined) sum = this.substitute(sum, slicing);
      if (opening !== undefined && sum !== undefined) sum = this.substitute(sum, opening);
      if (sum === undefined || !this.afford(sum.length)) return undefined;
      this.file(sum);
    }
    return this.finished;
  }

  private afford(monomials: number): boolean {
    this.spent += monomials;
    if (this.spent > this.options.effort) return false;
    this.budget.spend(monomials * (WORK_PER_MONOMIAL + this.width / 16));
    return true;
  }

  private file({ coefficients, constant }: Sum<Variable>): void {
    coefficients.forEach((coefficient, monomial) => {
      const next = this.nextIn(monomial);
      (next === undefined ? this.finished : this.waitingFor(next)).add(monomial, coefficient);
    });
    this.finished.addConstant(constant);
  }

  private nextIn({ factors }: Variable): Term | undefined {
    let next: Term | undefined;
    const consider = (term: Term): void => {
      if (term.id < this.horizon && term.value === undefined && (next === undefined || term.id > next.id)) next = term;
    };
    for (const factor of factors) {
      const term = factor.term as Term;
      consider(term);
      if (term.op === bitAndOp) term.args.forEach(consider);
      else if (term.op === extractOp) consider(term.args[0]);
    }
    return next;
  }

  private waitingFor(term: Term): Sum<Variable> {
    let sum = this.waiting.get(term);
    if (sum === undefined) {
      sum = new Sum(this.width);
      this.waiting.set(term, sum);
      this.agenda.splice(this.agenda.findLastIndex(({ id }) => id < term.id) + 1, 0, term);
    }
    return sum;
  }

  /** Replaces the term by its definition, as a factor and as a member of conjunctions. */
  private opening(term: Term): Substitution | undefined {
    const complement = this.options.complements?.get(term);
    const form = bitwiseForm(term) ?? (complement && complementForm(complement));
    if (form !== undefined) {
      return (factor) =>
        factor === term || membersOf(factor).includes(term)
          ? this.ring.sum(replaceMember(factor, term, form))
          : undefined;
    }
    const polynomial = definitionOf(term, this.ring);
    return polynomial && ((factor) => (factor === term ? polynomial : undefined));
  }

  /**
   * Cuts all slices of the term into common pieces. An opaque term is the sum of its pieces. One that will be opened
   * stays, and takes the place of its lowest piece.
   */
  private slicing(base: Term, sum: Sum<Variable>, willOpen: boolean): Substitution | undefined {
    const isSlice = (factor: Term): boolean => factor.op === extractOp && factor.args[0] === base;
    const ends: number[] = [];
    for (const { factors } of sum.coefficients.keys()) {
      for (const { term } of factors) if (term && isSlice(term)) ends.push(term.indices[1], term.indices[0] + 1);
    }
    if (ends.length === 0) return undefined;
    const cuts = [...new Set([0, widthOf(base), ...ends])].sort((a, b) => a - b);
    const between = (low: number, end: number, scale: bigint): Multiple[] => {
      const pieces: Multiple[] = [];
      for (let i = cuts.indexOf(low); cuts[i] < end; i++) {
        pieces.push([scale << BigInt(cuts[i] - low), extract(base, cuts[i + 1] - 1, cuts[i])]);
      }
      return pieces;
    };
    return (factor) => {
      if (factor === base) return willOpen ? undefined : this.ring.sum(between(0, widthOf(base), 1n));
      if (!isSlice(factor)) return undefined;
      const [high, low] = factor.indices;
      if (low > 0 || !willOpen) return this.ring.sum(between(low, high + 1, 1n));
      return this.ring.sum([[1n, base], ...between(high + 1, widthOf(base), -1n << BigInt(high + 1))]);
    };
  }

  private substitute(sum: Sum<Variable>, substitution: Substitution): Sum<Variable> | undefined {
    const result = new Sum<Variable>(this.width).addConstant(sum.constant);
    for (const [monomial, coefficient] of sum.coefficients) {
      const kept: Variable[] = [];
      let product: Polynomial | undefined;
      for (const factor of monomial.factors) {
        const image = substitution(factor.term as Term);
        if (image === undefined) kept.push(factor);
        else if (!this.afford(lengthOf(product) * lengthOf(image) * (1 + (monomial.degree >> 3)))) return undefined;
        else product = product?.times(image) ?? image;
      }
      if (product === undefined) result.add(monomial, coefficient);
      else product.addTo(result, coefficient, kept, true);
    }
    return result;
  }
}
