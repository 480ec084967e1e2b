import {
  type Counter,
  InternalError,
  type Literal,
  type Propagator,
  type PropagatorVerdict,
  runForTurn,
  runToEnd,
  type SatStatus,
  type Steps,
} from "@polysat/core";
import type { Formula } from "../formula.js";
import { DECIDED, ELIMINATED, NO_CONFLICT, REDUNDANT, REDUNDANT_BINARY } from "../layout.js";
import { withGlue, withLives } from "../storage/arena.js";
import { type Antecedent, binaryReason } from "../storage/assignment.js";
import { Analysis } from "./analysis.js";
import { Decisions } from "./decisions.js";
import { Intake } from "./intake.js";
import { Levels } from "./levels.js";
import { Maintenance } from "./maintenance.js";
import { propagate } from "./propagate.js";

const NO_LITERALS: readonly Literal[] = [];
/** A few milliseconds. In a huge circuit, one decision can imply millions of literals. */
const WORK_PER_PROPAGATION = 300_000;

/** The CDCL loop. */
export class Search {
  readonly decisions: Decisions;
  readonly levels: Levels;
  readonly intake: Intake;
  /** Whether all active variables are assigned and all attached clauses hold, so that eliminated ones have values. */
  complete = false;
  failed = NO_LITERALS;
  /** Variables that were observed or assumed since the last step, and may have to be restored. */
  readonly wanted: number[] = [];
  private readonly analysis: Analysis;
  private readonly maintenance: Maintenance;
  private assumptions = NO_LITERALS;
  /** Whether there was a decision since the last conflict. */
  private hasDecided = false;
  /** Long work on the clauses, which must be finished before they are touched. */
  private chore: Steps | undefined = undefined;
  /** The propagator's final check, which is void once the assignment changes. */
  private check: Steps<PropagatorVerdict> | undefined = undefined;
  private readonly conflictCount: Counter;
  private readonly decisionCount: Counter;

  constructor(
    private readonly formula: Formula,
    seed: number,
  ) {
    this.decisions = new Decisions(formula, seed);
    this.levels = new Levels(formula, this.decisions);
    this.intake = new Intake(formula, this.levels, this.decisions);
    this.analysis = new Analysis(formula, this.levels);
    this.maintenance = new Maintenance(formula, this.levels, this.decisions, this.intake, seed);
    this.conflictCount = formula.statistics.counter("sat.conflicts");
    this.decisionCount = formula.statistics.counter("sat.decisions");
  }

  get isMidStep(): boolean {
    return this.chore !== undefined || this.check !== undefined;
  }

  /** Makes the formula safe to change. */
  finishChore(): void {
    const { chore } = this;
    this.chore = undefined;
    if (chore !== undefined) runToEnd(chore);
  }

  /** Goes back to a level from outside the search. */
  retreat(level: number): void {
    this.finishChore();
    this.check?.return("continue");
    this.check = undefined;
    this.levels.backtrack(level);
  }

  resize(variables: number): void {
    this.decisions.resize(variables);
    this.analysis.resize(variables);
  }

  solve(assumptions: readonly Literal[]): SatStatus {
    const { formula } = this;
    this.assume(assumptions);
    this.failed = NO_LITERALS;
    for (;;) {
      const status = this.isMidStep ? this.resume() : this.step();
      formula.pay();
      if (status !== undefined) return status;
      if (formula.budget.turnIsOver) return "paused";
    }
  }

  clear(): void {
    this.chore = undefined;
    this.check = undefined;
    this.decisions.clear();
    this.levels.clear();
    this.maintenance.clear();
    this.assumptions = NO_LITERALS;
    this.failed = NO_LITERALS;
    this.complete = false;
    if (this.wanted.length > 0) this.wanted.length = 0;
  }

  /** Assumption `n` owns level `n + 1`. The trail is kept as far as the assumptions are the same as last time. */
  private assume(assumptions: readonly Literal[]): void {
    const previous = this.assumptions;
    let shared = 0;
    while (shared < assumptions.length && shared < previous.length && assumptions[shared] === previous[shared])
      shared++;
    if (shared === assumptions.length && shared === previous.length) return;
    this.retreat(shared);
    this.assumptions = assumptions.slice();
    for (const literal of assumptions) this.intake.freeze(literal >> 1);
  }

  /** Propagates, and then learns from a conflict, hears the propagator, tidies up, or decides. */
  private step(): SatStatus | undefined {
    const { formula, levels } = this;
    const { arena, assignment } = formula;
    formula.unpaid += 2;
    this.complete = false;
    while (this.wanted.length > 0) this.intake.freeze(this.wanted.pop() as number);
    if (this.intake.isFlooded) return this.start(this.takeIn());
    let conflict = arena.attached < arena.end ? this.intake.run() : NO_CONFLICT;
    if (formula.refuted) return "unsat";
    if (conflict === NO_CONFLICT) {
      levels.assignLate();
      conflict = propagate(formula, WORK_PER_PROPAGATION);
    }
    if (conflict !== NO_CONFLICT) {
      this.resolve(conflict);
      return formula.refuted ? "unsat" : undefined;
    }
    if (assignment.propagated < assignment.size) return undefined;

    const propagator = levels.propagator;
    if (propagator !== undefined) {
      levels.report(propagator);
      if (this.hasNews()) return undefined;
      propagator.propagate();
      if (this.hasNews()) return undefined;
    }
    if (assignment.level < this.assumptions.length) return this.decideAssumption();
    const tidying = !this.allAssigned() && this.maintenance.run(this.assumptions.length);
    if (tidying !== false) return tidying === true ? undefined : this.start(tidying);
    if (propagator !== undefined && this.askForDecision(propagator)) return undefined;
    if (this.allAssigned()) return this.finish(propagator);
    this.decide(this.decisions.next());
    return undefined;
  }

