import {
  Budget,
  type Equation,
  Identity,
  type Model,
  type Plugin,
  Random,
  type Rewrite,
  Rewriter,
  RewritesToken,
  ServicesToken,
  SortError,
  Statistics,
  subterms,
  type Term,
} from "@polysat/core";
import { Interpretations, printValues } from "../checking/interpretations.js";
import { faultOf, PluginFault, requireKind } from "./fault.js";
import { TermSource } from "./near-misses.js";
import { shrink, simplerFormulas, simplerModels } from "./shrink.js";
import {
  SAMPLES,
  type SimplificationCheckOptions,
  Simplifier,
  variablesAt,
  WORK_LIMIT,
  withDefaults,
} from "./simplification.js";

/** A step that is wrong, or that could not be made. */
interface Failure {
  readonly rule: string;
  readonly term: Term;
  readonly fault: string;
  readonly details?: string;
}

/** Without examples, so many times as many terms are drawn, since few of them fit. */
const BLIND_FACTOR = 20;
/** The same for the left side of an identity with a condition. */
const CONDITION_FACTOR = 5;

function equationsOf({ statement }: Identity, variables: readonly Term[]): readonly Equation[] {
  try {
    const stated = statement(...variables) ?? [];
    return (stated.length === 0 || Array.isArray(stated[0]) ? stated : [stated]) as Equation[];
  } catch (error) {
    if (error instanceof SortError) return [];
    throw error;
  }
}

/** Applies rewrites, alone and among the others of a solver, and judges their steps. */
class Judge {
  readonly rules: readonly Rewrite[];
  /** By name: how often a rule has fired in the solver. */
  readonly uses = new Map<string, number>();
  private readonly rewriter: Rewriter;
  /** Only folds constants and expands derived operators, which is all that a rule can count on. */
  private readonly bare = new Rewriter([], new Budget(), new Statistics());
  private readonly byOperator = new Map<Term["op"], Rewrite[]>();
  private readonly sound = new Set<Term>();
  private readonly failures = new Map<Term, Failure>();
  private steps: [rule: string, term: Term, result: Term][] = [];

  constructor(
    private readonly simplifier: Simplifier,
    plugins: readonly Plugin<readonly Rewrite[]>[],
    private readonly exhaustiveBits: number,
  ) {
    const { injector } = simplifier;
    this.rules = plugins.flatMap((plugin) => plugin.create(injector));
    for (const rule of this.rules) {
      this.uses.set(rule.name, 0);
      for (const op of rule.operators) this.byOperator.set(op, [...(this.byOperator.get(op) ?? []), rule]);
    }
    this.rewriter = injector.get(ServicesToken).rewriter;
    this.rewriter.onStep = (rule, term, result) => {
      const uses = this.uses.get(rule);
      if (uses === undefined) return;
      this.uses.set(rule, uses + 1);
      this.steps.push([rule, term, result]);
    };
  }

  /** Throws a `PluginFault`, with the term shrunk, if a rule goes wrong on it. */
  check(term: Term): void {
    const first = this.failureOn(term);
    if (first === undefined) return;
    const fails = ([candidate]: readonly Term[]): boolean => this.failureOn(candidate)?.rule === first.rule;
    const [smallest] = shrink<readonly Term[]>([first.term], simplerFormulas, fails);
    throw faultFor(this.failureOn(smallest) ?? first);
  }

  /** Whether two terms differ in value. */
  compare(rule: string, term: Term, result: Term): Failure | undefined {
    const step = (): string => `${term} → ${result}`;
    if (term.sort !== result.sort) return { rule, term, fault: "changes the sort", details: step() };
    const differs = (model: Model): boolean =>
      term.sort.key(model.evaluate(term)) !== term.sort.key(model.evaluate(result));
    const interpretations = new Interpretations([term, result], this.exhaustiveBits, SAMPLES);
    for (const model of interpretations.models(new Random(term.id))) {
      if (!differs(model)) continue;
      const { variables } = interpretations;
      const simplest = shrink(model, (from) => simplerModels(variables, from), differs);
      const sorts = [...new Set(variables.map(({ sort }) => sort))].join(" and ");
      return { rule, term, fault: `is false over ${sorts}`, details: `${step()}\n${printValues(variables, simplest)}` };
    }
    return undefined;
  }

