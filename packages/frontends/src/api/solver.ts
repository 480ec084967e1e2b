import {
  type CheckOptions,
  type CheckResult,
  type Configuration,
  CoreSolver,
  eq,
  logAs,
  type Model,
  not,
  orOp,
  runToEnd,
  SortError,
  type Term,
} from "@polysat/core";
import { termOfValue } from "@polysat/theory-array";
import { add, constantLike, isBitVec, widthOf } from "@polysat/theory-bv";
import { checkLemmas } from "../checking/audit.js";
import { createWithWarnings } from "../checking/idle-plugins.js";
import { type Objective, objectiveOf } from "../optimization/objective.js";
import { optimize } from "../optimization/optimize.js";
import { type PresetName, preset } from "../presets.js";
import { printScript } from "../smtlib/print-script.js";
import { ExpressionBuilder } from "./builder.js";
import { runInBackground } from "./driving.js";
import { type BitVec, Bool, type Expr, type Signedness } from "./expressions.js";
import { deadlineAfter, type ReadOptions } from "./limits.js";
import { termOf } from "./operands.js";
import type { Answer, Optimum, Proof, QueryOptions } from "./results.js";
import { Solution } from "./solution.js";

/** Options of a solver. */
export interface SolverOptions {
  /** The name of a preset, or a configuration made from one. Default: `default`. */
  readonly configuration?: PresetName | Configuration;
  /** Varies the search. Equal seeds give equal runs. Default 0. */
  readonly seed?: number;
  /** Checks the contracts of plugins, and audits each step, as `checkLemmas` does. A fault names its plugin. Slow. */
  readonly debug?: boolean;
}

function createCore({ configuration = "default", seed, debug }: SolverOptions): CoreSolver {
  const builtIn = typeof configuration === "string";
  const create = (chosen: Configuration): CoreSolver => new CoreSolver(chosen, { seed, checkContracts: debug });
  const core = builtIn ? create(preset(configuration)) : createWithWarnings(configuration, create, console.warn);
  if (debug) checkLemmas(core);
  if (!builtIn) core.prepare();
  return core;
}

/** The limits for each check of one question, which share its timeout. */
function limitsOf({ timeout, work, signal }: QueryOptions): () => CheckOptions {
  const deadline = deadlineAfter(timeout);
  return () => ({ timeout: deadline - Date.now(), work, stop: () => (signal?.aborted ? "aborted" : undefined) });
}

/** An SMT solver with typed expressions. It needs no set-up, shares nothing with other solvers, and has nothing to free. */
export class Solver extends ExpressionBuilder {
  static {
    logAs(Solver, ({ symbols, core, tracked }) => {
      const assertions = core.assertions.length + tracked.flat().length;
      return `Solver { symbols: ${symbols.size}, assertions: ${assertions}, scopes: ${core.depth} }`;
    });
  }

  /** The tracked assertions of each open scope. */
  private readonly tracked: Bool[][] = [[]];

  /** Throws a `ConfigurationError` that names a missing or conflicting part. */
  constructor(private readonly options: SolverOptions = {}) {
    super(createCore(options));
  }

  /** The counters so far, by name: conflicts, work by engine, and the uses of each rule, rewrite and pass. */
  get statistics(): Record<string, number> {
    return this.core.statistics.toJSON();
  }

  /** Adds formulas to the innermost scope. */
  assert(...formulas: (Bool | boolean)[]): void {
    for (const formula of this.ownFormulas(formulas)) this.core.assert(formula);
  }

  /** Adds formulas that may appear in an unsat core. They are simplified less than other assertions. */
  assertTracked(...formulas: Bool[]): void {
    this.ownFormulas(formulas);
    for (const formula of formulas) this.tracked[this.tracked.length - 1].push(formula);
  }

  /**
   * Adds the declarations and assertions of an SMT-LIB script, and returns the assertions; named ones are tracked. Its
   * symbols are then known by name, as in `bitVec("x", 8)`. A fault throws an `InputError` with its place, and adds nothing.
   */
  readSmtLib(input: string | Uint8Array, options: ReadOptions = {}): Bool[] {
    return this.readScript(input, options).assertions.map(({ formula, names }) => {
      const assertion = new Bool(formula);
      if (names.length > 0) this.assertTracked(assertion);
      else this.assert(assertion);
      return assertion;
    });
  }

  /** The declarations and the assertions of all open scopes, as an SMT-LIB script that ends in `check-sat`. */
  toSmtLib(): string {
    const formulas = this.core.assertions.concat(this.formulas(this.tracked.flat()));
    return printScript(
      formulas,
      { symbols: [...this.symbols.values()], declarations: this.declarations },
      this.core.terms,
    );
  }

  /** Opens a scope. */
  push(): void {
    this.core.push();
    this.tracked.push([]);
  }

  /** Drops the innermost scope with its assertions. Expressions stay valid. */
  pop(): void {
    this.core.pop();
    this.tracked.pop();
  }

  /** Decides the assertions. */
  check(options: QueryOptions = {}): Answer {
    return runToEnd(this.checkSteps(options));
  }

  /** `check`, giving the event loop a turn every few milliseconds of search. Ask one question at a time. */
  checkAsync(options: QueryOptions = {}): Promise<Answer> {
    return runInBackground(this.checkSteps(options));
  }

