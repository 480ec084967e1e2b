// Prime fields, by Gaussian elimination. A product is an unknown until one of its factors is known. That decides linear
// constraints in any field, and everything in a tiny one. Elsewhere it guesses a few values for a factor, or gives up.
import {
  type Budget,
  eq,
  eqOp,
  type FinalCheck,
  type Literal,
  not,
  type Plugin,
  plugin,
  ServicesToken,
  type Term,
  type Theory,
  type TheoryContext,
  TheoryContextToken,
  TheoryToken,
  type UndoableStack,
  VocabularyToken,
} from "polysat/core";
import {
  addOp,
  element,
  fieldFamily,
  fieldVocabulary,
  modulo,
  mulOp,
  negOp,
  power,
  primeOf,
} from "./field-language.js";

/** The values that are tried one by one. A field with no more is searched completely. */
const SMALL_VALUES = [0n, 1n, 2n, 3n, 4n, 5n, 6n];

/** A sum of unknowns with their coefficients, where that of 1 is the constant part, and the literals that it rests on. */
interface Row {
  readonly sum: ReadonlyMap<Term | 1, bigint>;
  readonly reasons: ReadonlySet<Literal>;
}

function row(entries: [Term | 1, bigint][], reasons: Iterable<Literal> = []): Row {
  return { sum: new Map(entries.filter(([, coefficient]) => coefficient !== 0n)), reasons: new Set(reasons) };
}

/** a + factor · b. */
function combine(a: Row, factor: bigint, b: Row, prime: bigint): Row {
  const sum = new Map(a.sum);
  for (const [key, coefficient] of b.sum) sum.set(key, modulo((sum.get(key) ?? 0n) + factor * coefficient, prime));
  return row([...sum], [...a.reasons, ...b.reasons]);
}

const unknownOf = ({ sum }: Row): Term | undefined => [...sum.keys()].find((key) => key !== 1);
const is = (term: Term, value: bigint): Term => eq(term, element(term.sort, value));

class FiniteFields implements Theory {
  readonly sorts = [fieldFamily];
  private readonly rows = new Map<Term, Row>();
  private readonly products: Term[] = [];
  private readonly assignments: UndoableStack<{ equation: Term; holds: boolean; literal: Literal }>;
  /** For each eliminated unknown, a row that is zero, in which it has the coefficient 1 and no earlier one occurs. */
  private pivots = new Map<Term, Row>();

  constructor(
    private readonly context: TheoryContext,
    private readonly budget: Budget,
  ) {
    this.assignments = context.trail.stack();
  }

  claims({ op }: Term): boolean {
    return op === addOp || op === mulOp || op === negOp;
  }

  register(term: Term): void {
    if (term.op === eqOp) return;
    const { op, args, value } = term;
    const prime = primeOf(term.sort);
    if (value !== undefined) this.rows.set(term, row([[1, value as bigint]]));
    else if (op === addOp) this.rows.set(term, combine(this.rowOf(args[0]), 1n, this.rowOf(args[1]), prime));
    else if (op === negOp) this.rows.set(term, combine(row([]), -1n, this.rowOf(args[0]), prime));
    else {
      this.rows.set(term, row([[term, 1n]]));
      const values = SMALL_VALUES.filter((small) => small < prime).map((small) => is(term, small));
      if (prime <= SMALL_VALUES.length) this.context.lemma(values, "some-element");
    }
    if (op !== mulOp) return;
    this.products.push(term);
    this.context.lemma([not(is(term, 0n)), ...args.map((factor) => is(factor, 0n))], "zero-product");
  }

  assigned(equation: Term, holds: boolean, literal: Literal): void {
    if (equation.op === eqOp) this.assignments.push({ equation, holds, literal });
  }

  finalCheck(): FinalCheck {
    const contradiction = this.eliminate();
    if (contradiction !== undefined) {
      this.context.conflict([...contradiction.reasons], "elimination");
      return "progressed";
    }
    const wrong = this.products.find(
      (term) =>
        this.value(term) !==
        mulOp.evaluate(
          term.args.map((factor) => this.value(factor)),
          term,
        ),
    );
    if (wrong !== undefined) return this.guess(wrong.args[0]);
    const clash = this.assignments.items.some(
      ({ equation: { args }, holds }) => !holds && this.value(args[0]) === this.value(args[1]),
    );
    return clash ? "gave-up" : "consistent";
  }

