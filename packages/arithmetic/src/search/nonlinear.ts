// One node of the search over facts with products: strengthen the relaxation, learn the splits of which one case fails
// at once, dive for a model, and only then split for real.

import { type Conflict, type Fact, negation, premisesOf } from "../algebra/fact.js";
import type { Column } from "../linear/column.js";
import { limitOf, type Relaxation } from "../linear/relaxation.js";
import { magnitudeBits } from "../numbers/integers.js";
import { type Attempt, supposing, type Verdict, without } from "./attempt.js";
import { Dive } from "./diving.js";
import { equationsOf } from "./equations.js";
import { Products } from "./products.js";
import { bisection, type Situation, type SplitRule, splitRules } from "./splits.js";

/** Decides facts from scratch. `depth` counts the splits on the path that have no natural end. */
export type Recursion = (facts: readonly Fact[], depth: number) => Verdict;

/** A larger problem has more ways to guess wrong, and a quick dive costs little beside one of its simplex calls. */
const COLUMNS_PER_QUICK_DIVE = 12;
/** Bisecting such a range ends within eight splits, so it needs no bound on its depth. */
const SMALL_RANGE = 256n;

/** A node of the search. */
export class NonlinearNode {
  private readonly facts: Fact[];
  private readonly columns: Column[];
  private readonly products: Products;

  /** The relaxation holds exactly the facts. */
  constructor(
    private readonly attempt: Attempt,
    private readonly relaxation: Relaxation,
    facts: readonly Fact[],
    private readonly depth: number,
    private readonly solve: Recursion,
  ) {
    this.facts = [...facts];
    this.columns = [...relaxation.columns];
    this.products = new Products(attempt, relaxation);
  }

  decide(): Verdict {
    const { attempt, products } = this;
    attempt.count("nodes");
    let verdict = this.dive(this.columns.length / COLUMNS_PER_QUICK_DIVE) ?? this.check() ?? this.dive(1, products);
    if (this.openBits() <= attempt.tuning.fewBits) return verdict ?? this.split();
    verdict ??= this.learn() ?? this.refuteByFarBounds() ?? this.dive(attempt.tuning.dives, products);
    verdict ??= this.splitBy(splitRules.filter(({ isBounded }) => isBounded));
    const extensions = [
      () => products.extend(1, true),
      () => products.extend(2, true),
      () => products.extend(1, false),
      () => products.extend(2, false),
      () => products.extendToCommonMultiples(),
    ];
    for (const extend of extensions) if (verdict === undefined && extend()) verdict = this.learn();
    return verdict ?? this.check() ?? this.dive(attempt.tuning.dives, products) ?? this.split();
  }

  /** Refutations are usually quick, so a side question that drags on is dropped. */
  private saturateBriefly(withFarBounds: boolean): Conflict | undefined {
    const work = this.attempt.tuning.workPerProbe * (this.columns.length + 20) * 1.5 ** this.attempt.effort;
    return this.relaxation.simplex.within(work, () => this.products.saturate(withFarBounds));
  }

  /** How many bits it takes to fix all factors. */
  private openBits(): number {
    const factors = new Set(this.columns.flatMap(({ kind, parts }) => (kind === "product" ? parts : [])));
    return [...factors].reduce((bits, { low, high }) => bits + magnitudeBits(high - low), 0);
  }

  private refuteByFarBounds(): Verdict | undefined {
    const { relaxation } = this;
    const { level } = relaxation;
    relaxation.push();
    const conflict = this.saturateBriefly(true);
    relaxation.popTo(level);
    return conflict && premisesOf(conflict);
  }

  /** A verdict that the strengthened relaxation gives by itself. */
  private check(): Verdict | undefined {
    const { attempt, relaxation } = this;
    const conflict = this.products.saturate();
    if (conflict !== undefined) return premisesOf(conflict);
    if (this.columns.every((column) => column.kind !== "variable" || column.isIntegral)) {
      attempt.adopt(relaxation);
      if (this.facts.every((fact) => attempt.holds(fact))) return "sat";
    }
    return attempt.isExhausted ? "unknown" : undefined;
  }

  private situation(): Situation {
    this.relaxation.check();
    return {
      attempt: this.attempt,
      relaxation: this.relaxation,
      point: this.relaxation.point(),
      columns: this.columns,
    };
  }

