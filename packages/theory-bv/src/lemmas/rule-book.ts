// The lemma rules as an engine uses them: before its search, by its own tiers, and all the rest after those.
import type { Services, Term, TheoryContext } from "@polysat/core";
import { EarlyMatcher, type EarlySink } from "./matching/early.js";
import { type LemmaInstance, LemmaMatcher } from "./matching/matcher.js";
import type { LemmaRule } from "./rule.js";
import { LAST_RESORTS, nameIn, tiersOf } from "./tiers.js";
import type { LemmaView } from "./view.js";

/** An instance with the name under which it is counted and reported. */
export interface NamedInstance extends LemmaInstance {
  readonly name: string;
}

/** One engine's use of the rules. A *guest* is a lazy rule in none of that engine's tiers. */
export class RuleBook {
  /** Whether any rule is not lazy. */
  readonly hasEagerRules: boolean;
  private readonly matcher: LemmaMatcher;
  private readonly early: EarlyMatcher | undefined;
  private wait: number;

  /** Guests cost more than they usually bring, so they wait for `guestDelay` rounds in which nothing else helps. */
  constructor(
    rules: readonly LemmaRule[],
    private readonly tiers: readonly string[],
    private readonly guestDelay: number,
    services: Services,
  ) {
    const eager = rules.filter(isEager);
    this.hasEagerRules = eager.length > 0;
    this.matcher = new LemmaMatcher(rules, services.budget, services);
    this.early = this.hasEagerRules ? new EarlyMatcher(eager, services) : undefined;
    this.wait = guestDelay;
  }

  /** Adds some of the instances that the query suggests. To be called whenever the engine propagates. */
  stateEarly(context: TheoryContext, add: EarlySink<NamedInstance>): void {
    if (this.early === undefined || context.inConflict) return;
    this.early.resume(context.assertions, (instance, isInQuery) => add(named(instance), isInQuery));
  }

  /** The violated instances of one of the engine's tiers. */
  *ofTier(tier: string, view: LemmaView, about?: Term): Generator<NamedInstance> {
    for (const { rule, clause } of this.matcher.violated(view, { tier, about })) {
      yield { rule, clause, name: nameIn(tier, rule) };
    }
  }

  /** Those of the rules that are not lazy. */
  *ofEagerRules(view: LemmaView): Generator<NamedInstance> {
    if (!this.hasEagerRules) return;
    for (const instance of this.matcher.violated(view, { only: isEager })) yield named(instance);
  }

  /** Those of the guests. */
  *ofGuests(view: LemmaView): Generator<NamedInstance> {
    for (const instance of this.matcher.violated(view, { only: this.isGuest })) yield named(instance);
  }

  /** What is left to try when the engine's tiers have nothing: the rules that are not lazy, and guests that are due. */
  *ofOthers(view: LemmaView): Generator<NamedInstance> {
    yield* this.ofEagerRules(view);
    if (this.wait-- > 0) return;
    this.wait = this.guestDelay;
    for (const instance of this.ofGuests(view)) {
      // Guests that have something to say take turns with the last resort.
      this.wait = Math.min(1, this.guestDelay);
      yield instance;
    }
  }

  private readonly isGuest = (rule: LemmaRule): boolean =>
    !isEager(rule) && !tiersOf(rule).some((tier) => this.tiers.includes(tier) || LAST_RESORTS.includes(tier));
}

const isEager = (rule: LemmaRule): boolean => !rule.lazy;
const named = (instance: LemmaInstance): NamedInstance => ({ ...instance, name: instance.rule.name });

/** Passes at most so many items to `accept`, not counting those that it turns down. Returns whether it took any. */
export function takeSome<T>(items: Iterable<T>, most: number, accept: (item: T) => unknown): boolean {
  let count = 0;
  for (const item of items) if (accept(item) !== false && ++count === most) break;
  return count > 0;
}
