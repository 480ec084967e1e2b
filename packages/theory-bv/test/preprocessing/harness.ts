import {
  andOp,
  Budget,
  booleanSimplification,
  Census,
  type Goal,
  type Injector,
  type Model,
  type PreprocessPass,
  PreprocessPassToken,
  type Rewriter,
  Statistics,
  subterms,
  type Term,
} from "@polysat/core";
import * as bv from "../../src/language/index.js";
import { bitVectorPasses } from "../../src/preprocessing/index.js";
import { allRewrites, createRewriter } from "../rewriting/checked-rewriter.js";
import { type Language, mutated, type Pattern, tryBuild } from "../rewriting/language.js";

export const allPasses = [...booleanSimplification, ...bitVectorPasses].filter(
  ({ token }) => token === PreprocessPassToken,
);

/** A goal that records what passes do, and throws if they break its contract. */
export class RecordingGoal implements Goal {
  formulas: readonly Term[] = [];
  readonly definitions = new Map<Term, Term>();
  hasChosen = false;

  constructor(
    private readonly rewriter: Rewriter,
    readonly closed: boolean,
    private readonly frozen: readonly Term[],
  ) {}

  get census(): Census {
    return new Census(this.formulas, new Budget());
  }

  isFrozen(variable: Term): boolean {
    return this.frozen.includes(variable);
  }

  replace(formulas: readonly Term[]): void {
    const conjuncts = new Set(formulas.map((formula) => this.rewriter.rewrite(this.unfold(formula))));
    for (const formula of conjuncts) if (formula.op === andOp) for (const arg of formula.args) conjuncts.add(arg);
    const kept = [...conjuncts].filter((formula) => formula.op !== andOp && formula.value !== true);
    this.formulas = kept.some(({ value }) => value === false) ? [kept[0].table.false] : kept;
  }

  define(variable: Term, definition: Term): void {
    if (!variable.isVariable || this.isFrozen(variable) || this.definitions.has(variable)) {
      throw new Error(`${variable} may not be defined`);
    }
    this.definitions.set(variable, definition);
  }

  choose(variable: Term, definition: Term): void {
    if (!this.closed) throw new Error("the goal is open");
    this.define(variable, definition);
    this.hasChosen = true;
  }

  /** A cycle of definitions overflows the stack. */
  unfold(term: Term, cache = new Map<Term, Term>()): Term {
    const definition = this.definitions.get(term);
    const unfolded = () => term.args.map((arg) => this.unfold(arg, cache));
    if (!cache.has(term))
      cache.set(term, definition ? this.unfold(definition, cache) : term.table.rebuild(term, unfolded()));
    return cache.get(term) as Term;
  }
}

/** Runs passes outside a solver. */
export class Bench {
  readonly statistics = new Statistics();
  readonly budget = new Budget();
  private readonly rewriter: Rewriter;

  constructor(
    readonly language: Language,
    rewrites = allRewrites,
  ) {
    this.rewriter = createRewriter(rewrites, this.budget);
  }

  goal(formulas: readonly Term[], closed = true, frozen: readonly Term[] = []): RecordingGoal {
    const goal = new RecordingGoal(this.rewriter, closed, frozen);
    goal.replace(formulas);
    return goal;
  }

  /** Returns whether the pass changed the goal. */
  run(name: string, goal: RecordingGoal): boolean {
    const { rewriter, budget, statistics, language } = this;
    const injector = { get: () => ({ terms: language.table, rewriter, budget, statistics }) } as unknown as Injector;
    const pass = allPasses.find((candidate) => candidate.name === name)?.create(injector) as PreprocessPass;
    const before = goal.formulas;
    if (before.length === 0 || before[0].value === false) return false;
    pass.run(goal);
    goal.replace(goal.formulas);
    return before.length !== goal.formulas.length || before.some((formula) => !goal.formulas.includes(formula));
  }

  runAll(goal: RecordingGoal): void {
    for (let round = 0; round < 10; round++)
      if (!allPasses.map(({ name }) => this.run(name, goal)).includes(true)) return;
  }
}

const MOST_BITS = 10;

function isEnumerable(terms: readonly Term[]): boolean {
  const variables = subterms(terms).filter(({ isVariable }) => isVariable);
  return (
    variables.reduce((bits, variable) => bits + (bv.isBitVec(variable) ? bv.widthOf(variable) : 1), 0) <= MOST_BITS
  );
}

/**
 * Throws unless the goal's solutions, extended by its definitions, are solutions of the original formulas: all of
 * them, or after `choose` at least one for each value of the frozen variables. Too many bits are only sampled.
 */
export function checkSolutions(language: Language, original: readonly Term[], goal: RecordingGoal): void {
  const variables = subterms(original).filter(({ isVariable }) => isVariable);
  const observed = variables.filter((variable) => !goal.hasChosen || goal.isFrozen(variable));
  const holds = (model: Model, formulas: readonly Term[]) => formulas.every((formula) => model.evaluate(formula));
  const point = (model: Model) => observed.map((variable) => model.evaluate(variable)).join();
  const fail = (fault: string): never => {
    throw new Error(`${fault}: ${original.join(" ")} became ${goal.formulas.join(" ")}`);
  };

  const after = [...goal.formulas, ...variables.map((variable) => goal.unfold(variable))];
  const kept = new Set<string>();
  for (const model of language.models(after, MOST_BITS, 30)) {
    for (const [variable, definition] of goal.definitions) model.define(variable, definition);
    const [was, is] = [holds(model, original), holds(model, goal.formulas)];
    if (is && !was) fail("a false solution");
    if (was && !is && !goal.hasChosen) fail("a lost solution");
    if (is) kept.add(point(model));
  }
  if (goal.definitions.size === 0 || !isEnumerable(after)) return;
  for (const model of language.models(original, MOST_BITS)) {
    if (holds(model, original) && !kept.has(point(model))) fail("a lost solution");
  }
}

/** Checks a pass on goals and near misses of them, a third of them open and with a frozen variable. Counts changes. */
export function checkPass(bench: Bench, name: string, goals: readonly Pattern[], mutants: number): number {
  const { language } = bench;
  let changes = 0;
  for (let round = 0; round <= mutants; round++) {
    for (const pattern of goals) {
      language.shuffle();
      const formula = tryBuild(language, round === 0 ? pattern : mutated(pattern, language.random, 0.08));
      if (formula === undefined) continue;
      const isOpen = round % 3 === 2;
      const goal = bench.goal([formula], !isOpen, isOpen ? [language.term(language.random.pick([..."xyp"]))] : []);
      const original = goal.formulas;
      if (!bench.run(name, goal)) continue;
      changes++;
      checkSolutions(language, original, goal);
    }
  }
  return changes;
}
