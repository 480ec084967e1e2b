import type { Literal, Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import {
  BINARY,
  DECIDED,
  ELIMINATED,
  ELIMINATION_TRIED,
  FLAGS_MASK,
  FROZEN,
  GARBAGE,
  HEADER,
  NO_CONFLICT,
  REDUNDANT,
  REDUNDANT_BINARY,
} from "../layout.js";
import type { ClauseRef } from "../storage/arena.js";
import { type Antecedent, binaryReason } from "../storage/assignment.js";
import type { Decisions } from "./decisions.js";
import type { Levels } from "./levels.js";

/** From this many waiting words on, it pays to count watches before adding them. */
const BULK_WORDS = 4096;
/** Attaching so many takes a few milliseconds. */
const WORDS_PER_BATCH = 200_000;
const SATISFIED = -1;
const NOT_FALSE = 0x3fffffff;

/**
 * Attaches the clauses that wait at the end of the arena, at any level and whatever their state. They are simplified
 * and moved down in place, so that adding a clause costs one copy.
 */
export class Intake {
  private conflict = NO_CONFLICT;
  private conflictLevel = 0;
  /** The next waiting clause, and the place that it moves down to. */
  private read = 0;
  private write = 0;

  constructor(
    private readonly formula: Formula,
    private readonly levels: Levels,
    private readonly decisions: Decisions,
  ) {}

  /** Keeps a variable from being eliminated. If it already is, its clauses come back. */
  freeze(variable: number): void {
    this.formula.flags[variable] |= FROZEN;
    if ((this.formula.flags[variable] & ELIMINATED) !== 0) this.restore(variable);
  }

  /** Whether so many clauses wait that `steps` should attach them, and not `run`. */
  get isFlooded(): boolean {
    const { arena } = this.formula;
    return arena.end - arena.attached > WORDS_PER_BATCH;
  }

  /** Attaches all waiting clauses. If some are false, backtracks to the lowest one's level and returns it. */
  run(): Antecedent {
    const bulk = this.begin();
    this.attachUpTo(this.formula.arena.end);
    return this.end(bulk);
  }

  /** `run`, with breaks during which the formula must not be touched. */
  *steps(): Steps<Antecedent> {
    const { formula } = this;
    const { arena } = formula;
    const bulk = this.begin();
    while (this.read < arena.end && !formula.refuted) {
      if (formula.isBreakDue()) yield;
      this.attachUpTo(Math.min(arena.end, this.read + WORDS_PER_BATCH));
    }
    return this.end(bulk);
  }

  /** Returns whether the clauses come in bulk. */
  private begin(): boolean {
    const { formula } = this;
    const { arena } = formula;
    if (formula.eliminatedVariables > 0) this.restoreMentioned();
    const waiting = arena.end - arena.attached;
    const bulk = waiting >= BULK_WORDS && waiting >= formula.watches.used;
    if (bulk) this.reserveWatches();
    this.conflict = NO_CONFLICT;
    this.read = arena.attached;
    this.write = arena.attached;
    return bulk;
  }

  private attachUpTo(end: ClauseRef): void {
    const { formula } = this;
    const { arena } = formula;
    const { data } = arena;
    let { read, write } = this;
    while (read < end && !formula.refuted) {
      const clause = read;
      const flags = data[clause + 1] & FLAGS_MASK;
      read += HEADER + data[clause];
      if ((flags & GARBAGE) !== 0) continue;
      const size = formula.proof === undefined ? this.simplify(clause, write) : this.simplifyWithProof(clause, write);
      if (size === SATISFIED) continue;
      data[write] = size;
      data[write + 1] = flags;
      if (size === 0) formula.refute();
      else if (size === 1) this.assignUnit(data[write + HEADER]);
      else this.attach(write);
      if (size <= 2) continue;
      const next = write + HEADER + size;
      if (arena.firstDisposable === write && (flags & REDUNDANT) === 0) arena.firstDisposable = next;
      write = next;
    }
    formula.unpaid += read - this.read;
    this.read = read;
    this.write = write;
  }

  private end(bulk: boolean): Antecedent {
    const { formula } = this;
    formula.arena.end = this.write;
    formula.arena.attached = this.write;
    if (bulk) formula.watches.putBinariesFirst(formula.variables);
    return this.conflictLevel === formula.assignment.level ? this.conflict : NO_CONFLICT;
  }

  private restore(variable: number): void {
    const { formula } = this;
    formula.flags[variable] &= ~(ELIMINATED | ELIMINATION_TRIED);
    formula.eliminatedVariables--;
    formula.eliminated.restore(variable, formula.arena);
    formula.statistics.count("sat.restored");
    this.decisions.release(variable);
  }

  /** Restores the eliminated variables of waiting clauses, and in turn those of the clauses that come back. */
  private restoreMentioned(): void {
    const { arena, flags } = this.formula;
    const given = arena.end;
    for (let clause = arena.attached; clause < arena.end; clause = arena.next(clause)) {
      if ((arena.data[clause + 1] & GARBAGE) !== 0) continue;
      for (let at = clause + HEADER, stop = arena.next(clause); at < stop; at++) {
        const variable = arena.data[at] >> 1;
        if ((flags[variable] & ELIMINATED) === 0) continue;
        // Who mentions a variable once will do so again.
        if (clause < given) flags[variable] |= FROZEN;
        this.restore(variable);
      }
    }
  }

  private reserveWatches(): void {
    const { arena, watches, variables } = this.formula;
    const { data, end } = arena;
    const extra = new Int32Array(2 * variables);
    for (let clause = arena.attached; clause < end; clause += HEADER + data[clause]) {
      if (data[clause] < 2 || (data[clause + 1] & GARBAGE) !== 0) continue;
      extra[data[clause + HEADER]]++;
      extra[data[clause + HEADER + 1]]++;
    }
    watches.reserve(extra);
  }

  /** Copies the literals down to `target`, without repeated and fixed ones. Returns their number, or `SATISFIED`. */
  private simplify(clause: ClauseRef, target: ClauseRef): number {
    const { marks, arena, assignment } = this.formula;
    const { values, levels } = assignment;
    const data = arena.data;
    const first = target + HEADER;
    let write = first;
    let satisfied = false;
    for (let read = clause + HEADER, stop = read + data[clause]; read < stop && !satisfied; read++) {
      const literal = data[read];
      if (values[literal] !== 0 && levels[literal >> 1] === 0) satisfied = values[literal] > 0;
      else if (marks[literal ^ 1] !== 0) satisfied = true;
      else if (marks[literal] === 0) {
        marks[literal] = 1;
        data[write++] = literal;
      }
    }
    for (let at = first; at < write; at++) marks[data[at]] = 0;
    return satisfied ? SATISFIED : write - first;
  }

  private simplifyWithProof(clause: ClauseRef, target: ClauseRef): number {
    const { formula } = this;
    const original = formula.literalsOf(clause);
    const size = this.simplify(clause, target);
    if (size === original.length || size === 0 || original.length === 1) return size;
    if (size !== SATISFIED) formula.proveAdded(formula.arena.data, target + HEADER, target + HEADER + size);
    formula.proveDeleted(original);
    return size;
  }

  private assignUnit(literal: Literal): void {
    this.levels.backtrack(0);
    this.formula.assignment.assign(literal, DECIDED);
  }

  private attach(clause: ClauseRef): void {
    const { arena, assignment, watches } = this.formula;
    const { values } = assignment;
    const data = arena.data;
    const at = clause + HEADER;
    const size = data[clause];
    if (values[data[at]] < 0 || values[data[at + 1]] < 0) {
      this.moveBestTo(at, at + size);
      this.moveBestTo(at + 1, at + size);
    }
    const first = data[at];
    const second = data[at + 1];
    const binary = (data[clause + 1] & REDUNDANT) !== 0 ? REDUNDANT_BINARY : BINARY;
    watches.addPair(first, second, size === 2 ? binary : clause);
    if (values[second] < 0)
      this.enforce(first, size === 2 ? binaryReason(second) : clause, assignment.levels[second >> 1]);
  }

  /** Swaps into `data[from]` a literal that is not false, or else the one that became false at the highest level. */
  private moveBestTo(from: number, to: number): void {
    const { values, levels } = this.formula.assignment;
    const data = this.formula.arena.data;
    let best = from;
    let bestRank = -1;
    for (let at = from; at < to && bestRank !== NOT_FALSE; at++) {
      const rank = values[data[at]] < 0 ? levels[data[at] >> 1] : NOT_FALSE;
      if (rank <= bestRank) continue;
      best = at;
      bestRank = rank;
    }
    const literal = data[best];
    data[best] = data[from];
    data[from] = literal;
  }

  /** Acts on a clause whose literals, apart from this one, are all false from `level` on. */
  private enforce(literal: Literal, reason: Antecedent, level: number): void {
    const { formula, levels } = this;
    const { assignment } = formula;
    if (assignment.values[literal] === 0 || assignment.levels[literal >> 1] > level) {
      if (!levels.takesLate) levels.backtrack(level);
      if (level < assignment.level) levels.addLate(literal, reason, level);
    }
    if (assignment.values[literal] === 0) assignment.assign(literal, reason);
    if (assignment.values[literal] > 0) return;
    const conflictLevel = assignment.levels[literal >> 1];
    if (this.conflict !== NO_CONFLICT && this.conflictLevel === conflictLevel) return;
    levels.backtrack(conflictLevel);
    this.conflict = reason;
    this.conflictLevel = conflictLevel;
    formula.conflictLiteral = literal;
  }
}
