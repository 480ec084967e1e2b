import type { Budget } from "@polysat/core";
import type { Because, Fact } from "../algebra/fact.js";
import type { Monomials, Variable } from "../algebra/monomials.js";
import { Polynomial, PolynomialBuilder } from "../algebra/polynomial.js";

/** What a variable equals, and why. */
export interface Definition {
  readonly polynomial: Polynomial;
  readonly because: Because;
}

/** Solved equations. No definition mentions a defined variable. */
export class Substitution {
  readonly definitions = new Map<Variable, Definition>();
  /** For each free variable, the defined ones that may mention it. */
  private readonly dependents = new Map<Variable, Set<Variable>>();

  constructor(
    private readonly monomials: Monomials,
    private readonly budget: Budget,
  ) {}

  /** How many definitions would change if the variable were defined. */
  dependentsOf(variable: Variable): number {
    return this.dependents.get(variable)?.size ?? 0;
  }

  /** The definition must mention neither the variable nor a defined one. */
  define(variable: Variable, definition: Definition): void {
    this.store(variable, definition);
    for (const dependent of this.dependents.get(variable) ?? []) {
      this.store(dependent, this.apply(this.definitions.get(dependent) as Definition));
    }
    this.dependents.delete(variable);
  }

  /** The fact or definition without defined variables. */
  apply<Item extends Definition | Fact>(item: Item): Item {
    const { monomials, definitions } = this;
    const { polynomial } = item;
    this.budget.spend(3 + 3 * polynomial.size);
    if (!monomials.variablesOf(polynomial).some((variable) => definitions.has(variable))) return item;
    const result = new PolynomialBuilder();
    const because = [item.because];
    result.add(undefined, polynomial.constant);
    polynomial.monomials.forEach((monomial, i) => {
      const factors = monomials.factors(monomial);
      const used = factors.flatMap((factor) => definitions.get(factor) ?? []);
      const zero = used.find((definition) => definition.polynomial.size === 0 && definition.polynomial.constant === 0n);
      for (const definition of zero === undefined ? used : [zero]) because.push(definition.because);
      if (zero !== undefined) return;
      const free = factors.filter((factor) => !definitions.has(factor));
      let product = free.length === 0 ? Polynomial.constant(1n) : Polynomial.of(monomials.product(free));
      for (const definition of used) product = monomials.multiply(product, definition.polynomial);
      this.budget.spend(60 + 40 * product.size);
      result.addAll(product, polynomial.coefficients[i]);
    });
    return { ...item, polynomial: result.build(), because };
  }

  private store(variable: Variable, definition: Definition): void {
    this.definitions.set(variable, definition);
    for (const free of this.monomials.variablesOf(definition.polynomial)) {
      this.dependents.set(free, (this.dependents.get(free) ?? new Set<Variable>()).add(variable));
    }
  }
}
