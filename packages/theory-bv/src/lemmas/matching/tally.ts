import type { Counter, Statistics, Term } from "@polysat/core";
import type { LemmaRule } from "../rule.js";

/** How far the instances of a rule have come. */
export type RuleCounters = Readonly<Record<"matched" | "violated" | "added", Counter>>;

/** Counts the instances of each rule, and remembers the clauses that were added. */
export class Tally {
  private readonly counters = new Map<LemmaRule, RuleCounters>();
  private readonly added = new Set<string>();

  constructor(private readonly statistics: Statistics) {}

  /** The counters `lemma.NAME.matched`, `lemma.NAME.violated` and `lemma.NAME.added`. */
  of(rule: LemmaRule): RuleCounters {
    let counters = this.counters.get(rule);
    if (counters === undefined) {
      const counter = (stage: string): Counter => this.statistics.counter(`lemma.${rule.name}.${stage}`);
      counters = { matched: counter("matched"), violated: counter("violated"), added: counter("added") };
      this.counters.set(rule, counters);
    }
    return counters;
  }

  /** Records a clause as added, unless it has been. Returns whether it is new. */
  admit(rule: LemmaRule, clause: readonly Term[]): boolean {
    const key = String(clause.map((formula) => formula.id).sort());
    if (this.added.has(key)) return false;
    this.added.add(key);
    this.of(rule).added.value++;
    return true;
  }
}
