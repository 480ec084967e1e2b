import type { Budget, Counter, Events, Named, Statistics } from "@polysat/core";
import { Clause } from "../clauses/clause.js";
import type { InferenceRules } from "../inference/inference.js";
import { Resolution } from "../inference/resolution.js";
import { Superposition } from "../inference/superposition.js";
import { Splitter } from "../splitting/splitter.js";
import type { SubsumptionEngine } from "../subsumption/engine.js";
import { KnuthBendixOrder } from "../terms/order.js";
import type { Signature } from "../terms/signature.js";
import { isPositive } from "../terms/term.js";
import { TermBank } from "../terms/term-bank.js";
import type { ClauseIndex, SearchContext, Simplification, SimplificationRule, Simplifier } from "./context.js";
import type { ProverEvents } from "./events.js";
import { PassiveClauses } from "./passive.js";
import type { Strategy } from "./strategy.js";
import { precedenceOf, symbolUses } from "./symbol-uses.js";

/** What all searches of a prover share. */
export interface SearchParts {
  readonly budget: Budget;
  readonly statistics: Statistics;
  readonly events: Events<ProverEvents>;
  readonly subsumption: SubsumptionEngine;
  readonly rules: readonly Named<SimplificationRule>[];
}

interface Rule {
  readonly name: string;
  readonly simplifier: Simplifier;
  readonly uses: Counter;
}

/**
 * The given-clause loop under one strategy. Only active clauses simplify others, so the passive set costs little.
 * All inferences among active clauses have been made, and no active clause simplifies another.
 */
export class Search implements SearchContext {
  readonly terms: TermBank;
  readonly order: KnuthBendixOrder;
  readonly budget: Budget;
  readonly subsumption: SubsumptionEngine;
  /** The empty clause, once it is derived. */
  private refutation: Clause | undefined;
  private readonly passive: PassiveClauses;
  private readonly activated: Clause[] = [];
  /** Derived, and not yet simplified. */
  private unprocessed: Clause[];
  private readonly indexes = new Map<unknown, ClauseIndex>();
  private readonly rules: readonly Rule[];
  private readonly calculus: readonly InferenceRules[];
  private readonly splitter: Splitter | undefined;

  constructor(
    private readonly name: string,
    private readonly strategy: Strategy,
    signature: Signature,
    input: readonly Clause[],
    private readonly parts: SearchParts,
  ) {
    const { budget, statistics } = parts;
    this.budget = budget;
    this.subsumption = parts.subsumption;
    this.terms = new TermBank(signature, budget);
    const uses = symbolUses(signature, input, budget);
    const goalMask = input.reduce((mask, clause) => (clause.fromGoal ? mask | clause.symbolMask : mask), 0);
    this.order = new KnuthBendixOrder(precedenceOf(uses, strategy), budget, strategy.predicatesFirst);
    this.passive = new PassiveClauses(strategy.queues, uses, goalMask, budget);
    this.unprocessed = input.map((clause) => clause.copy(this.terms.normalize(clause.literals)));
    this.rules = parts.rules.map(({ name, part }) => {
      return { name, simplifier: part(this), uses: statistics.counter(`saturation.simplified.${name}`) };
    });
    const generated = statistics.counter("saturation.generated");
    this.calculus = [Resolution, Superposition].map(
      (Rules) =>
        new Rules(this, (literals, rule, premises) => {
          const clause = new Clause(literals, rule, premises);
          clause.parents = premises;
          clause.age = Math.max(premises[0].age, premises[premises.length - 1].age) + 1;
          generated.value++;
          budget.spend(60);
          if (parts.events.active) parts.events.emit("generated", { strategy: name, clause });
          this.unprocessed.push(clause);
        }),
    );
    this.splitter = strategy.splitting ? new Splitter(this.terms, statistics) : undefined;
  }

  index<T extends ClauseIndex>(kind: new (context: SearchContext) => T): T {
    let index = this.indexes.get(kind) as T | undefined;
    if (index === undefined) {
      index = new kind(this);
      for (const clause of this.activated) if (clause.state === "active") index.insert(clause);
      this.indexes.set(kind, index);
    }
    return index;
  }