  // An unknown that is left free gets a scrambled value, so that two sums rarely meet unless they have to.
  value(term: Term): bigint {
    const prime = primeOf(term.sort);
    let total = 0n;
    for (const [key, coefficient] of this.reduce(this.rowOf(term), prime).sum) {
      total += coefficient * (key === 1 ? 1n : power(BigInt(key.id), 101n, prime));
    }
    return total % prime;
  }

  private rowOf(term: Term): Row {
    return this.rows.get(term) as Row;
  }

  /** The row without eliminated unknowns. */
  private reduce(start: Row, prime: bigint): Row {
    let reduced = start;
    for (const [unknown, pivot] of this.pivots) {
      const coefficient = reduced.sum.get(unknown);
      this.budget.spend(coefficient === undefined ? 2 : 100 * (reduced.sum.size + pivot.sum.size));
      if (coefficient !== undefined) reduced = combine(reduced, -coefficient, pivot, prime);
    }
    return reduced;
  }

  /** Takes in that a − factor · b is zero. Returns the row if that makes a constant other than zero vanish. */
  private addEquation(a: Term, factor: bigint, b: Term, reasons: Iterable<Literal>): Row | undefined {
    const prime = primeOf(a.sort);
    const zero = this.difference(a, factor, b, reasons);
    const unknown = unknownOf(zero);
    if (unknown === undefined) return zero.sum.size > 0 ? zero : undefined;
    // By Fermat's little theorem, this power is the inverse.
    this.pivots.set(unknown, combine(row([]), power(zero.sum.get(unknown) as bigint, prime - 2n, prime), zero, prime));
    return undefined;
  }

  private difference(a: Term, factor: bigint, b: Term, reasons: Iterable<Literal>): Row {
    const prime = primeOf(a.sort);
    return this.reduce(combine(row([...this.rowOf(a).sum], reasons), -factor, this.rowOf(b), prime), prime);
  }

  /** Solves the equations. Returns a row whose reasons cannot all hold, if it meets one. */
  private eliminate(): Row | undefined {
    this.pivots = new Map();
    const { items } = this.assignments;
    for (const { equation, literal } of items.filter(({ holds }) => holds)) {
      const contradiction = this.addEquation(equation.args[0], 1n, equation.args[1], [literal]);
      if (contradiction !== undefined) return contradiction;
    }
    for (let known = -1; known < this.pivots.size; ) {
      known = this.pivots.size;
      for (const product of this.products) {
        for (const [factor, other] of [product.args, product.args.toReversed()]) {
          const fixed = this.reduce(this.rowOf(factor), primeOf(factor.sort));
          if (unknownOf(fixed) !== undefined) continue;
          const contradiction = this.addEquation(product, fixed.sum.get(1) ?? 0n, other, fixed.reasons);
          if (contradiction !== undefined) return contradiction;
        }
      }
    }
    return items
      .filter(({ holds }) => !holds)
      .map(({ equation: { args }, literal }) => this.difference(args[0], 1n, args[1], [literal]))
      .find(({ sum }) => sum.size === 0);
  }

  /** Has the search try the next small value for a factor. */
  private guess(factor: Term): FinalCheck {
    for (const value of SMALL_VALUES) {
      const literal = this.context.literal(is(factor, value));
      if (this.context.truth(literal) !== 0) continue;
      this.context.prefer(literal, true);
      return "progressed";
    }
    return "gave-up";
  }
}

/** Prime fields of any size. */
export const finiteFields: readonly Plugin[] = [
  plugin(VocabularyToken, {
    name: "field-vocabulary",
    summary: "FiniteField, ff.add, ff.mul and ff.neg",
    create: () => fieldVocabulary,
  }),
  plugin(TheoryToken, {
    name: "finite-fields",
    summary: "prime fields, by Gaussian elimination",
    create: (injector) => new FiniteFields(injector.get(TheoryContextToken), injector.get(ServicesToken).budget),
  }),
];
