// The lemma rules as an engine uses them: before its search, by its own tiers, and all the rest after those.
import type { Services, Term, TheoryContext } from "@polysat/core";
import { EarlyMatcher, type EarlySink } from "./matching/early.js";
import { LateMatcher } from "./matching/late.js";
import { LemmaMatcher, type NamedInstance } from "./matching/matcher.js";
import { lemmaOptions } from "./options.js";
import type { LemmaRule } from "./rule.js";
import { KNOWN_TIERS, LAST_RESORTS, nameIn, tiersOf } from "./tiers.js";
import type { LemmaView } from "./view.js";

/**
 * One engine's use of the rules. A *guest* is a lazy rule from the tiers of another engine. A *stray* is any other rule
 * that the engine cannot count on its own tiers to try: one that is not lazy, or whose tier no engine knows.
 */
export class RuleBook {
  readonly hasStrays: boolean;
  private readonly matcher: LemmaMatcher;
  private readonly early: EarlyMatcher | undefined;
  private readonly late: LateMatcher;
  private readonly heard = new Set<LemmaRule>();
  private wait: number;

  /** Guests cost more than they usually bring, so they wait for `guestDelay` rounds. */
  constructor(
    rules: readonly LemmaRule[],
    private readonly tiers: readonly string[],
    private readonly guestDelay: number,
    services: Services,
  ) {
    const tuning = services.options.read(lemmaOptions);
    const eager = rules.filter(({ lazy }) => !lazy);
    this.hasStrays = rules.some(this.isStray);
    this.matcher = new LemmaMatcher(rules, services.budget, services);
    this.early = eager.length > 0 ? new EarlyMatcher(eager, services, tuning) : undefined;
    this.late = new LateMatcher(rules, services, tuning);
    this.wait = guestDelay;
  }

  /** Adds some of the instances that the query suggests. To be called whenever the engine propagates. */
  stateEarly(context: TheoryContext, add: EarlySink): void {
    if (context.inConflict) return;
    this.early?.resume(context.assertions, add);
    this.late.resume(context.assertions, add);
  }

  /** The violated instances of one of the engine's tiers. */
  *ofTier(tier: string, view: LemmaView, about?: Term): Generator<NamedInstance> {
    for (const { rule, clause } of this.matcher.violated(view, { tier, about })) {
      yield { rule, clause, name: nameIn(tier, rule) };
    }
  }

  /** Those of the strays. */
  *ofStrays(view: LemmaView): Generator<NamedInstance> {
    if (!this.hasStrays) return;
    for (const instance of this.matcher.violated(view, { only: this.isStray }))
      yield { ...instance, name: instance.rule.name };
  }

  /** Those of the guests. One that has had its say waits for all others, as some have an answer to any candidate. */
  *ofGuests(view: LemmaView): Generator<NamedInstance> {
    const { heard } = this;
    const only = (rule: LemmaRule): boolean => !heard.has(rule) && this.isGuest(rule);
    for (const instance of this.matcher.violated(view, { only })) {
      heard.add(instance.rule);
      yield { ...instance, name: instance.rule.name };
    }
    heard.clear();
  }

  /**
   * What is left to try after the engine's tiers: the strays, and guests that are due. Tiers can have an answer to
   * every candidate, so a round in which they `helped` also counts towards the wait, and then the strays wait like the
   * guests.
   */
  *ofOthers(view: LemmaView, helped = false): Generator<NamedInstance> {
    const isDue = this.wait-- <= 0;
    if (isDue || !helped) yield* this.ofStrays(view);
    if (!isDue) return;
    this.wait = this.guestDelay;
    for (const instance of this.ofGuests(view)) {
      // Guests that have something to say take turns with the last resort.
      this.wait = Math.min(1, this.guestDelay);
      yield instance;
    }
  }

  private readonly isStray = ({ lazy, tier }: LemmaRule): boolean =>
    !lazy || !(KNOWN_TIERS.includes(tier) || this.tiers.includes(tier));

  private readonly isGuest = (rule: LemmaRule): boolean =>
    !this.isStray(rule) && !tiersOf(rule).some((tier) => this.tiers.includes(tier) || LAST_RESORTS.includes(tier));
}

/** Passes at most so many items to `accept`, not counting those that it turns down. Returns whether it took any. */
export function takeSome<T>(items: Iterable<T>, most: number, accept: (item: T) => unknown): boolean {
  let count = 0;
  for (const item of items) if (accept(item) !== false && ++count === most) break;
  return count > 0;
}
