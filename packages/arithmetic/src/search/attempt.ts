import type { Services, Steps } from "@polysat/core";
import { type Because, type Fact, holds, negation, premisesOf } from "../algebra/fact.js";
import type { Monomials, Variable } from "../algebra/monomials.js";
import type { Valuation } from "../algebra/valuation.js";
import { Relaxation } from "../linear/relaxation.js";
import { type SearchTuning, searchOptions } from "./options.js";

/** `sat` leaves the solution in the attempt's values. `unsat` lists premises that cannot all hold. */
export type Verdict = "sat" | "unknown" | readonly number[];

/** Whether the verdict is `unsat`. */
export function isRefutation(verdict: Verdict): verdict is readonly number[] {
  return typeof verdict !== "string";
}

/** Enough for one guess on a small problem, before the rest of the search has earned any. */
const FREE_GUESS_WORK = 100_000;

/** One bounded try at a conjunction of facts: what all parts of the search share. */
export class Attempt {
  readonly monomials: Monomials;
  readonly tuning: SearchTuning;
  /** Refutations of the given facts that turned up beside the one that is returned. */
  readonly furtherConflicts: (readonly number[])[] = [];
  /** How many conjunctions are being solved inside each other. */
  recursion = 0;
  private readonly workStart: number;
  private workEnd: number;
  /** Where even a running simplex stops. */
  private readonly hardEnd: number;
  private pausedWork = 0;
  private guesses = 0;
  private guessWork = 0;
  /** Case splits take negative numbers, which no other premise has. */
  private lastAssumption = 0;

  /** `values` suggest where to look, and receive the solution. Each step of `effort` doubles the work allowed. */
  constructor(
    readonly services: Pick<Services, "budget" | "options" | "random" | "statistics">,
    readonly values: Valuation,
    readonly effort: number,
    size: number,
  ) {
    this.monomials = values.monomials;
    this.tuning = services.options.read(searchOptions);
    this.workStart = services.budget.spent;
    const work = (this.tuning.attemptWork + this.tuning.workPerFact * size) * 2 ** effort;
    this.workEnd = this.workStart + work;
    this.hardEnd = this.workStart + 1.5 * work;
  }

  /** The reading of the budget, without what others spent while the attempt was paused. */
  get spent(): number {
    return this.services.budget.spent - this.pausedWork;
  }

  get isExhausted(): boolean {
    return this.spent >= this.workEnd;
  }

  /** Runs the steps, and stops the attempt's clock during their breaks. All steps that work on it run inside this. */
  *metered<Result>(steps: Steps<Result>): Steps<Result> {
    const { budget } = this.services;
    try {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        const { spent } = budget;
        yield;
        this.pausedWork += budget.spent - spent;
      }
    } finally {
      steps.return(undefined as Result);
    }
  }

  /** Runs steps on a share of the work that is left. */
  *withShare<Result>(share: number, steps: Steps<Result>): Steps<Result> {
    const { workEnd, spent } = this;
    this.workEnd = spent + share * (workEnd - spent);
    const result = yield* steps;
    this.workEnd = workEnd;
    return result;
  }

  /**
   * Guessing can only find models, so it gets about as much work as the rest of the search has had. Quick guesses may
   * draw on that in advance.
   */
  mayGuess(isQuick: boolean): boolean {
    const rest = this.spent - this.workStart - this.guessWork;
    const advance = isQuick ? this.tuning.quickGuessShare * (this.hardEnd - this.workStart) : FREE_GUESS_WORK;
    return !this.isExhausted && this.guessWork <= advance + this.tuning.guessShare * rest;
  }

  /** Runs a guess, which is told how many came before it. */
  *guessing<Result>(guess: (serial: number) => Steps<Result>): Steps<Result> {
    const { guessWork, spent } = this;
    const result = yield* this.withShare(0.5, guess(this.guesses++));
    this.guessWork = guessWork + this.spent - spent;
    return result;
  }

  /** Counts the use of a technique. */
  count(technique: string): void {
    this.services.statistics.count(`integer.${technique}`);
  }

  holds({ polynomial, relation }: Fact): boolean {
    this.services.budget.spend(5 + 8 * polynomial.size);
    return holds(relation, this.values.evaluate(polynomial));
  }

  /** A new relaxation of the facts that starts from the current values. */
  *relax(facts: readonly Fact[]): Steps<Relaxation> {
    const relaxation = new Relaxation(this.monomials, this.services.budget, this.values.get);
    relaxation.simplex.clock = this;
    relaxation.simplex.workEnd = this.hardEnd;
    yield* this.services.budget.each(facts, this.monomials.hugeProductWork, (fact) => relaxation.assert(fact));
    return relaxation;
  }

  /** Takes over the values of a relaxation's variables, which must be integers. */
  adopt(relaxation: Relaxation): void {
    for (const { kind, form, numerator, denominator } of relaxation.columns) {
      if (kind === "variable") this.values.set(form.monomials[0] as Variable, numerator / denominator);
    }
  }

  /** The fact with a new premise of its own as its reason. */
  assume(fact: Fact): Fact & { readonly because: number } {
    return { ...fact, because: --this.lastAssumption };
  }

  /** Decides by cases: first with the fact, and then, unless it played no part, with its negation. */
  *byCases(fact: Fact, decide: (assumed: Fact) => Steps<Verdict>): Steps<Verdict> {
    const assumed = this.assume(fact);
    const first = yield* decide(assumed);
    if (first === "sat" || (isRefutation(first) && !first.includes(assumed.because))) return first;
    if (isRefutation(first)) return yield* decide(negation(fact, without(first, assumed.because)));
    const opposite = this.assume(negation(fact));
    const second = yield* decide(opposite);
    return isRefutation(second) && second.includes(opposite.because) ? "unknown" : second;
  }
}

/** The premises of a reason, except for one. */
export function without(because: Because, premise: number): number[] {
  return premisesOf(because).filter((other) => other !== premise);
}

/** Runs `work` with one more fact in the relaxation. */
export function* supposing<Result>(relaxation: Relaxation, fact: Fact, work: () => Steps<Result>): Steps<Result> {
  const { level } = relaxation;
  relaxation.push();
  relaxation.assert(fact);
  const result = yield* work();
  relaxation.popTo(level);
  return result;
}
