// Local search (probSAT: Balint and Schöning, 2012) turns the saved phases into ones that falsify fewer clauses.
// It only advises: if it finds a model, the next descent of the search runs straight into it.

import { IntStack, type Literal, type Random, type Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { BINARY, GARBAGE, HEADER, LIST, REDUNDANT } from "../layout.js";

/** Each further clause that a flip would falsify makes it this many times less likely. */
const BREAK_PENALTY = 2.5;
/** By then the weight is all but zero. */
const MOST_BREAKS = 32;

/** One run of local search, on a copy of the irredundant clauses as they are at level 0. */
export class Walk {
  /** Clause `n` is `literals[starts[n]..starts[n + 1])`. */
  private readonly literals = new IntStack();
  private readonly starts = new IntStack();
  /** Likewise, the clauses of each literal. */
  private readonly occurrences: Int32Array;
  private readonly occurrenceStarts: Int32Array;
  private readonly trueCounts: Int32Array;
  private readonly broken = new IntStack();
  private readonly brokenPositions: Int32Array;
  private readonly weights = Float64Array.from({ length: MOST_BREAKS + 1 }, (_, breaks) => BREAK_PENALTY ** -breaks);

  constructor(
    private readonly formula: Formula,
    private readonly phases: Int8Array,
    private readonly random: Random,
  ) {
    this.copyClauses();
    const { literals, starts } = this;
    const clauses = starts.size - 1;
    const ends = new Int32Array(2 * formula.variables + 1);
    for (let at = 0; at < literals.size; at++) ends[literals.items[at]]++;
    for (let literal = 1; literal < ends.length; literal++) ends[literal] += ends[literal - 1];
    this.occurrenceStarts = ends;
    this.occurrences = new Int32Array(literals.size);
    this.trueCounts = new Int32Array(clauses);
    this.brokenPositions = new Int32Array(clauses);
    for (let clause = 0; clause < clauses; clause++) {
      for (let at = starts.items[clause]; at < starts.items[clause + 1]; at++) {
        const literal = literals.items[at];
        this.occurrences[--ends[literal]] = clause;
        if (phases[literal >> 1] === 1 - 2 * (literal & 1)) this.trueCounts[clause]++;
      }
      if (this.trueCounts[clause] === 0) this.markBroken(clause);
    }
    formula.unpaid += 2 * literals.size + ends.length;
  }

  /** Flips until the formula's work reaches `limit`, and leaves the best phases. Returns how many clauses they mend. */
  *run(limit: number): Steps<number> {
    const { formula, broken, phases } = this;
    const initial = broken.size;
    const sinceBest = new IntStack();
    let fewest = initial;
    while (broken.size > 0 && formula.work < limit) {
      const literal = this.pick(broken.items[this.random.below(broken.size)]);
      this.makeTrue(literal);
      sinceBest.push(literal >> 1);
      if (broken.size < fewest) {
        fewest = broken.size;
        sinceBest.size = 0;
      }
      if (formula.isBreakDue()) yield;
    }
    while (sinceBest.size > 0) phases[sinceBest.pop()] *= -1;
    return initial - fewest;
  }

  private copyClauses(): void {
    const { literals, starts } = this;
    const { arena, watches, assignment, variables } = this.formula;
    const { values } = assignment;
    const { pool, lists } = watches;
    starts.push(0);
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if ((arena.data[clause + 1] & (GARBAGE | REDUNDANT)) !== 0) continue;
      const stop = arena.next(clause);
      let at = clause + HEADER;
      for (; at < stop && values[arena.data[at]] <= 0; at++)
        if (values[arena.data[at]] === 0) literals.push(arena.data[at]);
      if (at === stop) starts.push(literals.size);
      else literals.size = starts.items[starts.size - 1];
    }
    for (let literal = 0; literal < 2 * variables; literal++) {
      if (values[literal] !== 0) continue;
      for (let watch = lists[LIST * literal]; watch < lists[LIST * literal + 1]; watch += 2) {
        if (pool[watch + 1] !== BINARY || pool[watch] < literal || values[pool[watch]] !== 0) continue;
        literals.push(literal);
        literals.push(pool[watch]);
        starts.push(literals.size);
      }
    }
  }

  /** A literal of the clause, drawn by weight in a single pass. */
  private pick(clause: number): Literal {
    const { occurrences, occurrenceStarts, trueCounts } = this;
    let total = 0;
    let picked = 0;
    for (let at = this.starts.items[clause]; at < this.starts.items[clause + 1]; at++) {
      const literal = this.literals.items[at];
      const from = occurrenceStarts[literal ^ 1];
      const to = occurrenceStarts[(literal ^ 1) + 1];
      let breaks = 0;
      for (let entry = from; entry < to; entry++) breaks += +(trueCounts[occurrences[entry]] === 1);
      const weight = this.weights[Math.min(breaks, MOST_BREAKS)];
      total += weight;
      if (this.random.chance(weight / total)) picked = literal;
      this.formula.unpaid += 2 + ((to - from) >> 2);
    }
    return picked;
  }

  private makeTrue(literal: Literal): void {
    const { occurrences, occurrenceStarts, trueCounts, broken, brokenPositions } = this;
    this.phases[literal >> 1] = 1 - 2 * (literal & 1);
    for (let entry = occurrenceStarts[literal]; entry < occurrenceStarts[literal + 1]; entry++) {
      const clause = occurrences[entry];
      if (trueCounts[clause]++ !== 0) continue;
      const last = broken.pop();
      broken.items[brokenPositions[clause]] = last;
      brokenPositions[last] = brokenPositions[clause];
    }
    for (let entry = occurrenceStarts[literal ^ 1]; entry < occurrenceStarts[(literal ^ 1) + 1]; entry++) {
      if (--trueCounts[occurrences[entry]] === 0) this.markBroken(occurrences[entry]);
    }
    this.formula.unpaid += 4 + ((occurrenceStarts[(literal | 1) + 1] - occurrenceStarts[literal & ~1]) >> 1);
  }

  private markBroken(clause: number): void {
    this.brokenPositions[clause] = this.broken.size;
    this.broken.push(clause);
  }
}
