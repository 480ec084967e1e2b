// A small query that has resisted for long may be just what a lazy rule says. A candidate would show that, but the
// search may be busy with anything else. A clause over the query's own atoms does no harm, so those are looked for,
// once.
import type { OptionValues, Services, Term } from "@polysat/core";
import type { lemmaOptions } from "../options.js";
import type { LemmaRule } from "../rule.js";
import { LAST_RESORTS } from "../tiers.js";
import { EarlyMatcher, type EarlySink } from "./early.js";

/** A longer gap between two calls holds the turns of other engines. */
const LONGEST_STEP = 200_000;

function hasAtMost(count: number, formulas: readonly Term[]): boolean {
  const terms = new Set(formulas.slice(0, count + 1));
  for (const { args } of terms) for (const arg of args) if (terms.add(arg).size > count) return false;
  return terms.size <= count;
}

/** Matches the lazy rules against the query when a search has taken long. */
export class LateMatcher {
  private matcher: EarlyMatcher | undefined;
  private assertions: readonly Term[] | undefined;
  private wait = 0;
  private lastSeen = 0;

  constructor(
    private readonly rules: readonly LemmaRule[],
    private readonly services: Services,
    private readonly tuning: OptionValues<typeof lemmaOptions>,
  ) {}

  /** Counts the work since the last call. New `assertions` begin a new check. */
  resume(assertions: readonly Term[], add: EarlySink): void {
    const { services, tuning } = this;
    const { spent } = services.budget;
    if (assertions === this.assertions) this.wait -= Math.min(spent - this.lastSeen, LONGEST_STEP);
    else [this.assertions, this.wait] = [assertions, tuning.lateDelay];
    this.lastSeen = spent;
    if (this.wait > 0) return;
    this.wait = Number.POSITIVE_INFINITY;
    if (!hasAtMost(tuning.lateTerms, assertions)) return;
    // There are no values to choose a family's parameters by, and too many to try.
    const rules = this.rules.filter(({ lazy, tier }) => lazy && !LAST_RESORTS.includes(tier));
    this.matcher ??= new EarlyMatcher(rules, services, { ...tuning, headStart: tuning.lateWork, choices: 0 });
    this.matcher.resume(assertions, add);
  }
}
