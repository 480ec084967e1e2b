// Lemmas against a candidate that satisfies the linear abstraction only (Rath 2024, chapter 10).
import { andOp, eqOp, iteOp, notOp, orOp, subterms, type Term, type TheoryContext } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { isBitVec } from "../../language/sort.js";
import { clausalForm } from "../../lemmas/clausal-form.js";
import type { NamedInstance } from "../../lemmas/matching/matcher.js";
import type { LemmaRule } from "../../lemmas/rule.js";
import { RuleBook, takeSome } from "../../lemmas/rule-book.js";
import type { Atoms } from "../atoms.js";
import { type Condition, VALID } from "../constraints/constraint.js";
import { isInterpreted } from "../constraints/encoder.js";
import { divisionAxioms, publishedRules } from "../published/rules.js"; // on demand
import { singleBitLemmas } from "../published/single-bits.js"; // on demand
import { rulesFor, type Waterfall } from "../strategies/waterfall.js";
import type { Lemma } from "../viable/conflict-lemma.js";
import { CandidateView, Presentations } from "./candidate-view.js";
import type { Problem } from "./problem.js";
import type { SearchTools, ValuePass } from "./value-pass.js";

const WORK_PER_TERM = 100;

/** Whether constraints can say it. A choice needs a truth value for its condition, which only the query's terms get. */
function isExpressible(term: Term): boolean {
  if (isBitVec(term)) return term.op !== iteOp;
  return term.value !== undefined || isInterpreted(term) || [notOp, andOp, orOp, eqOp].includes(term.op);
}

export class Refiner {
  /** Whether wrong results are repaired one bit at a time, in place of the bit rules. */
  readonly repairsBits: boolean;
  private readonly tiers: readonly string[];
  private readonly axiomatised = new Set<Variable>();
  private readonly rules: RuleBook;
  private readonly presentations: Presentations;

  constructor(
    private readonly allRules: readonly LemmaRule[],
    { tiers, lastResort }: Waterfall,
    private readonly tools: SearchTools,
    private readonly atoms: Atoms,
    private readonly context: TheoryContext,
  ) {
    const { services, tuning, departures } = tools;
    const rules = departures.furtherRules ? allRules : publishedRules(allRules);
    this.tiers = tiers;
    this.repairsBits = lastResort === "bits" && !departures.bitsAtOnce;
    this.rules = new RuleBook(rulesFor(tiers, rules), tiers, tuning.guestDelay, services);
    this.presentations = new Presentations(services.terms, tuning.factorings);
  }

  /** Adds some of the instances that the query suggests. */
  stateEarly(): void {
    this.rules.stateEarly(this.context, this.stateAsQuery);
  }

  /** Offers the axioms of each new quotient, unless they are to wait for a candidate. Returns whether any was taken. */
  stateAxioms({ variables }: Problem, accept: (lemma: Lemma) => boolean): boolean {
    const { encoder, departures } = this.tools;
    if (departures.lazyDivision) return false;
    const axioms = [...variables.keys()].flatMap((variable) => {
      const operation = encoder.definitionOf(variable)?.operation;
      if (operation === undefined || this.axiomatised.has(variable)) return [];
      this.axiomatised.add(variable);
      return divisionAxioms(operation, this.allRules);
    });
    return axioms.filter((axiom) => this.add(axiom, accept)).length > 0;
  }

  /**
   * Offers congruences, else lemmas of the first tier that has any, else those of the other rules, else value
   * instances. `accept` says which are new.
   */
  refine(problem: Problem, pass: ValuePass, accept: (lemma: Lemma) => boolean): boolean {
    const { services, encoder, tuning } = this.tools;
    services.budget.spend(WORK_PER_TERM * (problem.facts.size + problem.variables.size));
    const view = new CandidateView(problem, pass, encoder, this.presentations, services.budget);
    const take = (lemmas: Iterable<Lemma>): boolean => takeSome(lemmas, tuning.lemmasPerRound, accept);
    const add = (instances: Iterable<NamedInstance>): boolean =>
      takeSome(instances, tuning.lemmasPerRound, (instance) => this.add(instance, accept));
    if (take(this.congruences(problem, pass))) return true;
    const helped = this.tiers.some((tier) => add(this.rules.ofTier(tier, view)));
    if (add(this.rules.ofOthers(view, helped)) || helped) return true;
    return (this.repairsBits && take(singleBitLemmas(pass, this.tools))) || take(this.valueInstances(problem, pass));
  }

  private add(instance: NamedInstance, accept: (lemma: Lemma) => boolean): boolean {
    const { encoder, normal } = this.tools;
    const { rule, name, clause } = instance;
    if (!rule.lazy && !subterms(clause).every(isExpressible)) return this.stateAsQuery(instance);
    const conditionOf = (atom: Term, positive: boolean): Condition =>
      positive ? encoder.condition(atom) : normal.not(encoder.condition(atom));
    const lemmas = clausalForm(clause, conditionOf).map((conclusions) => ({
      rule: name,
      premises: VALID,
      conclusions,
    }));
    return lemmas.filter(accept).length > 0;
  }

  /** States a lemma whose atoms count like those of the query. */
  private readonly stateAsQuery = ({ name, clause }: NamedInstance): true => {
    const literals = clause.map((formula) => this.context.literal(formula));
    this.atoms.lemma(literals, name);
    return true;
  };

  /** One operation on equal operands has equal results. Going by values finds the pairs in linear time. */
  private *congruences({ variables }: Problem, { valuation }: ValuePass): Generator<Lemma> {
    const { normal, encoder } = this.tools;
    const seen = new Map<string, [Variable, readonly Polynomial[]]>();
    for (const [variable, { width, operands = [] }] of variables) {
      const operation = encoder.definitionOf(variable)?.operation;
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

  /** With its operands at their present values, an operation has its result. One factor of a product stays free. */
  private *valueInstances(problem: Problem, pass: ValuePass): Generator<Lemma> {
    const { normal, encoder } = this.tools;
    const differs = (p: Polynomial): Condition => normal.not(normal.isZero(p.offset(-p.evaluate(pass.valuation))));
    const rule = "value-instance";
    for (const [{ variable, width, operands }, expected] of pass.wrong()) {
      const result = Polynomial.of(width, variable);
      if (operands !== undefined) {
        if (encoder.definitionOf(variable)?.operation === undefined) continue;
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
