// Finds the instances of lemma rules that a candidate model violates.
import { type Budget, type Operator, type Services, Statistics, type Term, type Value } from "@polysat/core";
import { Evaluator } from "../../evaluation/evaluator.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { chosenParameters, clauseOf, type LemmaRule } from "../rule.js";
import { tiersOf } from "../tiers.js";
import type { LemmaView } from "../view.js";
import { LooseIndex } from "./loose-index.js";
import { type Binding, cached, expanded, instantiate, type Pattern, Patterns } from "./pattern.js";
import { Tally } from "./tally.js";
import { TermIndex, WORK_PER_STEP } from "./term-index.js";
import { isComparison, type Trigger } from "./triggers.js";

/** A valid clause that is false in the candidate model. */
export interface LemmaInstance {
  readonly rule: LemmaRule;
  readonly clause: readonly Term[];
}

/** An instance with the name under which it is counted and reported. */
export interface NamedInstance extends LemmaInstance {
  readonly name: string;
}

/** Narrows a search. */
export interface LemmaSearch {
  /** Only rules of this tier. */
  readonly tier?: string;
  /** Only rules for which this holds. */
  readonly only?: (rule: LemmaRule) => boolean;
  /** Only instances whose match includes this term. It does not narrow rules with their own `match`. */
  readonly about?: Term;
}

/** Where the instances of one rule are looked for. */
interface Scope {
  readonly index: TermIndex;
  readonly values: Evaluator;
  readonly about: Term | undefined;
  /** Whether only operations can be wrong, not comparisons. The search of a tier relies on that, for speed. */
  readonly trustsAtoms: boolean;
}

/** The binding from which matching starts. */
export const NOTHING_BOUND: Binding = new Map();

/** The values of terms in a view. A symbol that it knows nothing of has its sort's default. */
export function valuesIn(view: Pick<LemmaView, "value">, budget: Budget): Evaluator {
  return new Evaluator(budget, (term) => view.value(term) ?? (term.op.rank && term.sort.defaultValue));
}

/** Whether the trigger is one operator on different variables, which every application of it matches. */
function isPlain([{ pattern }, ...rest]: Trigger): boolean {
  const { args } = pattern;
  return rest.length === 0 && args[0] !== args[1] && args.every((arg) => arg.isVariable);
}

/** The search for violated lemmas, for one engine. It returns no clause twice. */
export class LemmaMatcher {
  private readonly patterns: Patterns;
  private readonly tally: Tally;
  private readonly tiers = new Map<string, readonly LemmaRule[]>();

  /** With a solver's `services`, it counts in the statistics, and matches rules in the spellings of the rewriter. */
  constructor(
    private readonly rules: readonly LemmaRule[],
    private readonly budget: Budget,
    private readonly services?: Pick<Services, "terms" | "rewriter" | "statistics">,
  ) {
    this.patterns = new Patterns(budget, services);
    this.tally = new Tally(services?.statistics ?? new Statistics());
  }

  /** The violated instances, lazily and in the order of the rules. The caller must add each one that it takes. */
  *violated(view: LemmaView, { tier, only, about }: LemmaSearch = {}): Generator<LemmaInstance> {
    const { budget, services, tally } = this;
    const values = valuesIn(view, budget);
    const list = (op: Operator): Term[] => view.terms(op).filter((term) => isBitVec(term.args[0]));
    const strict = new TermIndex(list, budget, values.of);
    let loose: TermIndex | undefined;
    for (const rule of tier === undefined ? this.rules : this.rulesOf(tier)) {
      if (only?.(rule) === false) continue;
      if (!rule.lazy && services !== undefined) loose ??= new LooseIndex(list, budget, services.rewriter, values.of);
      const index = rule.lazy ? strict : (loose ?? strict);
      const scope = { index, values, about, trustsAtoms: rule.lazy === true && tier !== undefined };
      for (const clause of rule.match ? this.custom(rule, view, values) : this.derived(rule, scope)) {
        if (clause.some(values.of)) continue;
        tally.of(rule).violated.value++;
        if (tally.admit(rule, clause)) yield { rule, clause };
      }
    }
  }

  private rulesOf(tier: string): readonly LemmaRule[] {
    return cached(this.tiers, tier, () => this.rules.filter((rule) => tiersOf(rule).includes(tier)));
  }

  private *custom(rule: LemmaRule, view: LemmaView, values: Evaluator): Generator<readonly Term[]> {
    for (const operands of rule.match?.(view) ?? []) {
      for (const parameters of this.choices(rule, operands, values)) {
        const statement = rule.schema(...parameters)(...operands);
        if (statement !== undefined) yield clauseOf(statement).map(expanded);
      }
    }
  }

  private *derived(rule: LemmaRule, scope: Scope): Generator<readonly Term[]> {
    const { index, about } = scope;
    for (const op of this.patterns.headsOf(rule)) {
      for (const term of index.terms(op)) {
        this.budget.spend(5);
        for (const pattern of this.patterns.of(rule, widthOf(term.args[0]))) {
          for (const trigger of pattern.triggers) {
            if (trigger[0].pattern.op !== op || this.isInnocent(rule, trigger, term, scope)) continue;
            for (const binding of index.solve(trigger, NOTHING_BOUND, [term])) {
              if (about !== undefined && ![...binding.values()].includes(about)) continue;
              yield* this.falseInstances(rule, pattern, binding, scope);
            }
          }
        }
      }
    }
  }

  /** Whether a rule about one operation can be skipped, as that has the right value or is not the one in question. */
  private isInnocent(rule: LemmaRule, trigger: Trigger, term: Term, scope: Scope): boolean {
    const { values, about } = scope;
    if (!scope.trustsAtoms || !isPlain(trigger)) return false;
    if (about !== undefined && about !== term) return true;
    if (values.of(term) !== values.meaning(term)) return false;
    this.tally.of(rule).matched.value++;
    return true;
  }

  /** Where it can, it evaluates the pattern and builds no term, as most matches come to nothing. */
  private *falseInstances(rule: LemmaRule, pattern: Pattern, binding: Binding, { values, trustsAtoms }: Scope) {
    const operands = pattern.variables.map((variable) => binding.get(variable) as Term);
    const termOf = (part: Term): Term => instantiate(part, binding, operands[0].table);
    const evaluate = (part: Term): Value => {
      const term = part.value === undefined ? binding.get(part) : part;
      if (term !== undefined) return values.of(term);
      this.budget.spend(WORK_PER_STEP);
      if (!trustsAtoms && isComparison(part)) return values.of(termOf(part));
      return part.op.fold(part.args.map(evaluate), part);
    };
    const rewriter = rule.lazy ? undefined : this.services?.rewriter;
    for (const parameters of this.choices(rule, operands, values)) {
      const clause = pattern.clause(parameters);
      if (clause === undefined) continue;
      if (!clause.some(evaluate)) yield clause.map(termOf);
      // In normal form, more of its terms are the query's, whose values may be the wrong ones.
      else if (rewriter !== undefined) {
        this.budget.spend(4 * WORK_PER_STEP * clause.length);
        yield clause.map((formula) => rewriter.rewrite(termOf(formula)));
      }
    }
  }

  /** Counts a match, and chooses the parameters for it. */
  private choices(rule: LemmaRule, operands: readonly Term[], values: Evaluator): (readonly number[])[] {
    const choices = chosenParameters(rule, operands.map(values.of) as bigint[], widthOf(operands[0]));
    this.tally.of(rule).matched.value += Math.max(1, choices.length);
    return choices;
  }
}
