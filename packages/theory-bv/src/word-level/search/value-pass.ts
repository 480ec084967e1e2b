// One pass over the variables, which gives each a viable value or ends in a conflict lemma (Rath 2024, chapter 8).
// Free variables are decided. The result of an operation starts from the value that its operands give, and takes
// another only if that is forbidden, so a candidate is wrong only where the constraints force it to be.
import type { Services, Steps, Term } from "@polysat/core";
import type { Valuation } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import type { ValueChoice } from "../../evaluation/value-choice.js";
import { ones } from "../../language/numbers.js";
import type { Bounds } from "../bounds.js";
import type { Encoder } from "../constraints/encoder.js";
import type { Normaliser } from "../constraints/normaliser.js";
import type { ValueAssignment } from "../events.js";
import type { LowBits } from "../ring/lifting.js";
import type { VariableOrder, VariableRecord } from "../strategies/variable-order.js";
import { explainConflict, type Lemma } from "../viable/conflict-lemma.js";
import { boundSources, expandedSource, linearSource, sliceSources } from "../viable/sources.js";
import type { Source, ViableValues, Walk } from "../viable/viable-values.js";
import type { Observer } from "./observer.js";
import type { WordSearchTuning } from "./options.js";
import type { Problem } from "./problem.js";
import type { Slices } from "./slices.js";
import { type Slot, slotsOf, type Watch } from "./slot.js";

/** What all passes of an engine share. */
export interface SearchTools {
  readonly services: Services;
  readonly tuning: WordSearchTuning;
  readonly encoder: Encoder;
  readonly normal: Normaliser;
  readonly viable: ViableValues;
  readonly bounds: Bounds | undefined;
  readonly slices: Slices;
  readonly order: VariableOrder;
  readonly choice: ValueChoice;
  /** The latest value of each atomic variable's term. */
  readonly previous: Map<Term, bigint>;
  readonly conflicts: Map<Variable, number>;
}

const WORK_PER_FACT = 150;

const isConflict = ({ cycle, clash }: Walk): boolean => cycle !== undefined || clash !== undefined;

export class ValuePass {
  /** The lemma of the conflict that ended the pass. */
  lemma: Lemma | undefined;
  private readonly slots: Map<Variable, Slot>;
  private readonly computable: Slot[] = [];
  private readonly narrowed: Slot[] = [];
  private readonly watches: readonly Watch[];

  /** The value of a variable that has one. A product outside the problem has that of its factors. */
  readonly valuation: Valuation = (variable) => this.valueOf(variable) ?? this.productOf(variable);

  constructor(
    private readonly tools: SearchTools,
    problem: Problem,
    private readonly hints: ReadonlyMap<Variable, LowBits>,
    /** A guess ends at the first wrong value, and explains nothing. */
    private readonly isGuess: boolean,
    private readonly observer?: Observer,
  ) {
    tools.services.budget.spend(WORK_PER_FACT * (2 * problem.facts.size + problem.variables.size));
    [this.slots, this.watches] = slotsOf(problem);
  }

  /** Whether every variable got a value. */
  *run(): Steps<boolean> {
    yield* this.tools.services.budget.each(this.watches, 0, (watch) => watch.open === 1 && this.becomeUnary(watch));
    for (const slot of this.slots.values()) if (!slot.isFree && slot.waiting === 0) this.computable.push(slot);
    for (const slot of this.decisionOrder()) {
      if (!(yield* this.propagate())) return false;
      if (this.tools.services.budget.isBreakDue()) yield;
      if (slot.value === undefined && !this.decide(slot)) return false;
    }
    return yield* this.propagate();
  }

