// The assignment of one pass over the variables, on which a value search works (Rath 2024, chapter 8).
// Free variables are decided. The result of an operation starts from the value that its operands give, and takes
// another only if that is forbidden, so a candidate is wrong only where the constraints force it to be.
import { InternalError, type Literal, type Services, type Steps, type Term, type TheoryContext } from "@polysat/core";
import { Polynomial, type Valuation } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import type { ValueChoice } from "../../evaluation/value-choice.js";
import { ones } from "../../language/numbers.js";
import type { Atoms } from "../atoms.js";
import type { Bounds } from "../bounds.js";
import { Constraint, literalsBehind } from "../constraints/constraint.js";
import { formulaOf, termOfVariable } from "../constraints/decoder.js";
import type { Encoder } from "../constraints/encoder.js";
import type { Normaliser } from "../constraints/normaliser.js";
import type { Departures } from "../departures.js";
import type { ValueAssignment } from "../events.js";
import type { EGraphSlices } from "../published/egraph-slices.js";
import type { LowBits } from "../ring/lifting.js";
import type { ValueConflict } from "../strategies/conflict-explainer.js";
import type { Assignment, ValueSearch } from "../strategies/value-search.js";
import type { VariableOrder, VariableRecord } from "../strategies/variable-order.js";
import { conflictOf, type Explanations } from "../viable/explanations.js";
import { boundSources, expandedSource, linearSource, sliceSources } from "../viable/sources.js";
import type { Source, ViableValues, Walk } from "../viable/viable-values.js";
import type { Observer } from "./observer.js";
import type { WordSearchTuning } from "./options.js";
import type { Problem } from "./problem.js";
import type { Slices } from "./slices.js";
import { type Slot, SlotQueue, slotsOf, type Watch } from "./slot.js";

/** What all passes of an engine share. */
export interface SearchTools {
  readonly services: Services;
  readonly context: TheoryContext;
  readonly atoms: Atoms;
  readonly tuning: WordSearchTuning;
  readonly departures: Departures;
  readonly encoder: Encoder;
  readonly normal: Normaliser;
  readonly viable: ViableValues;
  readonly bounds: Bounds | undefined;
  readonly slices: Slices;
  /** In place of the equations of extract and concat. */
  readonly egraphSlices: EGraphSlices | undefined;
  readonly search: ValueSearch;
  readonly explanations: Explanations;
  readonly order: VariableOrder;
  readonly choice: ValueChoice;
  /** The latest value of each atomic variable's term. */
  readonly previous: Map<Term, bigint>;
  /** That of each product, if results are guessed. */
  readonly previousProducts: Map<Variable, bigint>;
  readonly conflicts: Map<Variable, number>;
}

const WORK_PER_FACT = 150;
const WORK_PER_ATOM = 600;

const isConflict = ({ cycle, clash }: Walk): boolean => cycle !== undefined || clash !== undefined;

/** A query for a viable value, with its outcome. */
interface Query {
  readonly slot: Slot;
  readonly start: bigint;
  readonly walk: Walk;
  readonly cause: ValueAssignment["cause"];
}

export class ValuePass implements Assignment {
  /** The conflict that ended the pass. */
  conflict: ValueConflict | undefined;
  private readonly slots: Map<Variable, Slot>;
  private readonly computable = new SlotQueue();
  private readonly narrowed = new SlotQueue();
  private readonly undecided = new SlotQueue();
  /** Whether results start from what their operands give, or are decided like free variables. */
  private readonly computes: boolean;
  private assigned = 0;
  /** What `next` has found out about its variable. */
  private lastValue: Query | undefined;
  /** The latest query that gave a value. */
  private answered: Query | undefined;
  private readonly watches: readonly Watch[];

  /** The value of a variable that has one. A product outside the problem has that of its factors. */
  readonly valuation: Valuation = (variable) => this.valueOf(variable) ?? this.productOf(variable);

  constructor(
    private readonly tools: SearchTools,
    private readonly problem: Problem,
    private readonly hints: ReadonlyMap<Variable, LowBits>,
    /** A guess ends at the first wrong value, and explains nothing. */
    private readonly isGuess: boolean,
    private readonly observer?: Observer,
  ) {
    tools.services.budget.spend(WORK_PER_FACT * (2 * problem.facts.size + problem.variables.size));
    [this.slots, this.watches] = slotsOf(problem, tools.departures.nonLinearGuidance);
    this.computes = isGuess || tools.departures.computedResults;
  }

  get variables(): Variable[] {
    return [...this.slots.keys()];
  }

  get constraints(): Constraint[] {
    return [...this.problem.facts.values()].map(({ constraint }) => constraint);
  }

  /** Whether every variable has a value. */
  get isComplete(): boolean {
    return this.assigned === this.slots.size;
  }