  private start(chore: Steps): undefined {
    this.chore = chore;
  }

  /** Goes on with the chore or the final check, until it is done or the turn is over. */
  private resume(): SatStatus | undefined {
    const { budget } = this.formula;
    if (this.chore !== undefined) {
      if (runForTurn(this.chore, budget).done) this.chore = undefined;
      return undefined;
    }
    const step = runForTurn(this.check as Steps<PropagatorVerdict>, budget);
    if (!step.done) return undefined;
    this.check = undefined;
    return this.conclude(step.value);
  }

  private *takeIn(): Steps {
    const conflict = yield* this.intake.steps();
    if (conflict !== NO_CONFLICT && !this.formula.refuted) this.resolve(conflict);
  }

  private resolve(conflict: Antecedent): void {
    if (this.formula.assignment.level === 0) this.formula.refute();
    else this.learn(conflict);
  }

  private allAssigned(): boolean {
    const { formula } = this;
    return formula.assignment.size + formula.eliminatedVariables === formula.variables;
  }

  /** Whether the propagator has left something to attach or to propagate. */
  private hasNews(): boolean {
    const { arena, assignment } = this.formula;
    return arena.attached < arena.end || assignment.propagated < assignment.size || this.wanted.length > 0;
  }

  private learn(conflict: Antecedent): void {
    const { formula, analysis, decisions } = this;
    const { arena, assignment, watches } = formula;
    this.conflictCount.value++;
    analysis.analyze(conflict);
    decisions.bump(analysis.involved);
    if (decisions.stable) decisions.phases.reached(assignment.levelStarts.items[assignment.level - 1]);
    this.maintenance.learned(analysis.glue, analysis.learned.size);
    const { items, size } = analysis.learned;
    this.levels.backtrack(this.levelAfterConflict());
    this.hasDecided = false;

    let reason = size === 1 ? DECIDED : size === 2 ? binaryReason(items[1]) : conflict;
    if (!analysis.unchanged || size === 1) {
      formula.proveAdded(items, 0, size);
      if (size > 2) {
        const lives = analysis.glue <= formula.options.tierGlue ? 2 : 1;
        reason = arena.append(items, 0, size, withLives(withGlue(REDUNDANT, analysis.glue), lives));
        arena.attached = arena.end;
      }
      if (size > 1) watches.addPair(items[0], items[1], size === 2 ? REDUNDANT_BINARY : reason);
    }
    if (analysis.jumpLevel < assignment.level) this.levels.addLate(items[0], reason, analysis.jumpLevel);
    assignment.assign(items[0], reason);
  }

  /**
   * A long jump is put off by way of a late literal, as in chronological backtracking (Nadel and Ryvchin, 2018). But
   * a conflict that follows from such a literal alone belongs to a lower level, and would recur on each one above it.
   */
  private levelAfterConflict(): number {
    const { assignment, options } = this.formula;
    const { jumpLevel } = this.analysis;
    const isLong = jumpLevel > 0 && assignment.level - jumpLevel > options.longestJump;
    return isLong && this.hasDecided && this.levels.takesLate ? assignment.level - 1 : jumpLevel;
  }

  private decide(literal: Literal): void {
    this.hasDecided = true;
    this.decisionCount.value++;
    this.formula.unpaid += 5;
    this.levels.open();
    this.formula.assignment.assign(literal, DECIDED);
  }

  private decideAssumption(): SatStatus | undefined {
    const { assignment } = this.formula;
    const literal = this.assumptions[assignment.level];
    if (assignment.values[literal] < 0) {
      this.failed = this.analysis.failedAssumptions(literal);
      return "unsat";
    }
    if (assignment.values[literal] > 0) this.levels.open();
    else this.decide(literal);
    return undefined;
  }

  /** Returns whether the propagator has acted. */
  private askForDecision(propagator: Propagator): boolean {
    const { formula } = this;
    const literal = propagator.decide();
    if (this.hasNews()) return true;
    if (literal === undefined) return false;
    if (literal >= 2 * formula.variables || formula.assignment.values[literal] !== 0) {
      throw new InternalError(`the propagator decides literal ${literal}, which is assigned or does not exist`);
    }
    if ((formula.flags[literal >> 1] & ELIMINATED) !== 0) this.intake.freeze(literal >> 1);
    else this.decide(literal);
    return true;
  }

  private finish(propagator: Propagator | undefined): SatStatus | undefined {
    this.formula.eliminated.forgetValues();
    this.complete = true;
    this.check = propagator?.finalCheckSteps?.();
    return this.check === undefined ? this.conclude(propagator?.finalCheck() ?? "accept") : this.resume();
  }

  private conclude(verdict: PropagatorVerdict): SatStatus | undefined {
    if (verdict === "give-up") return "unknown";
    return verdict === "accept" && !this.hasNews() && this.allAssigned() ? "sat" : undefined;
  }
}
