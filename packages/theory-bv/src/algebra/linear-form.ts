import type { Term } from "@polysat/core";
import { addOp, bitNotOp, concatOp, extractOp, mulOp } from "../language/basis.js";
import { bitNot, constantLike, constantValue, mul } from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { Sum } from "./sum.js";

/** A term with a non-zero coefficient, which is read as signed. */
export interface Summand {
  readonly term: Term;
  readonly coefficient: bigint;
}

/** t, if the term is t shifted left by a constant, which is then the width of its second argument. */
export function shiftedOperand({ op, args, sort }: Term): Term | undefined {
  if (op !== concatOp || args.length !== 2 || args[1].value !== 0n || args[0].op !== extractOp) return undefined;
  return args[0].indices[1] === 0 && args[0].args[0].sort === sort ? args[0].args[0] : undefined;
}

/** Whether a linear form can look inside the term. */
export function isLinear(term: Term): boolean {
  if (term.op === mulOp) return term.args[0].value !== undefined;
  return term.op === addOp || term.op === bitNotOp || shiftedOperand(term) !== undefined;
}

/** A sum whose unknowns are terms of one width, which it can open and write back as a term. */
export class LinearForm extends Sum<Term> {
  /** The form 0, at the width of `like`. */
  constructor(private readonly like: Term) {
    super(widthOf(like));
  }

  /** The summands by the ids of their terms. */
  get summands(): Summand[] {
    const summands: Summand[] = [];
    for (const [term, coefficient] of this.totals) summands.push({ term, coefficient });
    return summands.sort((a, b) => a.term.id - b.term.id);
  }

  /** Adds a multiple of a term. A constant factor of the term joins the coefficient. */
  override add(term: Term, coefficient: bigint): this {
    const value = constantValue(term);
    if (value !== undefined) return this.addConstant(coefficient * value);
    const factor = term.op === mulOp ? constantValue(term.args[0]) : undefined;
    return factor === undefined ? super.add(term, coefficient) : this.add(term.args[1], coefficient * factor);
  }

  /**
   * Replaces the newest linear term of at most `widest` arguments by its parts, and returns it. Nothing else in the
   * form can contain that term, so a shared subsum is opened once, and only after it had its chance to cancel whole.
   */
  openNewest(widest: number): Term | undefined {
    let newest: Term | undefined;
    for (const term of this.totals.keys()) {
      if ((newest === undefined || term.id > newest.id) && term.args.length <= widest && isLinear(term)) newest = term;
    }
    if (newest === undefined) return undefined;
    const coefficient = this.coefficientOf(newest);
    this.totals.delete(newest);
    if (newest.op === addOp) for (const arg of newest.args) this.add(arg, coefficient);
    else if (newest.op === bitNotOp) this.add(newest.args[0], -coefficient).addConstant(-coefficient);
    else this.add(shiftedOperand(newest) as Term, coefficient << BigInt(widthOf(newest.args[1])));
    return newest;
  }

  /** How many coefficients are neither 1 nor −1. */
  countScaled(): number {
    let count = 0;
    for (const coefficient of this.totals.values()) if (coefficient !== 1n && coefficient !== -1n) count++;
    return count;
  }

  /** Whether some coefficient is positive and some is negative. */
  hasBothSigns(): boolean {
    let negatives = 0;
    for (const coefficient of this.totals.values()) if (coefficient < 0n) negatives++;
    return negatives > 0 && negatives < this.size;
  }

  toTerm(): Term {
    return sumOf(this.like, this.constant, this.summands);
  }
}

/** The sum of a constant and summands in their order, at the width of `like`. */
export function sumOf(like: Term, constant: bigint, summands: readonly Summand[]): Term {
  if (constant === -1n && summands.length === 1 && summands[0].coefficient === -1n) return bitNot(summands[0].term);
  const parts = summands.map(({ term, coefficient }) =>
    coefficient === 1n ? term : mul(constantLike(like, coefficient), term),
  );
  if (constant !== 0n || parts.length === 0) parts.unshift(constantLike(like, constant));
  return parts.length === 1 ? parts[0] : like.table.apply(addOp, parts);
}
