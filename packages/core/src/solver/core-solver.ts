import { theoryContext } from "../cdcl/cdcl-engine.js";
import { checkedEGraphPlugin, withCheckedEGraph } from "../cdcl/checked-egraph.js";
import { Assembly } from "../composition/assembly.js";
import type { Configuration } from "../composition/configuration.js";
import { coreOptions } from "../composition/core-options.js";
import { Options } from "../composition/option.js";
import { type Plugin, plugin } from "../composition/plugin.js";
import {
  AdmissionToken,
  EngineToken,
  PreprocessPassToken,
  RewritesToken,
  SatBackendToken,
  ScheduleToken,
  type Services,
  ServicesToken,
  TrailToken,
  VocabularyToken,
} from "../composition/tokens.js";
import { ConfigurationError, InternalError, SortError } from "../errors.js";
import type { Auditor } from "../interfaces/auditor.js";
import { Model } from "../model/model.js";
import { Rewriter } from "../rewriting/rewriter.js";
import { Budget, LimitReached, type Limits } from "../runtime/budget.js";
import { Events } from "../runtime/events.js";
import { Random } from "../runtime/random.js";
import { Statistics } from "../runtime/statistics.js";
import { runToEnd, type Steps } from "../runtime/steps.js";
import { Trail } from "../runtime/trail.js";
import { booleanVocabulary, notOp } from "../terms/boolean.js";
import { logAs } from "../terms/logging.js";
import type { Term } from "../terms/term.js";
import { TermTable } from "../terms/term-table.js";
import type { Vocabulary } from "../terms/vocabulary.js";
import { AbstractValues } from "./abstract-values.js";
import { Portfolio, type Verdict } from "./portfolio.js";
import { Preprocessor } from "./preprocessor.js";
import { roundRobin } from "./round-robin.js";

/** Options of a solver. */
export interface CoreOptions {
  /** Varies the search. Equal seeds give equal runs. Default 0. */
  readonly seed?: number;
  /** Checks the contracts of the plugins as they run, and names the one at fault. Slow. */
  readonly checkContracts?: boolean;
  /** Works on an existing table, so that terms can pass between two solvers. */
  readonly terms?: TermTable;
}

/** Options of one check. */
export interface CheckOptions extends Limits {
  /** Formulas that hold for this check only. */
  readonly assumptions?: readonly Term[];
}

/** A model has been checked against the original assertions. A core is a subset of the assumptions. */
export type CheckResult =
  | { readonly status: "sat"; readonly model: Model }
  | { readonly status: "unsat"; readonly core: readonly Term[] }
  | { readonly status: "unknown"; readonly reason: string };

const LONGEST_QUOTATION = 300;

/** A solver over untyped terms, assembled from a configuration: preprocess, run the engines, check the model. */
export class CoreSolver {
  static {
    logAs(CoreSolver, ({ assertions, depth }) => `CoreSolver { assertions: ${assertions.length}, scopes: ${depth} }`);
  }

  readonly terms: TermTable;
  readonly statistics = new Statistics();
  readonly events: Events = new Events();
  /** What SMT-LIB input may use, beginning with the Boolean operators. */
  readonly vocabularies: readonly Vocabulary[];
  /** The meter of all work that the solver does. */
  readonly budget: Budget;
  private readonly assembly: Assembly;
  private readonly preprocessor: Preprocessor;
  private readonly portfolio: Portfolio;
  private readonly abstractValues: AbstractValues;
  private stack: Term[][] = [[]];
  private checking = false;
  private auditor: Auditor | undefined;

