import {
  Assembly,
  Budget,
  type Configuration,
  ConfigurationError,
  Events,
  LimitReached,
  type Limits,
  type Named,
  Options,
  plugin,
  Statistics,
} from "@polysat/core";
import { type Clause, derivationOf, type Step } from "./clauses/clause.js";
import type { Statement } from "./clauses/formula.js";
import { turnOptions } from "./options.js";
import { proverConfiguration } from "./plugins.js";
import { Clausifier } from "./preprocessing/clausifier.js";
import { negateConjectures } from "./preprocessing/conjecture.js";
import { eliminatePurePredicates, eliminateVariables } from "./preprocessing/elimination.js";
import { relevantClauses } from "./preprocessing/relevance.js";
import type { ProverEvents } from "./search/events.js";
import { Search, type SearchParts } from "./search/search.js";
import type { Strategy } from "./search/strategy.js";
import type { Signature } from "./terms/signature.js";
import { TermBank } from "./terms/term-bank.js";
import { ProverServicesToken, SimplificationRuleToken, StrategyToken, SubsumptionEngineToken } from "./tokens.js";

/** Whether the axioms and the negation of the conjectures can hold together. So `unsat` proves the conjectures. */
export type ProofResult =
  | {
      readonly status: "unsat";
      readonly strategy: string;
      /** Each step follows its premises, and the last is the empty clause. */
      readonly derivation: readonly Step[];
    }
  | { readonly status: "sat"; readonly strategy: string }
  | { readonly status: "unknown"; readonly reason: string };

/** A superposition prover for first-order logic with equality. Its strategies take turns, measured in work. */
export class Prover {
  readonly statistics = new Statistics();
  readonly events = new Events<ProverEvents>();
  private readonly options: Options;
  private readonly parts: SearchParts;
  private readonly strategies: readonly Named<Strategy>[];

  /** Throws a `ConfigurationError` if a part is missing or unfit. */
  constructor(configuration: Configuration = proverConfiguration()) {
    this.options = new Options(configuration.settings);
    const services = { options: this.options, budget: new Budget(), statistics: this.statistics, events: this.events };
    const builtIn = plugin(ProverServicesToken, { name: "prover-services", create: () => services });
    const { injector } = new Assembly(configuration, [builtIn]);
    const subsumption = injector.get(SubsumptionEngineToken);
    this.parts = { ...services, subsumption, rules: injector.all(SimplificationRuleToken) };
    this.strategies = injector.all(StrategyToken);
    if (this.strategies.length === 0) throw new ConfigurationError("the configuration has no strategy");
    for (const { name, part } of this.strategies) {
      if (part.share > 0 && part.queues.some(({ picks }) => picks > 0)) continue;
      throw new ConfigurationError(`the strategy "${name}" needs a positive share, and a queue that picks`);
    }
  }

  /** Decides statements over the bank's terms. Skolem symbols and definitions are added to its signature. */
  prove({ signature }: TermBank, statements: readonly Statement[], limits: Limits = {}): ProofResult {
    const { budget } = this.parts;
    const before = budget.spent;
    budget.limit(limits);
    // A limit may have struck within a turn of the subsumption engine.
    budget.startTurn(Number.POSITIVE_INFINITY);
    try {
      const terms = new TermBank(signature, budget);
      const clauses = negateConjectures(statements)
        .flatMap((statement) => new Clausifier(terms, statement).run())
        .map((clause) => eliminateVariables(clause, terms));
      this.statistics.count("saturation.input", clauses.length);
      return this.takeTurns(signature, eliminatePurePredicates(clauses, budget));
    } catch (error) {
      if (error instanceof LimitReached) return { status: "unknown", reason: error.message };
      throw error;
    } finally {
      this.statistics.count("saturation.work", budget.spent - before);
    }
  }

  private takeTurns(signature: Signature, clauses: readonly Clause[]): ProofResult {
    const running = new Map<Named<Strategy>, { search: Search; complete: boolean }>();
    const waiting = new Set(this.strategies);
    const { firstTurn, longestTurn } = this.options.read(turnOptions);
    for (let turn = firstTurn; waiting.size > 0; turn = Math.min(2 * turn, longestTurn)) {
      for (const named of waiting) {
        const { name, part: strategy } = named;
        let attempt = running.get(named);
        if (attempt === undefined) {
          const input = strategy.relevance ? relevantClauses(clauses, strategy.relevance, this.parts.budget) : clauses;
          const search = new Search(name, strategy, signature, input, this.parts);
          attempt = { search, complete: input.length === clauses.length };
          running.set(named, attempt);
        }
        const work = turn * strategy.share;
        if (this.events.active) this.events.emit("turn", { strategy: name, work });
        const outcome = attempt.search.run(work);
        if (outcome === "paused") continue;
        if (outcome !== "saturated") return { status: "unsat", strategy: name, derivation: derivationOf(outcome) };
        if (attempt.complete) return { status: "sat", strategy: name };
        waiting.delete(named);
        running.delete(named);
      }
    }
    return { status: "unknown", reason: "incomplete" };
  }
}
