// One round at the word level, in the order of the waterfall (Rath 2024, section 7.2.5): bounds, the ring, viable
// values, and then the lemma rules. A round ends with a model or with new lemmas.
import {
  type Cell,
  InternalError,
  type Literal,
  not,
  type Steps,
  type Term,
  type TheoryContext,
  Trail,
} from "@polysat/core";
import { Polynomial } from "../algebra/polynomial.js";
import type { Variable } from "../algebra/variable.js";
import type { Atoms, Input } from "./atoms.js";
import { type Bound, Bounds } from "./bounds.js";
import { type Because, Constraint, type Fact, literalsBehind } from "./constraints/constraint.js";
import { formulaOf } from "./constraints/decoder.js";
import { LemmaStore } from "./lemma-store.js";
import { WordModel } from "./model.js";
import type { LowBits } from "./ring/lifting.js";
import { RingReasoner } from "./ring/ring-reasoner.js";
import { fixResults } from "./search/inversion.js";
import { Observer } from "./search/observer.js";
import { DefinitionFacts, Problem } from "./search/problem.js";
import type { Refiner } from "./search/refiner.js";
import { type SearchTools, ValuePass } from "./search/value-pass.js";
import { valuePass } from "./strategies/value-search.js";
import type { Waterfall } from "./strategies/waterfall.js";
import type { Lemma } from "./viable/conflict-lemma.js";

/** A problem that deduction has not refuted. */
interface Deduced {
  readonly problem: Problem;
  readonly hints: ReadonlyMap<Variable, LowBits>;
}

/** A round whose search for values has begun. */
interface OpenRound {
  readonly deduced: Deduced;
  readonly pass: ValuePass;
  readonly assertions: readonly Term[];
  readonly factCount: number;
  /** The literal that the SAT solver has to decide before the search goes on. */
  readonly decision?: Literal;
}

/** A model; a lemma that eliminated a variable without loss; other lemmas; a literal to decide; or nothing more to say. */
export type Outcome = WordModel | "eliminated" | "refined" | "deciding" | "stuck";

export class WordSearch {
  private readonly store: LemmaStore;
  private readonly definitions: DefinitionFacts;
  private readonly ring: RingReasoner;
  private readonly inputFacts = new Map<Literal, Fact | boolean>();
  private readonly lowBitFacts = new Map<Variable, Fact & Bound>();
  private failures = 0;
  private suspended: OpenRound | undefined;
  /** The same round, until the SAT solver backtracks. */
  private readonly suspendedOnTrail: Cell<OpenRound | undefined>;

  constructor(
    private readonly tools: SearchTools,
    private readonly waterfall: Waterfall,
    private readonly refiner: Refiner,
    private readonly atoms: Atoms,
    private readonly context: TheoryContext,
  ) {
    this.suspendedOnTrail = context.trail.cell<OpenRound | undefined>(undefined);
    this.store = new LemmaStore(context, atoms, tools.normal, tools.services);
    this.definitions = new DefinitionFacts(tools.encoder, tools.normal, context);
    this.ring = new RingReasoner(tools.normal, tools.encoder.units, tools.services);
  }

  /** Brings the lemmas into force. Returns a literal that has to be decided first, if there is one. */
  prepare(): Literal | undefined {
    const { bounds, previous, services } = this.tools;
    const guess = ({ factors }: Variable): bigint =>
      factors.reduce((product, { term }) => product * (previous.get(term as Term) ?? 0n), 1n);
    return this.store.activate(
      ({ constraint, because }) => bounds?.assume(formulaOf(constraint, services.terms), because),
      (constraint) => constraint.holds(guess),
    );
  }

  /** Runs the methods that need no values. Undefined after they have reported a conflict. */
  private *deduce(literals: readonly Input[]): Steps<Deduced | undefined> {
    const { bounds, slices, encoder, services } = this.tools;
    if (bounds !== undefined) this.assume(bounds, literals);
    if (!this.propagateBounds()) return undefined;

    const problem = yield* this.problemOf(literals);
    if (problem === undefined) return undefined;
    for (const fact of this.store.facts) problem.add(fact);
    slices.contribute(problem, bounds);
    services.budget.spend(
      100 * (problem.facts.size + problem.variables.size) + 30 * (literals.length + this.atoms.conditions.length),
    );
    if (!this.propagateBounds()) return undefined;
    if (services.budget.isBreakDue()) yield;
    if (!this.waterfall.ring) return { problem, hints: new Map() };

    const result = yield* this.ring.deduce([...problem.facts.values(), ...problem.ringFacts, ...this.lowBits(problem)]);
    if ("rule" in result) return this.refute(result.because, result.rule);
    for (const fact of result.facts) {
      if (services.budget.isBreakDue()) yield;
      const { lhs, rhs, size } = fact.constraint;
      // A long combination of definitions only restates them.
      const isFree = (variable: Variable): boolean => encoder.definitionOf(variable) === undefined;
      if (size > 2 && ![...lhs.atoms(), ...rhs.atoms()].every(isFree)) continue;
      problem.add(fact);
      bounds?.assume(formulaOf(fact.constraint, services.terms), fact.because);
    }
    return this.propagateBounds() ? { problem, hints: result.hints } : undefined;
  }

