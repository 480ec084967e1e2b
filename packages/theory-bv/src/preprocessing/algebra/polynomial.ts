import type { Term } from "@polysat/core";
import { isBitVec, widthOf } from "../../language/sort.js";

/** A coefficient times a product of terms, which are sorted by id. A term stands for its unsigned value, or 0 or 1. */
export interface Monomial {
  readonly coefficient: bigint;
  readonly factors: readonly Term[];
}

/** A sum of monomials over the integers. Like monomials need not be collected. */
export type Polynomial = readonly Monomial[];

export function constant(coefficient: bigint): Polynomial {
  return coefficient === 0n ? [] : [{ coefficient, factors: [] }];
}

/** A multiple of the value of a term. */
export function multiple(coefficient: bigint, term: Term): Polynomial {
  if (term.value === undefined) return [{ coefficient, factors: [term] }];
  return constant(coefficient * BigInt(term.value as bigint | boolean));
}

function isZeroOrOne(term: Term): boolean {
  return !isBitVec(term) || widthOf(term) === 1;
}

function mergeFactors(a: readonly Term[], b: readonly Term[]): readonly Term[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const merged: Term[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    if (a[i] === b[j] && isZeroOrOne(a[i])) i++;
    else merged.push(j === b.length || (i < a.length && a[i].id <= b[j].id) ? a[i++] : b[j++]);
  }
  return merged;
}

export function times(p: Polynomial, q: Polynomial): Polynomial {
  const product: Monomial[] = [];
  for (const a of p) {
    for (const b of q) {
      product.push({ coefficient: a.coefficient * b.coefficient, factors: mergeFactors(a.factors, b.factors) });
    }
  }
  return product;
}

/** A polynomial modulo 2^width with like monomials collected. Coefficients are signed, so −1 stays short. */
export class MonomialSum {
  private readonly byFactors = new Map<number | string, Monomial>();

  constructor(private readonly width: number) {}

  get size(): number {
    return this.byFactors.size;
  }

  get monomials(): Monomial[] {
    return [...this.byFactors.values()];
  }

  add({ coefficient, factors }: Monomial): this {
    let key: number | string = factors.length === 0 ? -1 : factors[0].id;
    for (let i = 1; i < factors.length; i++) key = `${key} ${factors[i].id}`;
    const total = BigInt.asIntN(this.width, coefficient + (this.byFactors.get(key)?.coefficient ?? 0n));
    if (total === 0n) this.byFactors.delete(key);
    else this.byFactors.set(key, { coefficient: total, factors });
    return this;
  }

  addAll(polynomial: Polynomial): this {
    for (const monomial of polynomial) this.add(monomial);
    return this;
  }
}