  private failureOn(root: Term): Failure | undefined {
    const { budget } = this.simplifier.solver;
    let failure = this.failures.get(root);
    if (failure !== undefined) return failure;
    this.steps = [];
    budget.limit({ work: WORK_LIMIT });
    let rule = this.rules[0].name;
    const crash = faultOf(() => {
      const attempt = (term: Term, judge: (result: Term) => Failure | undefined): void => {
        for (const own of this.byOperator.get(term.op) ?? []) {
          rule = own.name;
          const result = failure === undefined ? (own.apply(term) ?? term) : term;
          if (result !== term) failure = judge(result);
        }
      };
      for (const term of subterms([this.bare.rewrite(root)])) {
        if (!this.sound.has(term)) attempt(term, (result) => this.compare(rule, term, result));
        if (failure !== undefined) return undefined;
        this.sound.add(term);
      }
      const normal = this.rewriter.rewrite(root);
      for (const step of this.steps) failure ??= this.compare(...step);
      attempt(normal, (result) => ({ rule, term: root, fault: "is in a cycle", details: `${normal} → ${result}` }));
      return undefined;
    });
    budget.limit({});
    if (crash !== undefined) failure = { rule: this.steps.at(-1)?.[0] ?? rule, term: root, fault: `fails: ${crash}` };
    if (failure !== undefined) this.failures.set(root, failure).set(failure.term, failure);
    return failure;
  }
}

function faultFor({ rule, term, fault, details = String(term) }: Failure): PluginFault {
  return new PluginFault(`the rewrite "${rule}" ${fault}`, details);
}

/**
 * Checks a rewrite, an identity, a group or a list of them on examples and near misses of those. Every step must keep
 * the value, both among the other rewrites and alone, since a configuration may lack any of them. Each rewrite must
 * fire, and an identity without a condition on each of its left sides. Throws a `PluginFault` with a shrunk term.
 * Passing is no proof for the sampled widths.
 */
export function checkRewrite(rewrites: Plugin | readonly Plugin[], options: SimplificationCheckOptions = {}): void {
  const { widths, exhaustiveBits, runs, seed, examples, sorts, ...given } = withDefaults(options);
  const plugins = [rewrites].flat() as Plugin<readonly Rewrite[]>[];
  let { configuration } = given;
  for (const plugin of plugins) {
    requireKind(plugin, RewritesToken);
    configuration = configuration.has(plugin.name)
      ? configuration.replace(plugin.name, plugin)
      : configuration.add(plugin);
  }
  const simplifier = new Simplifier(configuration);
  const { terms } = simplifier.solver;
  const judge = new Judge(simplifier, plugins, exhaustiveBits);
  if (judge.rules.length === 0) throw new TypeError("there is no rewrite to check");
  const random = new Random(seed);
  const checkAround = (originals: readonly Term[], count: number): void => {
    const source = new TermSource(originals, simplifier.operators, random);
    for (const original of originals) judge.check(original);
    for (let run = 0; run < count; run++) for (const original of originals) judge.check(source.nearMiss(original));
  };
  /** For each equation of an identity, by name and position: its left side, until it has fired. */
  const idle = new Map<string, Failure | undefined>();
  for (const [turn, width] of widths.entries()) {
    for (const rule of judge.rules) {
      if (!(rule instanceof Identity)) continue;
      for (let i = 0; ; i++) {
        // New variables make new terms, which the rewriter has not seen for another equation.
        const equation = equationsOf(rule, variablesAt(terms, rule.sorts, rule.statement.length, width, turn))[i];
        if (equation === undefined) break;
        if (rule.when !== undefined) {
          checkAround([equation[0]], CONDITION_FACTOR * runs);
          continue;
        }
        const failure = judge.compare(rule.name, ...equation);
        if (failure !== undefined) throw faultFor(failure);
        const [key, uses] = [`${rule.name} ${i}`, judge.uses.get(rule.name)];
        judge.check(equation[0]);
        if (judge.uses.get(rule.name) !== uses) idle.set(key, undefined);
        else if (!idle.has(key))
          idle.set(key, { rule: rule.name, term: equation[0], fault: "does not fire on its left side" });
        checkAround([equation[0]], runs);
      }
    }
    const variables = variablesAt(terms, sorts, examples?.length ?? Math.max(2, sorts.length), width, turn);
    if (examples !== undefined) checkAround(examples(...variables), runs);
    else {
      const source = new TermSource([...variables, terms.variable("p", terms.bool)], simplifier.operators, random);
      for (const rule of judge.rules.filter((own) => !(own instanceof Identity))) {
        for (let run = 0; run < BLIND_FACTOR * runs; run++) {
          const term = source.application(random.pick(rule.operators), 1 + random.below(2));
          if (term !== undefined) judge.check(term);
        }
      }
    }
  }
  for (const [name, uses] of judge.uses) {
    if (uses === 0)
      throw new PluginFault(`the rewrite "${name}" never fired; give \`examples\` of terms that it changes`);
  }
  for (const failure of idle.values()) if (failure !== undefined) throw faultFor(failure);
}
