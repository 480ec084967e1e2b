// Finds the instances of lemma rules that a candidate model violates. Patterns are compiled on first use.
import { type Budget, type Operator, type Term, TermTable } from "@polysat/core";
import { widthOf } from "../../language/sort.js";
import { chosenParameters, clauseOf, type LemmaRule } from "../rule.js";
import type { LemmaView } from "../view.js";
import { type Binding, Candidate } from "./candidate.js";
import { compilePattern, type Goal, type Pattern } from "./pattern.js";

/** A valid clause that is false in the candidate model. */
export interface LemmaInstance {
  readonly rule: LemmaRule;
  readonly clause: readonly Term[];
}

/** Narrows a search. */
export interface LemmaSearch {
  /** Only rules of this tier. */
  readonly tier?: string;
  /** Only instances whose match includes this term. It does not narrow rules with their own `match`. */
  readonly about?: Term;
}

const TYPICAL_WIDTH = 8;
const WORK_PER_PATTERN = 3000;
const NOTHING_BOUND: Binding = new Map();

/** Whether the goal is an operator applied to variables and constants. */
const isFlat = ({ pattern }: Goal): boolean => pattern.args.every((arg) => arg.args.length === 0);

/** The term for a pattern. Matched parts are reused as they are, so that no commuted twin of them arises. */
function instantiate(pattern: Term, binding: Binding, table: TermTable): Term {
  const bound = binding.get(pattern);
  if (bound !== undefined) return bound;
  const { op, args, indices, sort, value } = pattern;
  if (value !== undefined) return table.constant(table.sort(sort.family, sort.indices), value);
  const operands = args.map((arg) => instantiate(arg, binding, table));
  if (op.commutative && operands[0].sort !== table.bool && pattern.sort === pattern.table.bool) {
    operands.sort((a, b) => a.id - b.id);
  }
  return table.apply(op, operands, indices);
}

/** The search for violated lemmas, for one engine. It returns no clause twice. */
export class LemmaMatcher {
  private scratch: TermTable | undefined;
  private readonly patterns = new Map<LemmaRule, Map<number, Pattern | undefined>>();
  private readonly clauses = new Map<Pattern, Map<string, readonly Term[] | undefined>>();
  private readonly heads = new Map<LemmaRule, readonly Operator[]>();
  private readonly returned = new Set<string>();

  constructor(
    private readonly rules: readonly LemmaRule[],
    private readonly budget: Budget,
  ) {}

  /** The violated instances, lazily and in the order of the rules. The caller must add each one that it takes. */
  *violated(view: LemmaView, { tier, about }: LemmaSearch = {}): Generator<LemmaInstance> {
    const candidate = new Candidate(view, this.budget);
    for (const rule of this.rules) {
      if (tier !== undefined && rule.tier !== tier) continue;
      const clauses = rule.match === undefined ? this.derived(rule, candidate, about) : this.custom(rule, candidate);
      for (const clause of clauses) {
        const key = String(clause.map((formula) => formula.id).sort());
        if (this.returned.has(key) || clause.some((formula) => candidate.value(formula))) continue;
        this.returned.add(key);
        yield { rule, clause };
      }
    }
  }

  private *custom(rule: LemmaRule, candidate: Candidate): Generator<readonly Term[]> {
    for (const operands of rule.match?.(candidate.view) ?? []) {
      for (const parameters of this.choices(rule, operands, candidate)) {
        const statement = rule.schema(...parameters)(...operands);
        if (statement !== undefined) yield clauseOf(statement);
      }
    }
  }

  private *derived(rule: LemmaRule, candidate: Candidate, about: Term | undefined): Generator<readonly Term[]> {
    for (const op of this.headsOf(rule)) {
      for (const term of candidate.terms(op)) {
        this.budget.spend(5);
        const pattern = this.patternOf(rule, widthOf(term.args[0]));
        if (pattern === undefined) continue;
        for (const [first, ...rest] of pattern.triggers) {
          if (first.pattern.op !== op) continue;
          const isAlone = rest.length === 0 && isFlat(first);
          if (isAlone && ((about !== undefined && about !== term) || !candidate.isWrong(term))) continue;
          for (const start of candidate.meet(first, term, NOTHING_BOUND)) {
            for (const binding of candidate.solve(rest, start)) {
              if (about !== undefined && ![...binding.values()].includes(about)) continue;
              yield* this.falseInstances(rule, pattern, binding, candidate);
            }
          }
        }
      }
    }
  }

  private *falseInstances(rule: LemmaRule, pattern: Pattern, binding: Binding, candidate: Candidate) {
    const operands = pattern.variables.map((variable) => binding.get(variable) as Term);
    for (const parameters of this.choices(rule, operands, candidate)) {
      const clause = this.clauseOf(rule, pattern, parameters);
      if (clause === undefined || clause.some((formula) => candidate.evaluate(formula, binding))) continue;
      yield clause.map((formula) => instantiate(formula, binding, operands[0].table));
    }
  }

  private choices(rule: LemmaRule, operands: readonly Term[], candidate: Candidate): (readonly number[])[] {
    const values = operands.map((operand) => candidate.value(operand) as bigint);
    return chosenParameters(rule, values, widthOf(operands[0]));
  }

  private clauseOf(rule: LemmaRule, pattern: Pattern, parameters: readonly number[]): readonly Term[] | undefined {
    const clauses = this.clauses.get(pattern) ?? new Map<string, readonly Term[] | undefined>();
    const key = String(parameters);
    if (!clauses.has(key)) {
      this.budget.spend(WORK_PER_PATTERN / 4);
      const statement = rule.schema(...parameters)(...pattern.variables);
      this.clauses.set(pattern, clauses.set(key, statement && clauseOf(statement)));
    }
    return clauses.get(key);
  }

  /** The operators that the rule's triggers start from. */
  private headsOf(rule: LemmaRule): readonly Operator[] {
    let heads = this.heads.get(rule);
    if (heads === undefined) {
      let pattern = this.patternOf(rule, TYPICAL_WIDTH);
      for (let width = 1; pattern === undefined && width <= 64; width++) pattern = this.patternOf(rule, width);
      heads = [...new Set(pattern?.triggers.map(([first]) => first.pattern.op))];
      this.heads.set(rule, heads);
    }
    return heads;
  }

  private patternOf(rule: LemmaRule, width: number): Pattern | undefined {
    const patterns = this.patterns.get(rule) ?? new Map<number, Pattern | undefined>();
    if (!patterns.has(width)) {
      this.budget.spend(WORK_PER_PATTERN);
      this.scratch ??= new TermTable();
      this.patterns.set(rule, patterns.set(width, compilePattern(this.scratch, rule, width)));
    }
    return patterns.get(width);
  }
}
