// A rule's statement over placeholder variables is a pattern. The rewriter may have changed the query's copy of it, so
// a rule that is not lazy has a second pattern: the statement as that same rewriter leaves it.
import { type Budget, ConfigurationError, type Operator, type Services, type Term, TermTable } from "@polysat/core";
import { bitVecSort } from "../../language/sort.js";
import { clauseOf, type LemmaRule, parameterChoices, type Statement } from "../rule.js";
import { type Trigger, triggersOf } from "./triggers.js";

/** The terms that the subterms of a pattern stand for. */
export type Binding = ReadonlyMap<Term, Term>;

/** A rule at one width, in one spelling. */
export interface Pattern {
  readonly variables: readonly Term[];
  /** Alternatives. */
  readonly triggers: readonly Trigger[];
  /** The clause for these parameters, unless the rule says nothing there. */
  clause(parameters: readonly number[]): readonly Term[] | undefined;
}

const NAMES = "pqrstuvxyz";
/** A rule's triggers start from the same operators at all but the smallest widths, so one width tells which. */
const TYPICAL_WIDTH = 8;
const WORK_PER_PATTERN = 3000;

/** The entry of a map, made if it is missing. */
export function cached<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as V;
}

/** Variables to state a rule over. */
export function placeholders(table: TermTable, rule: LemmaRule, width: number): Term[] {
  const parameters = Object.values(rule.parameters.ranges(width)).map(([least]) => least);
  const sort = bitVecSort(table, width);
  return Array.from({ length: rule.schema(...parameters).length }, (_, i) => table.variable(NAMES[i] ?? `v${i}`, sort));
}

/** The term without derived operators, such as `bvugt`, which no engine knows. */
export function expanded(term: Term): Term {
  if (!term.hasDerived) return term;
  const rebuilt = term.table.rebuild(term, term.args.map(expanded));
  return rebuilt.op.expand === undefined ? rebuilt : expanded(rebuilt.op.expand(rebuilt));
}

/** The term for a pattern. Matched parts are reused as they are, so that no commuted twin of them arises. */
export function instantiate(pattern: Term, binding: Binding, table: TermTable): Term {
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

/** The patterns of rules, compiled on first use. */
export class Patterns {
  private scratch: TermTable | undefined;
  private readonly patterns = new Map<LemmaRule, Map<number, readonly Pattern[]>>();
  private readonly heads = new Map<LemmaRule, readonly Operator[]>();

  constructor(
    private readonly budget: Budget,
    private readonly solver?: Pick<Services, "terms" | "rewriter">,
  ) {}

  /** A rule's patterns at a width. There are none if it says nothing there. */
  of(rule: LemmaRule, width: number): readonly Pattern[] {
    const byWidth = this.patterns.get(rule) ?? cached(this.patterns, rule, () => new Map());
    return byWidth.get(width) ?? cached(byWidth, width, () => this.compile(rule, width));
  }

  /** The operators that a rule's triggers start from. */
  headsOf(rule: LemmaRule): readonly Operator[] {
    return cached(this.heads, rule, () => {
      let patterns = this.of(rule, TYPICAL_WIDTH);
      for (let width = 1; patterns.length === 0 && width <= 64; width++) patterns = this.of(rule, width);
      return [...new Set(patterns.flatMap(({ triggers }) => triggers.map(([first]) => first.pattern.op)))];
    });
  }

  private compile(rule: LemmaRule, width: number): Pattern[] {
    this.budget.spend(WORK_PER_PATTERN);
    const solver = rule.lazy ? undefined : this.solver;
    this.scratch ??= new TermTable();
    const variables = placeholders(solver?.terms ?? this.scratch, rule, width);
    for (const parameters of parameterChoices(rule, width)) {
      const statement = rule.schema(...parameters)(...variables);
      if (statement === undefined) continue;
      const written = this.spelt(rule, statement, variables, expanded);
      if (written.triggers.length === 0) {
        throw new ConfigurationError(
          `the lemma rule "${rule.name}" has a variable that its pattern does not bind; give it \`on\` or \`match\``,
        );
      }
      const normal = (term: Term): Term => solver?.rewriter.rewrite(term) ?? term;
      const isNormal = solver === undefined || clauseOf(statement).every((term) => normal(term) === term);
      return isNormal ? [written] : [written, this.spelt(rule, statement, variables, normal)];
    }
    return [];
  }

  private spelt(rule: LemmaRule, sample: Statement, variables: readonly Term[], spell: (term: Term) => Term): Pattern {
    const statement = { given: sample.given?.map(spell), oneOf: sample.oneOf.map(spell), on: sample.on?.map(spell) };
    const clauses = new Map<string, readonly Term[] | undefined>();
    const clause = (parameters: readonly number[]): readonly Term[] | undefined =>
      cached(clauses, String(parameters), () => {
        this.budget.spend(WORK_PER_PATTERN / 4);
        const instance = rule.schema(...parameters)(...variables);
        return instance && clauseOf(instance).map(spell);
      });
    return { variables, triggers: triggersOf(statement, variables.length, rule.lazy === true), clause };
  }
}