  valueOf(variable: Variable | undefined): bigint | undefined {
    return variable && this.slots.get(variable)?.value;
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
      if (variable.term !== undefined && value !== undefined) this.tools.previous.set(variable.term, value);
    }
  }

  private decisionOrder(): Slot[] {
    const { order, conflicts } = this.tools;
    const recordOf = ({ variable, watches }: Slot): VariableRecord => ({
      term: variable.term as Term,
      constraints: watches.length,
      conflicts: conflicts.get(variable) ?? 0,
    });
    const free = [...this.slots.values()].filter(({ isFree }) => isFree);
    const isHinted = ({ variable }: Slot): number => Number(this.hints.has(variable));
    return free.sort((a, b) => isHinted(b) - isHinted(a) || order.compare(recordOf(a), recordOf(b)));
  }

  private *propagate(): Steps<boolean> {
    const { computable, narrowed } = this;
    for (let [i, j] = [0, 0]; i < computable.length || j < narrowed.length; ) {
      if (this.tools.services.budget.isBreakDue()) yield;
      const isComputable = i < computable.length;
      const slot = isComputable ? computable[i++] : narrowed[j++];
      if (slot.value === undefined && !(isComputable ? this.evaluate(slot) : this.takeLastValue(slot))) return false;
    }
    computable.length = 0;
    narrowed.length = 0;
    return true;
  }

  private decide(slot: Slot): boolean {
    const { choice, previous, viable, services } = this.tools;
    const { variable, width } = slot;
    const term = variable.term as Term;
    const request = {
      variable: term,
      width,
      previous: previous.get(term),
      isGuess: this.isGuess,
      random: services.random,
    };
    const { count, bits } = this.hints.get(variable) ?? { count: 0, bits: 0n };
    const start = BigInt.asUintN(width, (choice.suggest(request) & ~ones(count)) | bits);
    const sources = this.sourcesOf(slot);
    const wishes = slot.wishes.flatMap((fact) => expandedSource(fact, variable, this.valuation) ?? []);
    const hopeful = wishes.length > 0 ? viable.find([...sources, ...wishes], width, start) : undefined;
    if (this.isGuess && hopeful !== undefined && hopeful.value === undefined) return false;
    return this.settle(
      slot,
      start,
      hopeful?.value === undefined ? viable.find(sources, width, start) : hopeful,
      "decided",
    );
  }

  private evaluate(slot: Slot): boolean {
    const result = this.compute(slot);
    const walk = this.tools.viable.find(this.sourcesOf(slot), slot.width, result);
    if (this.isGuess && walk.value !== result) return false;
    return this.settle(slot, result, walk, walk.value === result ? "computed" : "abstracted");
  }

  /** Assigns the variable if one viable value is left, and fails if none is. */
  private takeLastValue(slot: Slot): boolean {
    const { viable } = this.tools;
    const sources = this.sourcesOf(slot);
    const walk = viable.walk(sources, slot.width, 0n);
    const isLast = walk.value !== undefined && viable.walk(sources, slot.width, walk.value + 1n).value === walk.value;
    return isLast || isConflict(walk) ? this.settle(slot, 0n, walk, "propagated") : true;
  }

  private settle(slot: Slot, start: bigint, walk: Walk, cause: ValueAssignment["cause"]): boolean {
    const { variable } = slot;
    const { conflicts, normal, viable, services } = this.tools;
    this.observer?.queried(slot, start, walk, cause);
    if (isConflict(walk)) {
      if (this.isGuess) return false;
      conflicts.set(variable, (conflicts.get(variable) ?? 0) + 1);
      this.lemma = explainConflict(variable, walk, this.valuation, normal, viable);
      return false;
    }
    slot.value = walk.value ?? start;
    services.statistics.count(`polysat.values.${cause}`);
    this.observer?.assigned(slot, cause);
    for (const user of slot.users) if (--user.waiting === 0) this.computable.push(user);
    for (const watch of slot.watches) if (--watch.open === 1) this.becomeUnary(watch);
    return true;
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
      this.narrowed.push(slot);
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
    return [...sources, ...projected, ...boundSources(bounds?.of(term))];
  }
}