  *round(literals: readonly Input[]): Steps<Outcome> {
    const { search, explanations, conflicts } = this.tools;
    const open = this.resume(literals) ?? (yield* this.begin(literals));
    if (open === undefined) return "refined";
    const { deduced, pass } = open;
    const { problem } = deduced;
    const decision = yield* search.search(pass);
    if (decision !== undefined) return this.suspend({ ...open, decision });
    pass.remember();
    if (this.context.inConflict) return "refined";
    const { conflict } = pass;
    if (conflict !== undefined) conflicts.set(conflict.variable, (conflicts.get(conflict.variable) ?? 0) + 1);
    const lemma = conflict && explanations.lemmaFor(conflict);
    const { isComplete } = pass;
    const model =
      (isComplete ? this.modelOf(pass, literals) : undefined) ?? (yield* this.guess(deduced, literals, isComplete));
    if (model !== undefined) return model;
    const accept = (lemma: Lemma): boolean => this.store.add(lemma, problem.facts);
    if (isComplete) return this.refiner.refine(problem, pass, accept) ? "refined" : "stuck";
    if (lemma === undefined || !accept(lemma)) return "stuck";
    return lemma.isExact ? "eliminated" : "refined";
  }

  /** The literal for which a round waits, unless the SAT solver has backtracked since. */
  get awaited(): Literal | undefined {
    return this.suspended === this.suspendedOnTrail.value ? this.suspended?.decision : undefined;
  }

  private *begin(literals: readonly Input[]): Steps<OpenRound | undefined> {
    const deduced = yield* this.deduce(literals);
    if (deduced === undefined) return undefined;
    const { problem } = deduced;
    if (this.refiner.stateAxioms(problem, (lemma) => this.store.add(lemma, problem.facts))) return undefined;
    const pass = yield* this.pass(deduced, literals, false);
    return { deduced, pass, assertions: this.context.assertions, factCount: this.factCount(literals) };
  }

  private factCount(literals: readonly Input[]): number {
    return literals.length + this.store.facts.length;
  }

  private suspend(round: Required<OpenRound>): Outcome {
    if (this.context.truth(round.decision) !== 0) {
      throw new InternalError("the value search asked to decide a literal that has a value");
    }
    this.suspended = round;
    this.suspendedOnTrail.value = round;
    return "deciding";
  }

  private resume(literals: readonly Input[]): OpenRound | undefined {
    const round = this.awaited === undefined ? undefined : this.suspended;
    this.suspended = undefined;
    if (round?.assertions !== this.context.assertions || round.factCount !== this.factCount(literals)) return undefined;
    this.tools.services.budget.spend(5 * literals.length);
    return round;
  }

  /** Propagates bounds, and reports a conflict if there is one. */
  propagateBounds(): boolean {
    const conflict = this.tools.bounds?.propagate();
    if (conflict !== undefined) this.refute(conflict, "bounds");
    return conflict === undefined;
  }

  /** Side attempts at a model: after each wrong candidate, and ever more rarely from the query's own literals alone. */
  private *guess(deduced: Deduced, literals: readonly Input[], wasComplete: boolean): Steps<WordModel | undefined> {
    const { guesses } = this.waterfall;
    const attempt = (from: Deduced, bounds: Bounds | undefined, count: number): Steps<WordModel | undefined> =>
      this.tryGuesses(from, literals, bounds, count);
    const model = wasComplete ? yield* attempt(deduced, this.tools.bounds, guesses) : undefined;
    if (model !== undefined || guesses === 0 || !Number.isInteger(Math.sqrt(++this.failures))) return model;

    // The cases that lemmas have chosen confine the search, and so do the hints.
    const trail = new Trail();
    const bounds = new Bounds(trail, this.tools.services);
    this.assume(bounds, literals);
    const problem = yield* this.problemOf(literals);
    if (problem === undefined || bounds.propagate() !== undefined) return undefined;
    const free = { problem, hints: new Map() };
    const forwards = yield* attempt(free, bounds, 2 * guesses);
    return forwards ?? (fixResults(problem, bounds, trail, this.tools) ? yield* attempt(free, bounds, 1) : undefined);
  }

