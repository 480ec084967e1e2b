// Presents a candidate to the lemma rules. They match syntax, so each polynomial is shown in the ways in which it is a
// product f·x or a sum f·x + r.
import { type Budget, eqOp, type Term, type TermTable, type Value } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import { mulOp, mulOverflowsOp } from "../../language/basis.js";
import { add, bitVec, mul, mulOverflows, ule } from "../../language/builders.js";
import { byOperator, type LemmaView } from "../../lemmas/view.js";
import type { Constraint } from "../constraints/constraint.js";
import { termOf, termOfVariable } from "../constraints/decoder.js";
import type { Encoder } from "../constraints/encoder.js";
import type { Problem } from "./problem.js";
import type { ValuePass } from "./value-pass.js";

/** The terms that show constraints, made once for each. */
export class Presentations {
  private readonly cache = new Map<string, readonly Term[]>();

  constructor(
    private readonly table: TermTable,
    private readonly mostFactorings: number,
  ) {}

  ofConstraint(constraint: Constraint): readonly Term[] {
    return this.cached(constraint.key, () => {
      const { kind, lhs, rhs, width } = constraint;
      const { table } = this;
      if (kind === "overflow") return [mulOverflows, mul].map((build) => build(termOf(lhs, table), termOf(rhs, table)));
      const [lefts, rights] = [this.forms(lhs), this.forms(rhs)];
      const products = [...lefts, ...rights].filter(
        ({ op, args }) => op === mulOp && args.every((arg) => arg.value === undefined),
      );
      const atoms = constraint.comparesWithZero
        ? lefts.map((left) => table.apply(eqOp, [left, bitVec(table, width, 0n)]))
        : lefts.flatMap((left) => rights.map((right) => ule(left, right)));
      return [...products, ...atoms];
    });
  }

  ofProduct(product: Polynomial): readonly Term[] {
    return this.cached(product.key, () => this.forms(product));
  }

  private forms(polynomial: Polynomial): Term[] {
    const { table } = this;
    const factors = new Set(
      polynomial.summands.flatMap(({ variable }) => (variable.degree > 1 ? variable.factors : [])),
    );
    if (factors.size === 0) return [termOf(polynomial, table)];
    const factorings = [...factors]
      .map((x) => [x, ...polynomial.divide(x)] as const)
      .sort((a, b) => a[2].size - b[2].size);
    return factorings.slice(0, this.mostFactorings).map(([x, quotient, rest]) => {
      const [f, factor] = [termOf(quotient, table), termOfVariable(x, polynomial.width)];
      const product = f.id <= factor.id ? mul(f, factor) : mul(factor, f);
      return rest.is(0n) ? product : add(product, termOf(rest, table));
    });
  }

  private cached(key: string, compute: () => Term[]): readonly Term[] {
    if (!this.cache.has(key)) this.cache.set(key, compute());
    return this.cache.get(key) as readonly Term[];
  }
}

export class CandidateView implements LemmaView {
  readonly terms: LemmaView["terms"];

  constructor(
    private readonly problem: Problem,
    private readonly pass: ValuePass,
    private readonly encoder: Encoder,
    presentations: Presentations,
    budget: Budget,
  ) {
    const terms = new Set<Term>();
    for (const { constraint } of problem.facts.values())
      for (const term of presentations.ofConstraint(constraint)) terms.add(term);
    for (const [variable, { width }] of problem.variables) {
      const operation = encoder.definitionOf(variable)?.operation;
      if (operation !== undefined) terms.add(operation);
      if (variable.degree > 1)
        for (const term of presentations.ofProduct(Polynomial.of(width, variable))) terms.add(term);
    }
    this.terms = byOperator(() => terms, budget);
  }

  value(term: Term): Value | undefined {
    const { encoder, pass, problem } = this;
    if (term.op === mulOverflowsOp) {
      const constraint = encoder.condition(term);
      if (typeof constraint === "boolean") return constraint;
      if (problem.facts.has(constraint.key)) return true;
      return problem.facts.has(constraint.negated().key) ? false : undefined;
    }
    const product = term.op === mulOp ? encoder.polynomial(term) : undefined;
    const isCovered = product?.summands.every(({ variable }) =>
      variable.factors.every((factor) => problem.variables.has(factor)),
    );
    return isCovered ? product?.evaluate(pass.valuation) : pass.valueOf(encoder.variableOf(term));
  }
}
