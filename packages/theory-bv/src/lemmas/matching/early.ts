// Matching against the query itself. An engine may never come to a candidate model that violates a rule: its terms may
// be exact, and its search for a candidate endless. So the instances that a query suggests are stated without one.
import type { OptionValues, Services, Term } from "@polysat/core";
import { mulOverflowsOp } from "../../language/basis.js";
import { widthOf } from "../../language/sort.js";
import type { lemmaOptions } from "../options.js";
import { clauseOf, type LemmaRule, parameterChoices } from "../rule.js";
import { LooseIndex } from "./loose-index.js";
import { type NamedInstance, NOTHING_BOUND, valuesIn } from "./matcher.js";
import { instantiate, Patterns } from "./pattern.js";
import { Query } from "./query.js";
import { Tally } from "./tally.js";
import { TermIndex } from "./term-index.js";
import { isComparison } from "./triggers.js";

/** A match: its clause for given parameters, if the rule has one. */
type Match = (parameters: readonly number[]) => readonly Term[] | undefined;

/** An instance, with how much it would add to the query. */
interface Suggestion extends NamedInstance {
  readonly newOperations: number;
  readonly newAtoms: number;
}

const isAtom = (term: Term): boolean => isComparison(term) || term.op === mulOverflowsOp;

/** Receives an instance, and a test for the terms that come from the query. */
export type EarlySink = (instance: NamedInstance, isInQuery: (term: Term) => boolean) => void;

/**
 * States instances on a share of an engine's work. Those that only connect what the query has come at once, and the
 * others afterwards, the most modest first. Of a lazy rule it takes only instances that have no new atom.
 */
export class EarlyMatcher {
  private readonly patterns: Patterns;
  private readonly tally: Tally;
  private query: Query | undefined;
  /** Each step is short, and may end with an instance to add. */
  private steps: Iterator<NamedInstance | undefined> | undefined;
  private credit = 0;
  private lastSeen = 0;

  constructor(
    private readonly rules: readonly LemmaRule[],
    private readonly services: Services,
    private readonly tuning: OptionValues<typeof lemmaOptions>,
  ) {
    this.patterns = new Patterns(services.budget, services);
    this.tally = new Tally(services.statistics);
  }

  /** Goes on for as long as its credit lasts. New `assertions` begin a new check. */
  resume(assertions: readonly Term[], add: EarlySink): void {
    const { budget, rewriter } = this.services;
    if (assertions !== this.query?.assertions) {
      this.query = new Query(assertions, rewriter, budget);
      this.steps = this.instances(this.query);
      this.credit = this.tuning.headStart;
    } else this.credit += this.tuning.share * (budget.spent - this.lastSeen);
    const { terms } = this.query;
    while (this.steps !== undefined && this.credit > 0) {
      const before = budget.spent;
      const { done, value } = this.steps.next();
      if (done) this.steps = undefined;
      else if (value !== undefined && this.tally.admit(value.rule, value.clause)) add(value, (term) => terms.has(term));
      this.credit -= budget.spent - before;
    }
    this.lastSeen = budget.spent;
  }

  private *instances(query: Query): Generator<NamedInstance | undefined> {
    const { budget, rewriter } = this.services;
    const [strict, loose] = [new TermIndex(query.list, budget), new LooseIndex(query.list, budget, rewriter)];
    const later: Suggestion[] = [];
    // The rules take turns, so that one with many matches does not keep the others waiting.
    const searches = new Set(
      this.rules.map((rule) => this.suggestions(rule, query, rule.lazy ? strict : loose, later)),
    );
    while (searches.size > 0) {
      for (const search of searches) {
        const { done, value } = search.next();
        if (done) searches.delete(search);
        else yield value;
      }
    }
    for (const suggestion of later.sort((a, b) => a.newOperations - b.newOperations || a.newAtoms - b.newAtoms)) {
      this.credit -= this.tuning.newOperationCost * suggestion.newOperations;
      yield undefined;
      yield suggestion;
    }
  }

  private *suggestions(rule: LemmaRule, query: Query, index: TermIndex, later: Suggestion[]) {
    const { matched, violated } = this.tally.of(rule);
    const seen = new Set<string>();
    for (const [width, match] of this.matches(rule, query, index)) {
      yield undefined;
      let count = 0;
      for (const parameters of match === undefined ? [] : parameterChoices(rule, width)) {
        if (parameters.length > 0 && ++count > this.tuning.choices) break;
        const written = match?.(parameters);
        if (written === undefined) continue;
        const clause = query.reworded(written);
        const key = String(clause.map(({ id }) => id).sort());
        yield undefined;
        if (seen.has(key)) continue;
        seen.add(key);
        matched.value++;
        if (clause.some((formula) => formula.value === true || query.asserted.has(formula))) continue;
        const novelties = query.novelties(clause);
        const [newOperations, newAtoms] = [novelties.filter(query.isCostly).length, novelties.filter(isAtom).length];
        const connects = newAtoms === 0 || clause.some(query.sharesAtom);
        // Without values to choose its parameters by, a family is taken only where the query points to them.
        if ((!connects && parameters.length > 0) || (rule.lazy && newAtoms > 0)) continue;
        violated.value++;
        const instance = { rule, name: rule.name, clause };
        if (connects && newOperations === 0) yield instance;
        else later.push({ ...instance, newOperations, newAtoms });
      }
    }
  }

  /** The matches with their widths. An entry without a match only marks a pause. */
  private *matches(rule: LemmaRule, query: Query, index: TermIndex): Generator<[number, Match?]> {
    const { budget, terms } = this.services;
    const view = { terms: query.list, value: valuesIn({ value: () => undefined }, budget).of };
    for (const operands of rule.match?.(view) ?? []) {
      const match: Match = (parameters) => {
        const statement = rule.schema(...parameters)(...operands);
        return statement && clauseOf(statement);
      };
      yield [widthOf(operands[0]), match];
    }
    for (const width of rule.match ? [] : rule.lazy ? query.operationWidths : query.widths) {
      for (const { triggers, clause } of this.patterns.of(rule, width)) {
        for (const trigger of triggers) {
          for (const term of index.terms(trigger[0].pattern.op)) {
            for (const binding of index.solve(trigger, NOTHING_BOUND, [term])) {
              yield [width, (parameters) => clause(parameters)?.map((part) => instantiate(part, binding, terms))];
            }
            yield [width];
          }
        }
      }
    }
  }
}
