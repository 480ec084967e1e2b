import {
  eqOp,
  type FinalCheck,
  iteOp,
  type Literal,
  type Services,
  type Term,
  type Theory,
  type TheoryContext,
} from "@polysat/core";
import { basisOperators } from "../language/basis.js";
import { bitVecFamily, isBitVec, widthOf } from "../language/sort.js";
import type { LemmaRule } from "../lemmas/rule.js";
import { type Fact, premisesOf } from "./arithmetic/fact.js";
import { Monomials } from "./arithmetic/monomials.js";
import { Valuation } from "./arithmetic/valuation.js";
import { Atoms } from "./atoms.js";
import { Postponement } from "./postponement.js";
import { Refiner } from "./refiner.js";
import { Relevancy } from "./relevancy.js";
import { Attempt, isRefutation } from "./search/attempt.js";
import { partition } from "./search/components.js";
import { solveConjunction } from "./search/conjunction.js";
import { Nudger } from "./search/nudging.js";
import { Translator } from "./translation/translator.js";

const GREATEST_EFFORT = 12;
const NARROWEST_TO_SPREAD = 8;

/**
 * Bit-vectors as integers. During the search, a linear relaxation follows the atoms. A final check decides the relevant
 * ones exactly, as polynomial facts over the integers, and then refines the operators that those leave open.
 */
export class IntegerTheory implements Theory {
  readonly sorts = [bitVecFamily];
  private readonly monomials = new Monomials();
  private readonly values = new Valuation(this.monomials);
  private readonly translator: Translator;
  private readonly atoms: Atoms;
  private readonly refiner: Refiner;
  private readonly postponement: Postponement;
  private readonly equations: Term[] = [];
  /** Variables and applications, whose values other theories compare. */
  private readonly leaves: Term[] = [];
  private assertions: readonly Term[] | undefined;
  private isFlushing = false;

  constructor(
    private readonly context: TheoryContext,
    private readonly services: Services,
    rules: readonly LemmaRule[],
  ) {
    this.translator = new Translator(this.monomials, services.budget);
    this.atoms = new Atoms(context, this.monomials, services.budget, this.translator.definitions.facts);
    this.refiner = new Refiner(rules, this.translator, this.values, services.budget);
    this.postponement = new Postponement(context);
  }

  claims(term: Term): boolean {
    return basisOperators.includes(term.op) || (term.op === iteOp && isBitVec(term));
  }

  register(term: Term): void {
    if (isBitVec(term)) {
      this.translator.lift(term);
      if (term.value === undefined && !this.claims(term)) this.leaves.push(term);
    } else {
      this.atoms.add(term, this.translator.atom(term));
      if (term.op === eqOp) this.equations.push(term);
    }
    this.flushLemmas();
  }

  assigned(formula: Term, value: boolean, literal: Literal): void {
    this.atoms.assigned(formula, value, literal);
  }

  propagate(): void {
    this.atoms.propagate();
  }

  decide(): Literal | undefined {
    if (this.assertions !== this.context.assertions) this.postponement.reset();
    this.assertions = this.context.assertions;
    return this.postponement.decide();
  }

  finalCheck(): FinalCheck {
    const { context, translator, monomials, services, postponement } = this;
    const relevancy = new Relevancy({
      context,
      translator,
      monomials,
      atoms: this.atoms.byFormula,
      budget: services.budget,
    });
    relevancy.requireTrue(context.assertions);
    // The e-graph has acted on these equations whether they matter or not, so the values must agree with them.
    const shared = this.equations.filter((equation) => context.egraph.has(equation));
    const isTrue = (equation: Term): boolean => context.truth(context.literal(equation)) === 1;
    const attempt = new Attempt(services, this.values, postponement.effort);
    let required = shared.filter(isTrue);
    do {
      relevancy.require(required);
      if (relevancy.metUnassigned) return "progressed";
      const verdict = solveConjunction(attempt, relevancy.facts);
      if (isRefutation(verdict)) {
        context.conflict(verdict, "integer-search");
        return "progressed";
      }
      if (verdict === "unknown") return this.postpone(attempt, relevancy.facts);
      if (shared.length > 0 || this.leaves.some((leaf) => leaf.args.length > 0)) this.spread(attempt, relevancy.facts);
      services.budget.spend(40 * shared.length);
      required = shared.filter((one) => !relevancy.has(one) && this.value(one.args[0]) === this.value(one.args[1]));
    } while (required.length > 0);
    const outcome = this.refiner.refine(relevancy);
    this.flushLemmas();
    if (outcome === "stuck") return this.postpone(attempt, relevancy.facts);
    return outcome === "exact" ? "consistent" : "progressed";
  }

  value(term: Term): bigint {
    return BigInt.asUintN(widthOf(term), this.values.evaluate(this.translator.lift(term).polynomial));
  }

  /** Registering a lemma's terms can lead to more lemmas, which wait their turn here and not on the call stack. */
  private flushLemmas(): void {
    const { pending } = this.translator.definitions;
    if (this.isFlushing || pending.length === 0) return;
    this.isFlushing = true;
    for (const { clause, rule } of pending) this.context.lemma(clause, rule);
    pending.length = 0;
    this.isFlushing = false;
  }

  /** Moves shared terms of different classes apart where the facts leave room, so that few need an equation. */
  private spread(attempt: Attempt, facts: readonly Fact[]): void {
    const { egraph } = this.context;
    const owners = new Map<string, Term>();
    let nudger: Nudger | undefined;
    this.services.budget.spend(40 * this.leaves.length);
    for (const leaf of this.leaves) {
      if (widthOf(leaf) < NARROWEST_TO_SPREAD || !egraph.has(leaf)) continue;
      const [root, key] = [egraph.find(leaf), this.value(leaf).toString(32)];
      if ((owners.get(key) ?? root) === root) owners.set(key, root);
      else if (root.value === undefined) {
        nudger ??= new Nudger(attempt, facts);
        nudger.nudge(this.translator.lift(leaf).polynomial.monomials[0]);
      }
    }
  }

  private postpone(attempt: Attempt, facts: readonly Fact[]): FinalCheck {
    if (this.postponement.effort >= GREATEST_EFFORT) return "gave-up";
    attempt.count("postponed");
    const { components } = partition(this.monomials, facts, new Set());
    const hard = components.filter((component) => !component.every((fact) => attempt.holds(fact)));
    this.postponement.postpone(premisesOf((hard.length > 0 ? hard.flat() : facts).map(({ because }) => because)));
    return "progressed";
  }
}