  private *tryGuesses(
    from: Deduced,
    literals: readonly Input[],
    bounds: Bounds | undefined,
    count: number,
  ): Steps<WordModel | undefined> {
    for (let i = 0; i < count; i++) {
      const pass = yield* this.pass(from, literals, true, { ...this.tools, bounds });
      yield* valuePass.search(pass);
      const model = pass.isComplete ? this.modelOf(pass, literals) : undefined;
      if (model === undefined) continue;
      pass.remember();
      return model;
    }
    return undefined;
  }

  /** Undefined after it has reported a literal that is false on its own. */
  private *problemOf(literals: readonly Input[]): Steps<Problem | undefined> {
    const problem = new Problem(this.definitions);
    for (const input of literals) {
      if (this.tools.services.budget.isBreakDue()) yield;
      const fact = this.factOf(input);
      if (fact === false) return this.refute(input.literal, "normal-form");
      if (fact !== true) problem.add(fact);
    }
    return problem;
  }

  private assume(bounds: Bounds, literals: readonly Input[]): void {
    for (const { formula, literal } of literals) bounds.assign(formula, (literal & 1) === 0, literal);
    for (const { formula, literal } of this.atoms.conditions) {
      const value = this.context.truth(literal) === 1;
      bounds.assign(formula, value, value ? literal : literal ^ 1);
    }
  }

  private *pass(
    { problem, hints }: Deduced,
    literals: readonly Input[],
    isGuess: boolean,
    tools = this.tools,
  ): Steps<ValuePass> {
    const { choice, slices, services } = tools;
    choice.begin?.(
      literals.map(({ formula, literal }) => (literal & 1 ? not(formula) : formula)),
      isGuess,
    );
    services.statistics.count(isGuess ? "polysat.guesses" : "polysat.passes");
    const observer =
      services.events.active && !isGuess ? new Observer(problem, slices, this.context, services) : undefined;
    const pass = new ValuePass(tools, problem, hints, isGuess, observer);
    yield* pass.begin();
    return pass;
  }

  private modelOf(pass: ValuePass, literals: readonly Input[]): WordModel | undefined {
    const { encoder, previous, services } = this.tools;
    const leafValue = (leaf: Term): bigint => pass.valueOf(encoder.variableOf(leaf)) ?? previous.get(leaf) ?? 0n;
    const model = new WordModel(leafValue, this.context, services.budget);
    return model.violated(literals).length === 0 ? model : undefined;
  }

  private factOf({ formula, literal }: Input): Fact | boolean {
    let fact = this.inputFacts.get(literal);
    if (fact === undefined) {
      const constraint = this.tools.encoder.condition(literal & 1 ? not(formula) : formula);
      fact = typeof constraint === "boolean" ? constraint : { constraint, because: literal };
      this.inputFacts.set(literal, fact);
    }
    return fact;
  }

  /** The known low bits of variables, as equations for the ring. A known value holds at every width. */
  private lowBits(problem: Problem): Fact[] {
    const widest = [...problem.facts.values()].reduce((most, { constraint }) => Math.max(most, constraint.width), 1);
    return [...problem.variables.keys()].flatMap((variable) => {
      const bound = variable.term && this.tools.bounds?.of(variable.term);
      if (bound === undefined || bound.range.knownLowBits === 0) return [];
      const { range, because } = bound;
      const known = this.lowBitFacts.get(variable);
      if (known?.range === range) return [known];
      const width = range.isExact ? Math.max(widest, variable.width) : range.knownLowBits;
      const zero = Polynomial.of(width, variable).offset(-range.certain);
      const fact = {
        constraint: new Constraint("inequality", zero, Polynomial.constant(width, 0n), true),
        because,
        range,
      };
      this.lowBitFacts.set(variable, fact);
      return [fact];
    });
  }

  private refute(because: Because, rule: string): undefined {
    const literals = literalsBehind(because);
    this.tools.services.budget.spend(50 * literals.length);
    this.context.conflict(literals, rule);
  }
}