  /** Throws a `ConfigurationError` that names a missing or conflicting part. */
  constructor(
    readonly configuration: Configuration,
    { seed = 0, checkContracts = false, terms = new TermTable() }: CoreOptions = {},
  ) {
    this.terms = terms;
    const options = new Options(configuration.settings, checkContracts ? configuration.options : undefined);
    this.budget = new Budget(options.get(coreOptions.breakInterval));
    const { budget, statistics, events } = this;
    let rewriter: Rewriter | undefined;
    const rewrites = () => this.assembly.injector.all(RewritesToken).flatMap(({ part }) => part);
    const auditor = (): Auditor | undefined => this.auditor;
    const services: Services = {
      terms,
      budget,
      statistics,
      events,
      seed,
      checkContracts,
      random: new Random(seed),
      options,
      get auditor(): Auditor | undefined {
        return auditor();
      },
      // Rewrites may ask for the services, so the rewriter cannot be made before them.
      get rewriter(): Rewriter {
        rewriter ??= new Rewriter(rewrites(), budget, statistics);
        return rewriter;
      },
      createSatBackend: (engine) => this.assembly.forEngine(engine).get(SatBackendToken),
      createEngine: (name) =>
        this.assembly.engines.includes(name) ? this.assembly.forEngine(name).get(EngineToken) : undefined,
    };
    this.assembly = new Assembly(
      checkContracts ? withCheckedEGraph(configuration) : configuration,
      builtIns(configuration, services),
    );
    const { injector, engines } = this.assembly;
    if (engines.length === 0) throw new ConfigurationError("the configuration has no engine");
    this.vocabularies = [booleanVocabulary, ...injector.all(VocabularyToken).map(({ part }) => part)];
    this.preprocessor = new Preprocessor(injector.all(PreprocessPassToken), services);
    this.abstractValues = new AbstractValues(terms, budget);
    const schedule = injector.all(ScheduleToken).at(-1)?.part ?? roundRobin;
    const admissions = injector.all(AdmissionToken).map(({ part }) => part);
    this.portfolio = new Portfolio(engines, schedule, admissions, services);
  }

  /** The assertions of all open scopes, oldest first. */
  get assertions(): readonly Term[] {
    return this.stack.flat();
  }

  /** The number of scopes that can be popped. */
  get depth(): number {
    return this.stack.length - 1;
  }

  /** Makes all engines now rather than at their first turn, so that conflicts between their theories show at once. */
  prepare(): void {
    for (const name of this.assembly.engines) this.portfolio.engine(name);
  }

  /** Shows each step from now on to the auditor, in the place of any earlier one. The engines start anew. */
  reportTo(auditor: Auditor): void {
    this.requireIdle();
    const { rewriter, checkContracts } = this.assembly.injector.get(ServicesToken);
    this.auditor = auditor;
    rewriter.onStep = (name, term, result) => auditor.rewrite(name, term, result);
    rewriter.onOperatorStep = (term, result) => auditor.operator(term, result);
    this.assembly.adapt = (part) => auditor.watch(checkContracts ? part : checkedEGraphPlugin(part));
    this.portfolio.reset();
  }

  /** Adds a formula to the innermost scope. */
  assert(formula: Term): void {
    this.requireIdle();
    this.requireFormula(formula, "an assertion");
    this.stack[this.depth].push(formula);
  }

  /** Opens a scope. */
  push(): void {
    this.requireIdle();
    this.stack.push([]);
  }

  /** Drops the innermost scope with its assertions. Throws a `RangeError` if none is open. */
  pop(): void {
    this.requireIdle();
    if (this.depth === 0) throw new RangeError("pop without a matching push");
    this.stack.pop();
  }

  /** Drops all scopes and assertions. Terms stay valid. */
  resetAssertions(): void {
    this.requireIdle();
    this.stack = [[]];
  }

  /** An equivalent term in normal form, whatever the assertions. Throws `LimitReached` if a limit strikes. */
  simplify(term: Term, limits: Limits = {}): Term {
    this.requireIdle();
    if (term.table !== this.terms) throw new SortError("the term belongs to another solver");
    this.budget.limit(limits);
    try {
      return this.assembly.injector.get(ServicesToken).rewriter.rewrite(term);
    } finally {
      this.budget.limit({});
    }
  }

  /** Decides the assertions. After a limit has struck, the solver is as usable as before. */
  check(options: CheckOptions = {}): CheckResult {
    return runToEnd(this.steps(options));
  }

  /** `check` as a generator that yields every few milliseconds, in every phase. Run it to its end, or call its `return`. */
  *steps(options: CheckOptions = {}): Generator<void, CheckResult> {
    const { events } = this;
    const { assumptions = [] } = options;
    this.requireIdle();
    for (const assumption of assumptions) this.requireFormula(assumption, "an assumption");
    if (events.active) events.emit("check", { assertions: this.assertions, assumptions });
    this.checking = true;
    const { spent } = this.budget;
    this.budget.limit(options);
    let result: CheckResult;
    let engine: string | undefined;
    try {
      const verdict = yield* this.polled(this.decide(assumptions));
      engine = verdict.engine;
      result = yield* this.polled(this.conclude(verdict, assumptions));
      if (result.status === "unsat") this.auditor?.unsat(engine, result.core);
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      result = { status: "unknown", reason: error.message };
    } finally {
      this.budget.limit({});
      this.checking = false;
      this.statistics.count("check.work", Math.round(this.budget.spent - spent));
    }
    if (result.status !== "unknown") this.statistics.count(`answers.${engine ?? "preprocessing"}`);
    if (events.active) events.emit("answer", { ...result, engine });
    return result;
  }