  /** Whether the bounds leave both cases of a split open. */
  private isOpen(split: Fact): boolean {
    const comparison = this.relaxation.compile(split);
    if (typeof comparison === "boolean") return false;
    const { column, relation, value } = comparison;
    const last = relation === "<=" ? value : value - 1n;
    return limitOf(column, false) <= last && last < limitOf(column, true);
  }

  /** Probes splits until none teaches anything. A new equation is worth starting afresh for. */
  private learn(): Verdict | undefined {
    const { attempt, relaxation } = this;
    const probed = new Set<string>();
    let lessons = 0;
    const fixedBefore = this.countFixed();
    for (let learning = true; learning; ) {
      const verdict = this.check();
      if (verdict !== undefined) return verdict;
      if (this.countFixed() > fixedBefore) return this.solve(this.facts, this.depth);
      learning = false;
      for (const rule of splitRules) {
        for (const split of rule.propose(this.situation())) {
          if (probed.size >= attempt.tuning.probes * 2 ** attempt.effort || attempt.isExhausted) break;
          // The few bounded splits matter most, so they are probed again after each lesson.
          const key = `${rule.isBounded ? lessons : ""}/${split.polynomial.key}`;
          if (probed.has(key) || !this.isOpen(split)) continue;
          probed.add(key);
          const lesson = this.refute(negation(split)) ?? this.refute(split);
          if (lesson === undefined) continue;
          attempt.count(`probe.${rule.name}`);
          this.record(lesson);
          learning = true;
          lessons++;
          const conflict = this.products.saturate();
          if (conflict !== undefined) return premisesOf(conflict);
        }
        if (learning) break;
      }
      relaxation.propagate();
    }
    return undefined;
  }

  private record(fact: Fact): void {
    this.facts.push(fact);
    this.relaxation.assert(fact);
    const column = this.relaxation.columnOfSum(fact.polynomial);
    if (!this.columns.includes(column)) this.columns.push(column);
    // What follows from products is not found again by propagation alone.
    if (column.isFixed) {
      const because = [column.lower?.because, column.upper?.because];
      this.facts.push({ polynomial: column.form.offset(-column.low), relation: "=", because });
    }
  }

  private countFixed(): number {
    return this.facts.filter(({ relation }) => relation === "=").length;
  }

  /** The negation of the fact, if the fact makes the relaxation fail. */
  private refute(fact: Fact): Fact | undefined {
    const assumed = this.attempt.assume(fact);
    const conflict = supposing(this.relaxation, assumed, () => this.saturateBriefly(false));
    return conflict && negation(fact, without(conflict, assumed.because));
  }

  private dive(most: number, products?: Products): Verdict | undefined {
    const { attempt } = this;
    for (let count = 0; count < most && attempt.mayGuess(products === undefined); count++) {
      const verdict = attempt.guessing((serial) => {
        const guesses = new Dive(attempt, this.relaxation, products, this.columns, serial).run();
        return guesses && this.solve([...this.facts, ...guesses], this.depth);
      });
      if (verdict === "sat") return verdict;
    }
    return undefined;
  }

  /** Branches on the first open split that the rules propose. */
  private splitBy(rules: readonly SplitRule[]): Verdict | undefined {
    const situation = this.situation();
    for (const rule of rules) {
      const split = rule.propose(situation).find((one) => this.isOpen(one));
      if (split !== undefined) return this.branch(rule.name, split, rule.isBounded);
    }
    return undefined;
  }

  private split(): Verdict {
    const halves = bisection(this.situation());
    if (halves === undefined) return this.solve([...this.facts, ...equationsOf(this.relaxation)], this.depth);
    const isSmall = halves.width <= SMALL_RANGE;
    return (isSmall ? undefined : this.splitBy(splitRules)) ?? this.branch("bisection", halves.fact, isSmall);
  }

  private branch(name: string, split: Fact, isBounded: boolean): Verdict {
    const { attempt, depth } = this;
    if (attempt.isExhausted || (!isBounded && depth >= 2 + 2 * attempt.effort)) return "unknown";
    attempt.count(`split.${name}`);
    return attempt.byCases(split, (assumed) => this.solve([...this.facts, assumed], isBounded ? depth : depth + 1));
  }
}