  /** Finds what holds before any variable has a value. To be called once, before the search. */
  *begin(): Steps {
    yield* this.tools.services.budget.each(this.watches, 0, (watch) => watch.open === 1 && this.becomeUnary(watch));
    for (const slot of this.slots.values()) if (this.isComputable(slot)) this.computable.add(slot);
    for (const slot of this.decisionOrder()) this.undecided.add(slot);
  }

  widthOf(variable: Variable): number {
    return this.slotOf(variable).width;
  }

  valueOf(variable: Variable | undefined): bigint | undefined {
    return variable && this.slots.get(variable)?.value;
  }

  *next(): Steps<Variable | undefined> {
    const { computable, narrowed, undecided } = this;
    for (; ; narrowed.skip()) {
      if (this.tools.services.budget.isBreakDue()) yield;
      const slot = computable.first === undefined ? narrowed.first : undefined;
      if (slot === undefined) return (computable.first ?? undecided.first)?.variable;
      this.lastValue = this.lastValueOf(slot);
      if (this.lastValue !== undefined) return slot.variable;
    }
  }

  viable(variable: Variable, start?: bigint): bigint | undefined {
    const slot = this.openSlotOf(variable);
    const query = start === undefined ? this.query(slot) : this.decide(slot, BigInt.asUintN(slot.width, start));
    if (query === undefined) return undefined;
    const { walk, cause } = query;
    this.observer?.queried(slot, query.start, walk, cause);
    if (isConflict(walk)) {
      if (!this.isGuess) this.conflict = conflictOf(variable, walk, this.valuation);
      return undefined;
    }
    this.answered = query;
    return walk.value ?? query.start;
  }

  assign(variable: Variable, value: bigint): void {
    const slot = this.openSlotOf(variable);
    const { answered } = this;
    slot.value = BigInt.asUintN(slot.width, value);
    const isAnswer = answered?.slot === slot && (answered.walk.value ?? answered.start) === slot.value;
    const cause = isAnswer ? answered.cause : "decided";
    this.assigned++;
    this.lastValue = undefined;
    this.tools.services.statistics.count(`polysat.values.${cause}`);
    this.observer?.assigned(slot, cause);
    for (const user of slot.users) if (--user.waiting === 0 && this.computes) this.computable.add(user);
    for (const watch of slot.watches) if (--watch.open === 1) this.becomeUnary(watch);
  }

  literalOf(variable: Variable, value: bigint): Literal {
    const { atoms, egraphSlices, services } = this.tools;
    services.budget.spend(WORK_PER_ATOM);
    const literal = atoms.literalOf(formulaOf(this.equation(variable, value), services.terms));
    if (variable.term !== undefined) egraphSlices?.expect(literal, variable.term, value);
    return literal;
  }

  exclude(variable: Variable, value: bigint): void {
    const because = this.literalOf(variable, value) ^ 1;
    if (this.tools.context.truth(because) !== 1) {
      throw new InternalError(`the value search excluded the value ${value}, whose literal is not false`);
    }
    const constraint = this.equation(variable, value).negated();
    this.openSlotOf(variable).sources.push(linearSource({ constraint, because }, variable, this.valuation));
    this.lastValue = undefined;
  }

  reasonFor({ key }: Constraint): Literal[] {
    const fact = this.problem.facts.get(key);
    if (fact === undefined) throw new InternalError("the value search asked for the reason of a foreign constraint");
    return literalsBehind(fact.because);
  }

  /** The results that differ from what their operands give, each with that value. */
  *wrong(): Generator<[Slot, bigint]> {
    for (const slot of this.slots.values()) {
      const expected = slot.isFree ? slot.value : this.compute(slot);
      if (expected !== slot.value) yield [slot, expected as bigint];
    }
  }

  /** Keeps the values for the next pass to start from. */
  remember(): void {
    for (const { variable, value } of this.slots.values()) {
      if (value === undefined) continue;
      if (variable.term !== undefined) this.tools.previous.set(variable.term, value);
      else if (!this.computes) this.tools.previousProducts.set(variable, value);
    }
  }

  private decisionOrder(): Slot[] {
    const { order, conflicts } = this.tools;
    const recordOf = ({ variable, watches }: Slot): VariableRecord => ({
      term: variable.term as Term,
      constraints: watches.length,
      conflicts: conflicts.get(variable) ?? 0,
    });
    const decided = [...this.slots.values()].filter(({ isFree }) => isFree || !this.computes);
    const atomic = decided.filter(({ variable }) => variable.degree === 1);
    const isHinted = ({ variable }: Slot): number => Number(this.hints.has(variable));
    atomic.sort((a, b) => isHinted(b) - isHinted(a) || order.compare(recordOf(a), recordOf(b)));
    return [...atomic, ...decided.slice(atomic.length)];
  }

  private isComputable({ isFree, waiting }: Slot): boolean {
    return this.computes && !isFree && waiting === 0;
  }

