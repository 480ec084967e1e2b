import type { Services } from "../composition/tokens.js";
import { InternalError } from "../errors.js";
import type { Admission, Allowance, Engine, Frame, Outcome, Query, Schedule } from "../interfaces/engine.js";
import { OutOfRoom } from "../runtime/budget.js";
import type { Steps } from "../runtime/steps.js";
import type { Term } from "../terms/term.js";

/** How a check ended, and which engine ended it. */
export interface Verdict {
  readonly outcome: Exclude<Outcome, { status: "paused" }>;
  readonly engine?: string;
}

interface Standing {
  readonly name: string;
  spent: number;
  retired: boolean;
}

/** Turns are cut into slices of this much work, so that an asynchronous caller gets control often. */
const SLICE = 750_000;

/** Owns the engines, gives them the turns of the schedule, and passes facts between them. */
export class Portfolio {
  private readonly engines = new Map<string, Engine>();
  private base: Frame | undefined;

  constructor(
    private readonly names: readonly string[],
    private readonly schedule: Schedule,
    private readonly admissions: readonly Admission[],
    private readonly services: Services,
  ) {}

  /** The engine of this name, made on first use. */
  engine(name: string): Engine {
    const engine = this.engines.get(name) ?? (this.services.createEngine(name) as Engine);
    this.engines.set(name, engine);
    return engine;
  }

  /** Drops the engines with all that they have learned. */
  reset(): void {
    this.engines.clear();
  }

  /** Decides a query. It yields between slices of work. */
  *decide(frames: readonly Frame[], assumptions: readonly Term[]): Steps<Verdict> {
    const facts: Term[] = [];
    const query: Query = { frames, assumptions, facts };
    this.dropStaleEngines(query);
    let allowance: Allowance | undefined;
    for (const admission of this.admissions) allowance ??= yield* admission.admit(query);
    if (allowance === undefined) return yield* this.runTurns(query, facts, Number.POSITIVE_INFINITY);
    const { budget } = this.services;
    budget.room = allowance.bytes;
    try {
      const verdict = yield* this.runTurns(query, facts, budget.spent + allowance.work);
      return verdict.engine === undefined ? { outcome: { status: "gave-up", reason: allowance.reason } } : verdict;
    } finally {
      budget.room = Number.POSITIVE_INFINITY;
    }
  }

  /** Follows the schedule until the budget reads `end`, and adds to the query's facts. */
  private *runTurns(query: Query, facts: Term[], end: number): Steps<Verdict> {
    const { budget } = this.services;
    const standings: Standing[] = this.names.map((name) => ({ name, spent: 0, retired: false }));
    const reasons = new Set<string>();
    let known: Set<Term> | undefined;
    if (this.schedule.prepare !== undefined) yield* this.schedule.prepare(query);
    for (const { engine, work } of this.schedule.turns(query, standings)) {
      const standing = standings.find((candidate) => candidate === engine);
      if (standing === undefined) throw new InternalError("the schedule gave a turn to an engine it was not offered");
      if (standing.retired) {
        budget.spend(1);
        continue;
      }
      if (budget.spent >= end) break;
      const outcome = yield* this.takeTurn(standing, query, Math.min(work, end - budget.spent));
      if (outcome.status === "sat" || outcome.status === "unsat") return { outcome, engine: standing.name };
      if (outcome.status === "gave-up") {
        standing.retired = true;
        reasons.add(outcome.reason);
        if (standings.every(({ retired }) => retired)) break;
      }
      if (standings.length === 1) continue;
      known ??= new Set(query.frames[0].formulas);
      const shared = facts.length;
      for (const fact of this.engines.get(standing.name)?.takeFacts?.() ?? []) {
        if (known.has(fact)) continue;
        known.add(fact);
        facts.push(fact);
        this.services.statistics.count("schedule.shared-facts");
      }
      if (facts.length === shared) continue;
      this.services.auditor?.facts(standing.name, query.frames[0].formulas, facts.slice(shared));
    }
    return { outcome: { status: "gave-up", reason: [...reasons].join("; ") || "the schedule ran out of turns" } };
  }

  private dropStaleEngines(query: Query): void {
    if (this.base !== undefined && this.base !== query.frames[0]) this.reset();
    this.base = query.frames[0];
    for (const [name, engine] of this.engines) {
      if (!engine.isStale?.(query)) continue;
      this.engines.delete(name);
      this.services.statistics.count(`engine.${name}.rebuilds`);
    }
  }

  private *takeTurn(standing: Standing, query: Query, work: number): Steps<Outcome> {
    const { events } = this.services;
    if (events.active) events.emit("turn", { engine: standing.name, work });
    const end = standing.spent + work;
    for (;;) {
      const outcome = this.runSlice(standing, query, Math.min(SLICE, end - standing.spent));
      if (outcome.status === "sat" || outcome.status === "unsat") return outcome;
      yield;
      if (outcome.status === "gave-up" || standing.spent >= end) return outcome;
    }
  }

  private runSlice(standing: Standing, query: Query, work: number): Outcome {
    const { budget, statistics } = this.services;
    const before = budget.spent;
    try {
      budget.startTurn(work);
      budget.spend(1);
      return this.engine(standing.name).solve(query);
    } catch (error) {
      // It was unwound in the middle of a step, so its state cannot be trusted.
      if (budget.spent > before) this.engines.delete(standing.name);
      if (error instanceof OutOfRoom) return { status: "gave-up", reason: "out of room" };
      throw error;
    } finally {
      budget.startTurn(Number.POSITIVE_INFINITY);
      standing.spent += budget.spent - before;
      statistics.count(`engine.${standing.name}.work`, Math.round(budget.spent - before));
    }
  }
}
