// Lemmas against a candidate that satisfies the linear abstraction only (Rath 2024, chapter 10).
import type { Services, Term } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { clausalForm } from "../../lemmas/clausal-form.js";
import { LemmaMatcher } from "../../lemmas/matching/matcher.js";
import type { LemmaRule } from "../../lemmas/rule.js";
import { type Condition, VALID } from "../constraints/constraint.js";
import type { Encoder } from "../constraints/encoder.js";
import type { Normaliser } from "../constraints/normaliser.js";
import type { Lemma } from "../viable/conflict-lemma.js";
import { CandidateView, Presentations } from "./candidate-view.js";
import type { Problem } from "./problem.js";
import type { ValuePass } from "./value-pass.js";

const MOST_LEMMAS_PER_ROUND = 4;
const WORK_PER_TERM = 100;

export class Refiner {
  private readonly matcher: LemmaMatcher;
  private readonly presentations: Presentations;

  constructor(
    rules: readonly LemmaRule[],
    private readonly tiers: readonly string[],
    private readonly encoder: Encoder,
    private readonly normal: Normaliser,
    private readonly services: Services,
  ) {
    this.matcher = new LemmaMatcher(rules, services.budget);
    this.presentations = new Presentations(services.terms);
  }

  /** Offers congruences, else lemmas of the first tier that has any, else value instances. `accept` says which are new. */
  refine(problem: Problem, pass: ValuePass, accept: (lemma: Lemma) => boolean): boolean {
    this.services.budget.spend(WORK_PER_TERM * (problem.facts.size + problem.variables.size));
    const view = new CandidateView(problem, pass, this.encoder, this.presentations);
    const take = (lemmas: Iterable<Lemma>): boolean => {
      let count = 0;
      for (const lemma of lemmas) if (accept(lemma) && ++count === MOST_LEMMAS_PER_ROUND) break;
      return count > 0;
    };
    if (take(this.congruences(problem, pass))) return true;
    return this.tiers.some((tier) => take(this.ruleInstances(view, tier))) || take(this.valueInstances(problem, pass));
  }

  /** One operation on equal operands has equal results. Going by values finds the pairs in linear time. */
  private *congruences({ variables }: Problem, { valuation }: ValuePass): Generator<Lemma> {
    const { normal } = this;
    const seen = new Map<string, [Variable, readonly Polynomial[]]>();
    for (const [variable, { width, operands = [] }] of variables) {
      const operation = this.encoder.definitionOf(variable)?.operation;
      if (operation === undefined) continue;
      const values = operands.map((operand) => `${operand.width}:${operand.evaluate(valuation).toString(32)}`);
      const key = `${operation.op.name} ${operation.indices} ${values}`;
      const [twin, others] = seen.get(key) ?? [variable, operands];
      seen.set(key, [twin, others]);
      if (valuation(twin) === valuation(variable)) continue;
      const differences = operands.map((operand, i) => normal.not(normal.isZero(operand.minus(others[i]))));
      const sameResult = normal.isZero(Polynomial.of(width, variable).minus(Polynomial.of(width, twin)));
      yield { rule: "congruence", premises: VALID, conclusions: [...differences, sameResult] };
    }
  }

  private *ruleInstances(view: CandidateView, tier: string): Generator<Lemma> {
    const { encoder, normal } = this;
    const conditionOf = (atom: Term, positive: boolean): Condition =>
      positive ? encoder.condition(atom) : normal.not(encoder.condition(atom));
    for (const { rule, clause } of this.matcher.violated(view, { tier })) {
      for (const conclusions of clausalForm(clause, conditionOf))
        yield { rule: rule.name, premises: VALID, conclusions };
    }
  }

  /** With its operands at their present values, an operation has its result. One factor of a product stays free. */
  private *valueInstances(problem: Problem, pass: ValuePass): Generator<Lemma> {
    const { normal } = this;
    const differs = (p: Polynomial): Condition => normal.not(normal.isZero(p.offset(-p.evaluate(pass.valuation))));
    const rule = "value-instance";
    for (const [{ variable, width, operands }, expected] of pass.wrong()) {
      const result = Polynomial.of(width, variable);
      if (operands !== undefined) {
        if (this.encoder.definitionOf(variable)?.operation === undefined) continue;
        yield {
          rule,
          premises: VALID,
          conclusions: [...operands.map(differs), normal.isZero(result.offset(-expected))],
        };
        continue;
      }
      const [free, ...pinned] = variable.factors;
      const coefficient = pinned.reduce((product, factor) => product * pass.valuation(factor), 1n);
      const moves = (factor: Variable): Condition => differs(Polynomial.of(Math.min(width, factor.width), factor));
      const linear = normal.isZero(result.plus(Polynomial.of(width, free), -coefficient));
      yield { rule, premises: VALID, conclusions: [...pinned.map(moves), linear] };
    }
    for (const { constraint, because } of problem.facts.values()) {
      if (constraint.kind !== "overflow" || constraint.holds(pass.valuation)) continue;
      const { lhs, rhs, positive } = constraint;
      const value = Polynomial.constant(lhs.width, lhs.evaluate(pass.valuation));
      const moved = positive ? normal.below(value, lhs) : normal.below(lhs, value);
      yield { rule, premises: because, conclusions: [moved, normal.withSides(constraint, value, rhs)] };
    }
  }
}