  /** Decides whether the assertions entail the claim. */
  prove(claim: Bool, options: QueryOptions = {}): Proof {
    return runToEnd(this.proofSteps(claim, options));
  }

  /** `prove` in the manner of `checkAsync`. */
  proveAsync(claim: Bool, options: QueryOptions = {}): Promise<Proof> {
    return runInBackground(this.proofSteps(claim, options));
  }

  /** The least value of the objective under the assertions, with a model. */
  minimize(objective: BitVec, options: QueryOptions & Signedness = {}): Optimum {
    return runToEnd(this.optimumSteps(objective, "minimize", options));
  }

  /** The greatest value of the objective under the assertions, with a model. */
  maximize(objective: BitVec, options: QueryOptions & Signedness = {}): Optimum {
    return runToEnd(this.optimumSteps(objective, "maximize", options));
  }

  /**
   * One model for each combination of values that the expressions can take; by default, all Boolean and bit-vector
   * variables. It works on a copy of the assertions, so the solver is free meanwhile. If a limit strikes, it throws.
   */
  models(expressions?: readonly Expr[], options: QueryOptions = {}): IterableIterator<Solution> {
    const { terms, configuration, assertions } = this.core;
    const variables = [...this.symbols.values()]
      .filter(({ minArity }) => minArity === 0)
      .map((op) => terms.apply(op, []));
    const observed = expressions?.map(termOf) ?? variables.filter((term) => term.sort === terms.bool || isBitVec(term));
    const copy = new CoreSolver(configuration, { terms, seed: this.options.seed });
    for (const formula of assertions.concat(this.ownFormulas(this.assumed(options)))) copy.assert(formula);
    return enumerate(copy, observed, limitsOf(options), (model) => this.solution(model));
  }

  private solution(model: Model): Solution {
    // Symbols are only ever added, so their number says which ones the model is about.
    const { symbols } = this;
    const { size } = symbols;
    return new Solution(model, this.core.terms, () => [...symbols.values()].slice(0, size));
  }

  private assumed({ assumptions = [] }: QueryOptions): Bool[] {
    return this.tracked.flat().concat(assumptions);
  }

  private ownFormulas(formulas: readonly (Bool | boolean)[]): Term[] {
    // Building the conjunction checks all sorts before anything is changed.
    return [...this.all(formulas).term.args];
  }

  private *decide(extra: readonly Term[], options: QueryOptions, limits: CheckOptions): Generator<void, CheckResult> {
    return yield* this.core.steps({ ...limits, assumptions: [...this.formulas(this.assumed(options)), ...extra] });
  }

  private *checkSteps(options: QueryOptions): Generator<void, Answer> {
    const result = yield* this.decide([], options, limitsOf(options)());
    if (result.status === "unknown") return result;
    if (result.status === "sat") return { status: "sat", model: this.solution(result.model) };
    const given = new Map(this.assumed(options).map((formula) => [formula.term, formula]));
    return { status: "unsat", core: result.core.map((term) => given.get(term) ?? new Bool(term)) };
  }

  private *proofSteps(claim: Bool, options: QueryOptions): Generator<void, Proof> {
    const [formula] = this.ownFormulas([claim]);
    // As an assertion, unlike as an assumption, the negated claim is preprocessed.
    this.core.push();
    try {
      this.core.assert(not(formula));
      const result = yield* this.decide([], options, limitsOf(options)());
      if (result.status === "unknown") return result;
      if (result.status === "unsat") return { status: "proved" };
      return { status: "refuted", counterexample: this.solution(result.model) };
    } finally {
      this.core.pop();
    }
  }

  private *optimumSteps(
    objective: BitVec,
    direction: Objective["direction"],
    options: QueryOptions & Signedness,
  ): Generator<void, Optimum> {
    const term = termOf(objective);
    if (!isBitVec(term)) throw new SortError(`an objective must be a bit-vector, but this one has sort ${term.sort}`);
    if (term.table !== this.core.terms) throw new SortError("the objective belongs to another solver");
    const unsigned = options.signed ? add(term, constantLike(term, 1n << BigInt(widthOf(term) - 1))) : term;
    const query = { solver: this.core, assumptions: this.formulas(this.assumed(options)), limits: limitsOf(options) };
    const { result, attainments } = yield* optimize(query, [objectiveOf(unsigned, direction, this.core.vocabularies)]);
    const best = attainments.at(0)?.model;
    const model = best && this.solution(best);
    if (result.status === "unknown") return { ...result, best: model };
    if (model === undefined) return { status: "unsat" };
    return { status: "optimal", value: options.signed ? model.getSigned(objective) : model.get(objective), model };
  }
}

function* enumerate(
  solver: CoreSolver,
  observed: readonly Term[],
  limits: () => CheckOptions,
  solution: (model: Model) => Solution,
): Generator<Solution> {
  const { terms } = solver;
  for (let result = solver.check(limits()); result.status !== "unsat"; result = solver.check(limits())) {
    if (result.status === "unknown") throw new Error(`the list of models is incomplete: ${result.reason}`);
    const { model } = result;
    yield solution(model);
    const changes = observed.map((term) => not(eq(term, termOfValue(term.sort, model.evaluate(term)))));
    solver.assert(terms.apply(orOp, changes));
  }
}
