import { type Budget, type Literal, resized, type Statistics } from "@polysat/core";
import { ELIMINATED, HEADER } from "./layout.js";
import type { CdclOptions } from "./options.js";
import type { ProofSink } from "./proof/proof-sink.js";
import { Arena, type ClauseRef } from "./storage/arena.js";
import { Assignment } from "./storage/assignment.js";
import { EliminatedClauses } from "./storage/eliminated.js";
import { Watches } from "./storage/watches.js";

/** The solver counts its work in ticks of about one cache miss. This turns them into units of the budget. */
const UNITS_PER_TICK = 3;

/** The clauses and their assignment: the data on which search and every inprocessing technique work. */
export class Formula {
  readonly arena = new Arena();
  readonly watches = new Watches();
  readonly assignment = new Assignment();
  readonly eliminated = new EliminatedClauses();
  variables = 0;
  eliminatedVariables = 0;
  flags = new Uint8Array(0);
  /** Scratch marks by literal. Whoever sets one clears it. */
  marks = new Int8Array(0);
  /** Whether the empty clause has been derived. */
  refuted = false;
  /** Work done but not yet charged to the budget. It stays a small integer, so hot loops can add to it. */
  unpaid = 0;
  /** After a conflict in a binary clause, whose antecedent names one literal: the other. */
  conflictLiteral = 0;
  private paid = 0;
  private provedUnits = 0;

  constructor(
    public options: CdclOptions,
    readonly budget: Budget,
    readonly statistics: Statistics,
    readonly proof: ProofSink | undefined,
  ) {}

  /** All work so far. Unlike the budget's, it leaves out the propagator and other engines. */
  get work(): number {
    return this.paid + this.unpaid;
  }

  /** Charges the budget, which may throw `LimitReached`. */
  pay(): void {
    const work = this.unpaid;
    this.unpaid = 0;
    this.paid += work;
    this.budget.spend(UNITS_PER_TICK * work);
  }

  /** Pays, and says whether `Steps` should yield. */
  isBreakDue(): boolean {
    this.pay();
    return this.budget.isBreakDue();
  }

  resize(variables: number): void {
    this.watches.resize(variables);
    this.assignment.resize(variables);
    this.flags = resized(this.flags, variables);
    this.marks = resized(this.marks, 2 * variables);
  }

  /** Takes a variable out of the search. The caller saves its clauses in `eliminated`, and closes the run. */
  eliminate(variable: number): void {
    this.flags[variable] |= ELIMINATED;
    this.eliminatedVariables++;
    this.eliminated.begin(variable, this.variables);
  }

  hasEliminatedVariable(clause: ClauseRef): boolean {
    const { arena, flags } = this;
    for (let at = clause + HEADER, stop = arena.next(clause); at < stop; at++) {
      if ((flags[arena.data[at] >> 1] & ELIMINATED) !== 0) return true;
    }
    return false;
  }

  refute(): void {
    if (!this.refuted) this.proof?.add([]);
    this.refuted = true;
  }

  /** Records that the clause `literals[from..to)` has been derived. */
  proveAdded(literals: Int32Array, from: number, to: number): void {
    this.proof?.add(Array.from(literals.subarray(from, to)));
  }

  /** Records a deletion. Fixed literals go first, since the clause may be the reason for one. */
  proveDeleted(clause: readonly Literal[]): void {
    const { trail, fixed } = this.assignment;
    while (this.provedUnits < fixed) this.proof?.add([trail[this.provedUnits++]]);
    this.proof?.delete(clause);
  }

  literalsOf(clause: ClauseRef): Literal[] {
    return Array.from(this.arena.data.subarray(clause + HEADER, this.arena.next(clause)));
  }

  /** Makes a clause garbage. If it is attached, it must be collected before search goes on. */
  delete(clause: ClauseRef): void {
    if (this.proof !== undefined) this.proveDeleted(this.literalsOf(clause));
    this.arena.discard(clause);
  }

  clear(): void {
    this.arena.clear();
    this.watches.clear(this.variables);
    this.assignment.clear();
    this.eliminated.clear();
    this.variables = 0;
    this.eliminatedVariables = 0;
    this.refuted = false;
    this.provedUnits = 0;
  }
}
