// One node of the search over facts with products: strengthen the relaxation, learn the splits of which one case fails
// at once, dive for a model, and only then split for real.

import type { Steps } from "@polysat/core";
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
export type Recursion = (facts: readonly Fact[], depth: number) => Steps<Verdict>;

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

  *decide(): Steps<Verdict> {
    const { attempt, products } = this;
    attempt.count("nodes");
    let verdict =
      (yield* this.dive(this.columns.length / COLUMNS_PER_QUICK_DIVE)) ??
      (yield* this.check()) ??
      (yield* this.dive(1, products));
    if (this.openBits() <= attempt.tuning.fewBits) return verdict ?? (yield* this.split());
    verdict ??=
      (yield* this.learn()) ?? (yield* this.refuteByFarBounds()) ?? (yield* this.dive(attempt.tuning.dives, products));
    verdict ??= yield* this.splitBy(splitRules.filter(({ isBounded }) => isBounded));
    const extensions = [
      () => products.extend(1, true),
      () => products.extend(2, true),
      () => products.extend(1, false),
      () => products.extend(2, false),
      () => products.extendToCommonMultiples(),
    ];
    for (const extend of extensions) if (verdict === undefined && (yield* extend())) verdict = yield* this.learn();
    return (
      verdict ?? (yield* this.check()) ?? (yield* this.dive(attempt.tuning.dives, products)) ?? (yield* this.split())
    );
  }

  /** Refutations are usually quick, so a side question that drags on is dropped. */
  private saturateBriefly(withFarBounds: boolean): Steps<Conflict | undefined> {
    const work = this.attempt.tuning.workPerProbe * (this.columns.length + 20) * 1.5 ** this.attempt.effort;
    return this.relaxation.simplex.within(work, this.products.saturate(withFarBounds));
  }

  /** How many bits it takes to fix all factors. */
  private openBits(): number {
    const factors = new Set(this.columns.flatMap(({ kind, parts }) => (kind === "product" ? parts : [])));
    return [...factors].reduce((bits, { low, high }) => bits + magnitudeBits(high - low), 0);
  }

  private *refuteByFarBounds(): Steps<Verdict | undefined> {
    const { relaxation } = this;
    const { level } = relaxation;
    relaxation.push();
    const conflict = yield* this.saturateBriefly(true);
    relaxation.popTo(level);
    return conflict && premisesOf(conflict);
  }

  /** A verdict that the strengthened relaxation gives by itself. */
  private *check(): Steps<Verdict | undefined> {
    const { attempt, relaxation } = this;
    const conflict = yield* this.products.saturate();
    if (conflict !== undefined) return premisesOf(conflict);
    if (this.columns.every((column) => column.kind !== "variable" || column.isIntegral)) {
      attempt.adopt(relaxation);
      if (this.facts.every((fact) => attempt.holds(fact))) return "sat";
    }
    return attempt.isExhausted ? "unknown" : undefined;
  }

  private *situation(): Steps<Situation> {
    yield* this.relaxation.checkSteps();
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
  private *learn(): Steps<Verdict | undefined> {
    const { attempt, relaxation } = this;
    const probed = new Set<string>();
    let lessons = 0;
    const fixedBefore = this.countFixed();
    for (let learning = true; learning; ) {
      const verdict = yield* this.check();
      if (verdict !== undefined) return verdict;
      if (this.countFixed() > fixedBefore) return yield* this.solve(this.facts, this.depth);
      learning = false;
      for (const rule of splitRules) {
        for (const split of rule.propose(yield* this.situation())) {
          if (probed.size >= attempt.tuning.probes * 2 ** attempt.effort || attempt.isExhausted) break;
          // The few bounded splits matter most, so they are probed again after each lesson.
          const key = `${rule.isBounded ? lessons : ""}/${split.polynomial.key}`;
          if (probed.has(key) || !this.isOpen(split)) continue;
          probed.add(key);
          const lesson = (yield* this.refute(negation(split))) ?? (yield* this.refute(split));
          if (lesson === undefined) continue;
          attempt.count(`probe.${rule.name}`);
          this.record(lesson);
          learning = true;
          lessons++;
          const conflict = yield* this.products.saturate();
          if (conflict !== undefined) return premisesOf(conflict);
        }
        if (learning) break;
      }
      yield* relaxation.propagateSteps();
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
  private *refute(fact: Fact): Steps<Fact | undefined> {
    const assumed = this.attempt.assume(fact);
    const conflict = yield* supposing(this.relaxation, assumed, () => this.saturateBriefly(false));
    return conflict && negation(fact, without(conflict, assumed.because));
  }

  private *dive(most: number, products?: Products): Steps<Verdict | undefined> {
    const { attempt } = this;
    for (let count = 0; count < most && attempt.mayGuess(products === undefined); count++) {
      const verdict = yield* attempt.guessing((serial) => this.solveByGuesses(serial, products));
      if (verdict === "sat") return verdict;
    }
    return undefined;
  }

  private *solveByGuesses(serial: number, products: Products | undefined): Steps<Verdict | undefined> {
    const guesses = yield* new Dive(this.attempt, this.relaxation, products, this.columns, serial).run();
    return guesses && (yield* this.solve([...this.facts, ...guesses], this.depth));
  }

  /** Branches on the first open split that the rules propose. */
  private *splitBy(rules: readonly SplitRule[]): Steps<Verdict | undefined> {
    const situation = yield* this.situation();
    for (const rule of rules) {
      const split = rule.propose(situation).find((one) => this.isOpen(one));
      if (split !== undefined) return yield* this.branch(rule.name, split, rule.isBounded);
    }
    return undefined;
  }

  private *split(): Steps<Verdict> {
    const halves = bisection(yield* this.situation());
    if (halves === undefined) return yield* this.solve([...this.facts, ...equationsOf(this.relaxation)], this.depth);
    const isSmall = halves.width <= SMALL_RANGE;
    return (
      (isSmall ? undefined : yield* this.splitBy(splitRules)) ?? (yield* this.branch("bisection", halves.fact, isSmall))
    );
  }

  private *branch(name: string, split: Fact, isBounded: boolean): Steps<Verdict> {
    const { attempt, depth } = this;
    if (attempt.isExhausted || (!isBounded && depth >= 2 + 2 * attempt.effort)) return "unknown";
    attempt.count(`split.${name}`);
    return yield* attempt.byCases(split, (assumed) =>
      this.solve([...this.facts, assumed], isBounded ? depth : depth + 1),
    );
  }
}