  /** Goes on until it has the empty clause or nothing is left to do, or until about so much more work is done. */
  run(work: number): Clause | "saturated" | "paused" {
    const end = this.budget.spent + work;
    // The conclusions of a removed clause are redundant, or follow from what replaced it.
    const isWanted = (clause: Clause): boolean =>
      clause.parents.every(({ state }) => state !== "removed") && (this.splitter?.holds(clause) ?? true);
    while (this.budget.spent < end) {
      this.absorb();
      if (this.refutation !== undefined) return this.refutation;
      const picked = this.passive.take(isWanted);
      if (picked === undefined) return "saturated";
      const given = this.simplify(picked, true);
      if (given !== undefined && !this.closes(given) && !this.splitter?.split(given)) this.activate(given);
    }
    return "paused";
  }

  /** Moves unprocessed clauses to the passive set, and follows the splitter to a branch that is still open. */
  private absorb(): void {
    const { splitter } = this;
    do {
      const batch = this.unprocessed;
      this.unprocessed = [];
      for (const derived of batch) {
        if (this.refutation !== undefined) return;
        const clause = this.simplify(derived, false);
        if (clause !== undefined && !this.closes(clause) && !splitter?.splitEarly(clause)) this.passive.add(clause);
      }
      this.refutation ??= splitter?.chooseBranch(this.unprocessed);
    } while (this.unprocessed.length > 0);
  }

  /** Deals with an empty clause. False for any other. */
  private closes(clause: Clause): boolean {
    if (clause.literals.length > 0) return false;
    if (clause.conditions.length === 0) this.refutation = clause;
    else this.splitter?.closeBranch(clause);
    return true;
  }

  /** Applies the immediate rules, and the forward rules if `fully`, until none applies. Undefined if one deletes. */
  private simplify(original: Clause, fully: boolean): Clause | undefined {
    let clause: Clause | undefined = original;
    while (clause !== undefined) {
      const before: Clause = clause;
      clause = this.simplifyOnce(before, "immediate");
      if (clause === before && fully) clause = this.simplifyOnce(before, "forward");
      if (clause === before) break;
    }
    return clause;
  }

  private simplifyOnce(clause: Clause, stage: "immediate" | "forward"): Clause | undefined {
    this.budget.spend(20);
    for (const rule of this.rules) {
      const result = stage === "immediate" ? rule.simplifier.immediate?.(clause) : rule.simplifier.forward?.(clause);
      if (result === undefined) continue;
      const replacement = this.replace(clause, rule, result, "forward");
      if (replacement !== undefined) replacement.parents = clause.parents;
      return replacement;
    }
    return clause;
  }

  private replace(
    clause: Clause,
    rule: Rule,
    { replacement: literals, by }: Simplification,
    direction: "forward" | "backward",
  ): Clause | undefined {
    clause.state = "removed";
    this.splitter?.setAside(clause, by);
    const replacement = literals && new Clause(literals, rule.name, [clause, ...by]);
    if (replacement !== undefined) replacement.age = clause.age;
    rule.uses.value++;
    this.budget.spend(40);
    const { events } = this.parts;
    if (events.active) {
      events.emit("simplified", { strategy: this.name, rule: rule.name, direction, clause, by, replacement });
    }
    return replacement;
  }

  private activate(given: Clause): void {
    const { events, statistics } = this.parts;
    statistics.count("saturation.given");
    if (events.active) events.emit("given", { strategy: this.name, clause: given });
    for (const rule of this.rules) {
      for (const [main, result] of rule.simplifier.backward?.(given) ?? []) {
        const replacement = main.state === "active" ? this.replace(main, rule, result, "backward") : undefined;
        if (replacement !== undefined) this.unprocessed.push(replacement);
      }
    }
    given.selected = this.select(given);
    given.state = "active";
    this.activated.push(given);
    this.splitter?.activated(given);
    for (const index of this.indexes.values()) index.insert(given);
    for (const rules of this.calculus) rules.generate(given);
    this.budget.spend(1000);
  }

  /** One negative literal or all maximal ones, whatever the strategy says: completeness rests on that. */
  private select({ literals }: Clause): number[] {
    const choice = this.strategy.selection(literals, this.order) ?? -1;
    if (literals[choice] !== undefined && !isPositive(literals[choice])) return [choice];
    const maximal = [...literals.keys()].filter((position) => this.order.isMaximal(literals, position));
    const negative = maximal.find((position) => !isPositive(literals[position]));
    return negative === undefined ? maximal : [negative];
  }
}