  private slotOf(variable: Variable): Slot {
    const slot = this.slots.get(variable);
    if (slot === undefined) throw new InternalError("the value search used a variable that is not in its assignment");
    return slot;
  }

  private openSlotOf(variable: Variable): Slot {
    const slot = this.slotOf(variable);
    if (slot.value === undefined) return slot;
    throw new InternalError(`the value search came back to ${termOfVariable(variable, slot.width)}, which has a value`);
  }

  private equation(variable: Variable, value: bigint): Constraint {
    const width = this.widthOf(variable);
    return new Constraint(
      "inequality",
      Polynomial.of(width, variable).offset(-value),
      Polynomial.constant(width, 0n),
      true,
    );
  }

  /** Undefined if a guess has gone wrong. */
  private query(slot: Slot): Query | undefined {
    if (this.lastValue?.slot === slot) return this.lastValue;
    return this.isComputable(slot) ? this.evaluate(slot) : this.decide(slot, this.suggestion(slot));
  }

  private suggestion({ variable, width }: Slot): bigint {
    const { choice, previous, services } = this.tools;
    const { term } = variable;
    if (term === undefined) return BigInt.asUintN(width, this.tools.previousProducts.get(variable) ?? 0n);
    const request = {
      variable: term,
      width,
      previous: previous.get(term),
      isGuess: this.isGuess,
      random: services.random,
    };
    const { count, bits } = this.hints.get(variable) ?? { count: 0, bits: 0n };
    return BigInt.asUintN(width, (choice.suggest(request) & ~ones(count)) | bits);
  }

  private decide(slot: Slot, start: bigint): Query | undefined {
    const { viable } = this.tools;
    const { variable, width } = slot;
    const sources = this.sourcesOf(slot);
    const wishes = slot.wishes.flatMap((fact) => expandedSource(fact, variable, this.valuation) ?? []);
    const hopeful = wishes.length > 0 ? viable.find([...sources, ...wishes], width, start) : undefined;
    if (this.isGuess && hopeful !== undefined && hopeful.value === undefined) return undefined;
    const walk = hopeful?.value === undefined ? viable.find(sources, width, start) : hopeful;
    return { slot, start, walk, cause: "decided" };
  }

  private evaluate(slot: Slot): Query | undefined {
    const start = this.compute(slot);
    const walk = this.tools.viable.find(this.sourcesOf(slot), slot.width, start);
    if (walk.value === start) return { slot, start, walk, cause: "computed" };
    return this.isGuess ? undefined : { slot, start, walk, cause: "abstracted" };
  }

  /** The query, if it shows that at most one viable value is left. */
  private lastValueOf(slot: Slot): Query | undefined {
    const { viable } = this.tools;
    const sources = this.sourcesOf(slot);
    const walk = viable.walk(sources, slot.width, 0n);
    const isLast = walk.value !== undefined && viable.walk(sources, slot.width, walk.value + 1n).value === walk.value;
    return isLast || isConflict(walk) ? { slot, start: 0n, walk, cause: "propagated" } : undefined;
  }

  private becomeUnary({ fact, isLinear, slots }: Watch): void {
    const slot = slots.find(({ value }) => value === undefined) as Slot;
    if (!isLinear && slots.length > 1) {
      slot.wishes.push(fact);
      return;
    }
    const source = (isLinear ? linearSource : expandedSource)(fact, slot.variable, this.valuation);
    if (source === undefined) return;
    const count = slot.sources.push(source);
    if (fact.constraint.isEquation || (count > 1 && count <= this.tools.tuning.recheckedSources))
      this.narrowed.add(slot);
  }

  private productOf({ factors }: Variable): bigint {
    return factors.reduce((product, factor) => product * (this.valueOf(factor) ?? 0n), 1n);
  }

  private compute({ variable, width, operands }: Slot): bigint {
    if (operands === undefined) return BigInt.asUintN(width, this.productOf(variable));
    const values = operands.map((operand) => operand.evaluate(this.valuation));
    const operation = this.tools.encoder.definitionOf(variable)?.operation;
    return operation === undefined ? values[0] : (operation.op.fold(values, operation) as bigint);
  }

  /** The constraints on the variable, those of wider words that have no value yet, and its bounds. */
  private sourcesOf({ variable: { term }, sources }: Slot): readonly Source[] {
    if (term === undefined) return sources;
    const { slices, encoder, bounds } = this.tools;
    const projected = slices.wholes(term).flatMap((embedding) => {
      const variable = encoder.variableOf(embedding.whole);
      const slot = variable && this.slots.get(variable);
      return slot?.value === undefined ? sliceSources(embedding, slot?.sources ?? [], bounds?.of(embedding.whole)) : [];
    });
    return [
      ...sources,
      ...projected,
      ...(this.tools.egraphSlices?.sourcesOf(term) ?? []),
      ...boundSources(bounds?.of(term)),
    ];
  }
}