  /** The steps, with a look at the limits after each break, during which a signal may have come. */
  private *polled<Result>(steps: Steps<Result>): Steps<Result> {
    try {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        yield;
        this.budget.poll();
      }
    } finally {
      steps.return(undefined as Result);
    }
  }

  /** The verdict's core is in terms of the original assumptions. */
  private *decide(assumptions: readonly Term[]): Steps<Verdict> {
    if (yield* this.abstractValues.read(this.stack, assumptions)) this.portfolio.reset();
    if (assumptions.length !== 1 || !hasBooleanStructure(assumptions[0]))
      return yield* this.decideStack(this.stack, assumptions);
    // A lone assumption is a core by itself, so it can be preprocessed like an assertion.
    const verdict = yield* this.decideStack([...this.stack, [...assumptions]], []);
    return verdict.outcome.status === "unsat"
      ? { ...verdict, outcome: { status: "unsat", core: assumptions } }
      : verdict;
  }

  private *decideStack(stack: readonly Term[][], originals: readonly Term[]): Steps<Verdict> {
    const { preprocessor, terms } = this;
    this.budget.poll();
    const frames = yield* preprocessor.framesFor(stack, originals.length > 0);
    if (frames.some(({ formulas }) => formulas.includes(terms.false)))
      return { outcome: { status: "unsat", core: [] } };
    const translations: Term[] = [];
    for (const assumption of originals) translations.push(yield* preprocessor.translate(assumption));
    const assumptions = [...new Set(translations)].filter((assumption) => assumption !== terms.true);
    let verdict: Verdict;
    if (assumptions.includes(terms.false)) verdict = { outcome: { status: "unsat", core: [terms.false] } };
    else if (assumptions.length > 0 || frames.some(({ formulas }) => formulas.length > 0)) {
      verdict = yield* this.portfolio.decide(frames, assumptions.concat(this.abstractValues.assumptions));
    } else verdict = { outcome: { status: "sat", model: new Model() } };
    if (verdict.outcome.status !== "unsat") return verdict;
    const needed = new Set(verdict.outcome.core);
    return {
      ...verdict,
      outcome: { status: "unsat", core: originals.filter((_, i) => needed.delete(translations[i])) },
    };
  }

  private *conclude({ outcome, engine = "preprocessing" }: Verdict, assumptions: readonly Term[]): Steps<CheckResult> {
    if (outcome.status === "gave-up") return { status: "unknown", reason: outcome.reason };
    if (outcome.status === "unsat")
      return { status: "unsat", core: yield* this.abstractValues.complete(outcome.core, this.stack, assumptions) };
    const { model } = outcome;
    yield* this.preprocessor.reconstruct(model);
    const violated = yield* model.firstFalse(this.assertions.concat(assumptions), this.budget);
    if (violated === undefined) return outcome;
    throw new InternalError(`the model from ${engine} violates ${String(violated).slice(0, LONGEST_QUOTATION)}`);
  }

  private requireIdle(): void {
    if (this.checking) throw new Error("the solver is in the middle of a check");
  }

  private requireFormula({ sort }: Term, role: string): void {
    if (sort.table !== this.terms) throw new SortError(`${role} belongs to another solver`);
    if (sort !== this.terms.bool) throw new SortError(`${role} has sort ${sort}, but Bool is expected`);
  }
}

function hasBooleanStructure(formula: Term): boolean {
  const { args, sort } = formula.op === notOp ? formula.args[0] : formula;
  return args.length > 1 && args[0].sort === sort;
}

function builtIns(configuration: Configuration, services: Services): Plugin[] {
  const engines = configuration.plugins.filter((candidate) => candidate?.token === EngineToken);
  return [
    plugin(ServicesToken, { name: "solver services", create: () => services }),
    plugin(TrailToken, { name: "engine trail", create: () => new Trail() }),
    ...[...new Set(engines.map(({ name }) => name))].map(theoryContext),
  ];
}
