import {
  Attempt,
  type Fact,
  isRefutation,
  Monomials,
  Nudger,
  partition,
  premisesOf,
  solveConjunctionSteps,
  Valuation,
} from "@polysat/arithmetic";
import {
  eq,
  eqOp,
  type FinalCheck,
  iteOp,
  type Literal,
  runToEnd,
  type Services,
  type Steps,
  type Term,
  type Theory,
  type TheoryContext,
} from "@polysat/core";
import { basisOperators } from "../language/basis.js";
import { bitVecFamily, isBitVec, widthOf } from "../language/sort.js";
import type { LemmaRule } from "../lemmas/rule.js";
import { Atoms } from "./atoms.js";
import { Boundary } from "./boundary.js";
import { integerOptions } from "./options.js";
import { Postponement } from "./postponement.js";
import { Refiner } from "./refiner.js";
import { Relevancy } from "./relevancy.js";
import { SharedValues } from "./shared-values.js";
import { Translator } from "./translation/translator.js";

const GREATEST_EFFORT = 12;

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
  private readonly boundary: Boundary;
  private solution: SharedValues | undefined;
  private assertions: readonly Term[] | undefined;
  private isFlushing = false;

  constructor(
    private readonly context: TheoryContext,
    private readonly services: Services,
    rules: readonly LemmaRule[],
  ) {
    const tuning = services.options.read(integerOptions);
    this.translator = new Translator(this.monomials, services.budget);
    this.atoms = new Atoms(context, this.monomials, services.budget, this.translator.definitions.facts, tuning);
    this.refiner = new Refiner(rules, this.translator, this.values, context, services, tuning);
    this.postponement = new Postponement(context, tuning.postponements);
    this.boundary = new Boundary(context, services.budget);
  }

  claims(term: Term): boolean {
    return basisOperators.includes(term.op) || (term.op === iteOp && isBitVec(term));
  }

  register(term: Term): void {
    if (isBitVec(term)) this.translator.lift(term);
    else this.atoms.add(term, this.translator.atom(term));
    this.boundary.register(term, this.isFlushing);
    this.flushLemmas();
  }

  assigned(formula: Term, value: boolean, literal: Literal): void {
    this.atoms.assigned(formula, value, literal);
  }

  consulted(formula: Term): void {
    this.boundary.consult(formula);
  }

  propagate(): void {
    this.refiner.stateEarly();
    this.flushLemmas();
    this.atoms.propagate();
  }

  decide(): Literal | undefined {
    if (this.assertions !== this.context.assertions) {
      this.assertions = this.context.assertions;
      this.boundary.read(this.assertions);
      this.postponement.reset();
    }
    return this.postponement.decide();
  }

  finalCheck(): FinalCheck {
    return runToEnd(this.finalCheckSteps());
  }

  *finalCheckSteps(): Steps<FinalCheck> {
    const { context, translator, monomials, services, postponement } = this;
    const relevancy = new Relevancy({
      context,
      translator,
      monomials,
      atoms: this.atoms.byFormula,
      budget: services.budget,
    });
    yield* relevancy.requireTrue(context.assertions);
    yield* relevancy.requireSteps(this.boundary.exposed);
    if (!relevancy.metUnassigned && this.refiner.prepare(relevancy)) {
      this.flushLemmas();
      return "progressed";
    }
    const attempt = new Attempt(services, this.values, postponement.effort, relevancy.facts.length);
    do {
      if (relevancy.metUnassigned) return "progressed";
      const verdict = yield* solveConjunctionSteps(attempt, relevancy.facts);
      if (isRefutation(verdict)) {
        context.conflict(verdict, "integer-search");
        for (const other of attempt.furtherConflicts)
          context.lemma(
            other.map((literal) => literal ^ 1),
            "integer-search",
          );
        return "progressed";
      }
      if (verdict === "unknown") {
        this.refiner.relieve(relevancy);
        this.flushLemmas();
        return this.postpone(attempt, relevancy.facts);
      }
    } while (!this.agreesWithOthers(attempt, relevancy));
    const outcome = this.refiner.refine(relevancy);
    this.flushLemmas();
    if (outcome === "stuck") return this.postpone(attempt, relevancy.facts);
    return outcome === "exact" ? "consistent" : "progressed";
  }

  value(term: Term): bigint {
    return (this.solution as SharedValues).valueOf(term);
  }

  private readonly evaluate = (term: Term): bigint =>
    BigInt.asUintN(widthOf(term), this.values.evaluate(this.translator.lift(term).polynomial));

  /** Whether the solution stands before the e-graph and other theories. Whatever it breaks becomes relevant. */
  private agreesWithOthers(attempt: Attempt, relevancy: Relevancy): boolean {
    const { context, services } = this;
    const read = (): SharedValues => new SharedValues(context.egraph, relevancy, this.evaluate, services.budget);
    let solution = read();
    if (solution.disagreements.length === 0 && this.spread(attempt, relevancy.facts, solution.coincidences)) {
      solution = read();
    }
    const broken = this.boundary.brokenAtoms(relevancy.terms, (term) => solution.valueOf(term));
    for (const [a, b] of solution.disagreements) relevancy.requireEquation(a, b, true, context.egraph.explain(a, b));
    const separated = new Set<Term>();
    relevancy.require(broken.filter((atom) => !this.separateClasses(atom, solution, relevancy, separated)));
    this.solution = solution;
    return broken.length === 0 && solution.disagreements.length === 0;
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

  /** A broken disequation is mended through the terms that give its sides their values, so the sides stay irrelevant. */
  private separateClasses(atom: Term, solution: SharedValues, relevancy: Relevancy, separated: Set<Term>): boolean {
    const { context } = this;
    if (atom.op !== eqOp || !context.egraph.has(atom) || context.truth(context.literal(atom)) !== -1) return false;
    const [a, b] = atom.args.map((side) => solution.witnessOf(side));
    if (a === undefined || b === undefined) return false;
    if (separated.has(eq(a, b))) return true;
    separated.add(eq(a, b));
    const paths = [...context.egraph.explain(atom.args[0], a), ...context.egraph.explain(atom.args[1], b)];
    relevancy.requireEquation(a, b, false, [context.literal(atom) ^ 1, ...paths]);
    return true;
  }

  /** Moves terms of different classes apart where the facts leave room, so that few need an equation. */
  private spread(attempt: Attempt, facts: readonly Fact[], terms: readonly Term[]): boolean {
    if (terms.length === 0) return false;
    const nudger = new Nudger(attempt, facts);
    const moved = terms.filter((term) => {
      const variables = this.monomials.variablesOf(this.translator.lift(term).polynomial);
      return variables.some((variable) => this.monomials.roleOf(variable) === "value" && nudger.nudge(variable));
    });
    return moved.length > 0;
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
