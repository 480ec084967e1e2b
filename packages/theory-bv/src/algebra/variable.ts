import type { Term } from "@polysat/core";

/**
 * An unknown integer in [0, 2^width): the unsigned value of a term, or an exact product of such. Treating a product as
 * a variable of its own is the linear abstraction. A polynomial of any width may mention a variable of any width, so
 * zero extension and taking low bits need no new variable.
 */
export class Variable {
  /** The atomic variables of which this is the product, newest first. An atomic variable is its own only factor. */
  readonly factors: readonly Variable[];
  readonly key: string;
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
    this.key = this.factors.map((factor) => factor.id).join("*");
  }

  /** A new atomic variable. */
  static of(term: Term, id: number, width: number): Variable {
    return new Variable(id, width, term);
  }

  /** The one variable for a product of atomic variables, or undefined for the empty product. */
  static product(factors: readonly Variable[]): Variable | undefined {
    const [first, ...rest] = factors.toSorted((a, b) => b.id - a.id);
    return rest.reduce((product, factor) => product.extend(factor), first);
  }

  get degree(): number {
    return this.factors.length;
  }

  /** The factors that are left when those of `divisor` are taken away, or undefined if it does not divide this. */
  cofactors(divisor: Variable): Variable[] | undefined {
    let matched = 0;
    const rest = this.factors.filter((factor) => factor !== divisor.factors[matched] || ++matched === 0);
    return matched === divisor.degree ? rest : undefined;
  }

  /** Positive if this comes later in the order by degree, then by age. The order is compatible with multiplication. */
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
      product = new Variable(this.id, this.width + factor.width, undefined, [...this.factors, factor]);
      this.multiples.set(factor, product);
    }
    return product;
  }
}
