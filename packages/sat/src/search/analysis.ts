import { InternalError, IntStack, type Literal, type Propagator, resized } from "@polysat/core";
import type { Formula } from "../formula.js";
import { DECIDED, GARBAGE, HEADER, LAZY, REDUNDANT } from "../layout.js";
import { type ClauseRef, glueOf, withGlue, withLives } from "../storage/arena.js";
import { type Antecedent, binaryReason } from "../storage/assignment.js";
import type { Levels } from "./levels.js";

const SEEN = 1;
const REMOVABLE = 2;
const NEEDED = 3;
/** Minimisation recurses, and this keeps it well within the call stack. */
const MINIMIZATION_DEPTH = 200;

/** Derives the first-UIP clause of a conflict and minimises it, or finds the assumptions behind a failed one. */
export class Analysis {
  /** The learned clause: first the literal that it asserts, then one of the level at which it does. */
  readonly learned = new IntStack();
  /** The variables that took part in the conflict. */
  readonly involved = new IntStack();
  glue = 0;
  jumpLevel = 0;
  /** Whether the learned clause is just the conflicting one. */
  unchanged = false;
  private states = new Uint8Array(0);
  private readonly judged = new IntStack();
  /** For each level, how many literals of the learned clause it has. */
  private levelCounts = new Int32Array(0);
  private levelMarks = new Uint8Array(0);
  /** Seen literals of the current level that are not resolved yet. */
  private open = 0;

  constructor(
    private readonly formula: Formula,
    private readonly levels: Levels,
  ) {}

  resize(variables: number): void {
    this.states = resized(this.states, variables);
  }

  /** Analyses a false clause that has a literal of the current level, which is not 0. */
  analyze(conflict: Antecedent): void {
    const { formula, learned, states } = this;
    const { trail, level, size } = formula.assignment;
    this.begin();
    if (conflict < 0) this.see(formula.conflictLiteral, level);
    this.seeReason(conflict, level);
    this.unchanged = this.open === 1;
    let position = size;
    for (;;) {
      do position--;
      while (states[trail[position] >> 1] === 0);
      if (--this.open === 0) break;
      this.seeReason(this.reasonOf(trail[position]), level);
    }
    learned.items[0] = trail[position] ^ 1;
    formula.unpaid += 30 + ((size - position) >> 2);
    this.minimize();
    this.findJumpLevel();
    this.end();
  }

  /** The given assumption, which is false, and the assumptions on the trail that make it so. */
  failedAssumptions(assumption: Literal): Literal[] {
    const { trail, size, fixed, reasons } = this.formula.assignment;
    const failed = [assumption];
    this.begin();
    this.see(assumption, -1);
    for (let position = size - 1; position >= fixed; position--) {
      const literal = trail[position];
      if (this.states[literal >> 1] === 0) continue;
      if (reasons[literal >> 1] === DECIDED) failed.push(literal);
      else this.seeReason(this.reasonOf(literal), -1);
    }
    this.formula.unpaid += (size - fixed) >> 2;
    this.end();
    return failed;
  }

  private begin(): void {
    const level = this.formula.assignment.level;
    if (level >= this.levelCounts.length) {
      this.levelCounts = new Int32Array(2 * level + 8);
      this.levelMarks = new Uint8Array(2 * level + 8);
    }
    this.involved.size = 0;
    this.learned.size = 1;
    this.open = 0;
  }

  private end(): void {
    const { states, involved, judged, levelCounts } = this;
    const { levels } = this.formula.assignment;
    for (let index = 0; index < involved.size; index++) {
      states[involved.items[index]] = 0;
      levelCounts[levels[involved.items[index]]] = 0;
    }
    while (judged.size > 0) states[judged.pop()] = 0;
  }

  private see(literal: Literal, conflictLevel: number): void {
    const variable = literal >> 1;
    if (this.states[variable] !== 0) return;
    const level = this.formula.assignment.levels[variable];
    if (level === 0) return;
    this.states[variable] = SEEN;
    this.involved.push(variable);
    if (level === conflictLevel) {
      this.open++;
    } else {
      this.learned.push(literal);
      this.levelCounts[level]++;
    }
  }

