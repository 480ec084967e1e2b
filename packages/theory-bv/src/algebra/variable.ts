import type { Term } from "@polysat/core";

/**
 * An unknown integer in [0, 2^width): the unsigned value of a term, or an exact product of such. Treating a product as
 * a variable of its own is the linear abstraction. A polynomial of any width may mention a variable of any width, so
 * zero extension and taking low bits need no new variable.
 */
export class Variable {
  /** The atomic variables of which this is the product, newest first. An atomic variable is its own only factor. */
  readonly factors: readonly Variable[];
  private cachedKey: string | undefined;
  /** The products of this with one more factor that is no older, by that factor. */
  private multiples: Map<Variable, Variable> | undefined;

  private constructor(
    /** Orders the atomic variables by age. A product has the id of its first factor. */
    readonly id: number,
    readonly width: number,
    /** Defined exactly for atomic variables. */
    readonly term: Term | undefined,
    factors?: readonly Variable[],
  ) {
    this.factors = factors ?? [this];
  }

  /** A new atomic variable. Those that meet in a polynomial must have different ids. @internal */
  static of(term: Term, id: number, width: number): Variable {
    return new Variable(id, width, term);
  }

  /**
   * The one variable for the product of two lists of atomic variables, each newest first; undefined for the empty
   * product. With `reducesBits`, a variable of one bit counts once, since b·b is b.
   * @internal
   */
  static product(a: readonly Variable[], b: readonly Variable[] = [], reducesBits = false): Variable | undefined {
    let product: Variable | undefined;
    for (let i = a.length - 1, j = b.length - 1; i >= 0 || j >= 0; ) {
      const factor = j < 0 || (i >= 0 && a[i].id <= b[j].id) ? a[i--] : b[j--];
      if (product === undefined) product = factor;
      else if (!reducesBits || factor.width > 1 || factor !== product.factors[0]) product = product.extend(factor);
    }
    return product;
  }

  /** Equal exactly for equal variables. @internal */
  get key(): string {
    this.cachedKey ??= this.factors.map((factor) => factor.id).join("*");
    return this.cachedKey;
  }

  /** The number of its factors. */
  get degree(): number {
    return this.factors.length;
  }

  /**
   * The factors that are left when those of `divisor` are taken away, or undefined if it does not divide this.
   * @internal
   */
  cofactors(divisor: Variable): Variable[] | undefined {
    let matched = 0;
    const rest = this.factors.filter((factor) => factor !== divisor.factors[matched] || ++matched === 0);
    return matched === divisor.degree ? rest : undefined;
  }

  /**
   * Positive if this comes later in the order by degree, then by age. The order is compatible with multiplication.
   * @internal
   */
  compare(other: Variable): number {
    if (this === other) return 0;
    if (this.degree !== other.degree) return this.degree - other.degree;
    let i = 0;
    while (this.factors[i] === other.factors[i]) i++;
    return this.factors[i].id - other.factors[i].id;
  }

  private extend(factor: Variable): Variable {
    this.multiples ??= new Map();
    let product = this.multiples.get(factor);
    if (product === undefined) {
      product = new Variable(factor.id, this.width + factor.width, undefined, [factor, ...this.factors]);
      this.multiples.set(factor, product);
    }
    return product;
  }
}