  private seeReason(reason: Antecedent, conflictLevel: number): void {
    if (reason < 0) {
      this.see(binaryReason(reason), conflictLevel);
      return;
    }
    const data = this.formula.arena.data;
    if ((data[reason + 1] & REDUNDANT) !== 0) this.markUsed(reason);
    for (let at = reason + HEADER, stop = at + data[reason]; at < stop; at++) this.see(data[at], conflictLevel);
    this.formula.unpaid += 3 + data[reason];
  }

  /** The antecedent of an implied literal. An explanation is kept as a clause that is garbage from the start. */
  private reasonOf(literal: Literal): Antecedent {
    const { arena, assignment } = this.formula;
    const reason = assignment.reasons[literal >> 1];
    if (reason !== LAZY) return reason;
    const premises = (this.levels.propagator as Propagator).explain(literal);
    const clause = arena.allocate(premises.length, GARBAGE);
    arena.attached = arena.end;
    for (let index = 0; index < premises.length; index++) {
      const premise = premises[index];
      const inTime = premise !== literal && assignment.levels[premise >> 1] <= assignment.levels[literal >> 1];
      if (assignment.values[premise] !== 1 || !inTime) {
        throw new InternalError(
          `the propagator explains literal ${literal} by ${premise}, which was not true before it`,
        );
      }
      arena.data[clause + HEADER + index] = premise ^ 1;
    }
    assignment.reasons[literal >> 1] = clause;
    return clause;
  }

  /** Prolongs the life of a learned clause, and lowers its glue if it now spans fewer levels. */
  private markUsed(clause: ClauseRef): void {
    const { arena, assignment, options } = this.formula;
    const { levelMarks } = this;
    const { levels } = assignment;
    const data = arena.data;
    let glue = glueOf(data[clause + 1]);
    if (glue <= options.coreGlue) return;
    const first = clause + HEADER;
    const stop = first + data[clause];
    let count = -1;
    let at = first;
    for (; at < stop && count < glue; at++) {
      const level = levels[data[at] >> 1];
      count += 1 - levelMarks[level];
      levelMarks[level] = 1;
    }
    while (at > first) levelMarks[levels[data[--at] >> 1]] = 0;
    if (count < glue) glue = count;
    data[clause + 1] = withLives(withGlue(data[clause + 1], glue), glue <= options.tierGlue ? 2 : 1);
  }

  /** Drops the literals that the others imply (Sörensson and Biere, 2009). */
  private minimize(): void {
    const { items, size } = this.learned;
    const { levels } = this.formula.assignment;
    let kept = 1;
    for (let index = 1; index < size; index++) {
      const variable = items[index] >> 1;
      if (this.levelCounts[levels[variable]] < 2 || !this.reasonIsImplied(variable, 0)) items[kept++] = items[index];
    }
    if (kept < size) this.unchanged = false;
    this.learned.size = kept;
  }

  private reasonIsImplied(variable: number, depth: number): boolean {
    const { formula } = this;
    const reason = formula.assignment.reasons[variable];
    if (reason === DECIDED || reason === LAZY) return false;
    formula.unpaid += 3;
    if (reason < 0) return this.isImplied(binaryReason(reason) >> 1, depth);
    const data = formula.arena.data;
    for (let at = reason + HEADER, stop = at + data[reason]; at < stop; at++) {
      const other = data[at] >> 1;
      if (other !== variable && !this.isImplied(other, depth)) return false;
    }
    return true;
  }

  private isImplied(variable: number, depth: number): boolean {
    const state = this.states[variable];
    if (state !== 0) return state !== NEEDED;
    const level = this.formula.assignment.levels[variable];
    if (level === 0) return true;
    if (this.levelCounts[level] === 0 || depth > MINIMIZATION_DEPTH) return false;
    const implied = this.reasonIsImplied(variable, depth + 1);
    this.states[variable] = implied ? REMOVABLE : NEEDED;
    this.judged.push(variable);
    return implied;
  }

  private findJumpLevel(): void {
    const { items, size } = this.learned;
    const { levels } = this.formula.assignment;
    this.glue = 0;
    this.jumpLevel = 0;
    for (let index = 1; index < size; index++) {
      const literal = items[index];
      const level = levels[literal >> 1];
      if (this.levelCounts[level] !== 0) this.glue++;
      this.levelCounts[level] = 0;
      if (level <= this.jumpLevel) continue;
      this.jumpLevel = level;
      items[index] = items[1];
      items[1] = literal;
    }
  }
}
