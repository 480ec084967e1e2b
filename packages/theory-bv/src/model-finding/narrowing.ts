import {
  type Engine,
  EngineToken,
  formulasOf,
  type Outcome,
  option,
  type Plugin,
  plugin,
  postOrderSteps,
  type Query,
  runForTurn,
  type Services,
  ServicesToken,
  type Steps,
  subterms,
  type Term,
} from "@polysat/core";
import { zeroExtend } from "../language/builders.js";
import { bitVecSort, isBitVec, widthOf } from "../language/sort.js";

const narrowingOptions = {
  firstBits: option("narrowing.first-bits", {
    default: 4,
    min: 1,
    meaning: "the free bits of a variable in the first attempt, if it has four times as many",
  }),
  growth: option("narrowing.growth", {
    default: 3,
    min: 2,
    meaning: "the factor on the free bits of a variable that a refutation blames",
  }),
  mostBits: option("narrowing.most-bits", {
    default: 36,
    meaning: "a variable that would need more free bits gets all of its own",
  }),
};

const WORK_PER_TERM = 30;

interface Attempt {
  readonly engine: Engine;
  /** Its assumptions are the confined formulas, so that a core tells which variables need more room. */
  readonly query: Query;
  readonly confined: ReadonlyMap<Term, Term>;
}

/**
 * Looks for a model in which the wide variables are small. Their upper bits are replaced by zeros, which shrinks every
 * circuit above them, and the bit-level engine gets the result. If that is refuted, the variables to blame get more bits.
 */
class Narrowing implements Engine {
  private query: Query | undefined;
  private formulas: readonly Term[] = [];
  private readonly bits = new Map<Term, number>();
  private attempt: Attempt | undefined;
  private preparing: Steps<Attempt | undefined> | undefined;

  constructor(private readonly services: Services) {}

  solve(query: Query): Outcome {
    if (query !== this.query) this.begin(query);
    do {
      if (this.attempt === undefined) {
        this.preparing ??= this.nextAttempt();
        const { done, value } = runForTurn(this.preparing, this.services.budget);
        if (!done) break;
        this.preparing = undefined;
        this.attempt = value;
      }
      if (this.attempt === undefined) return { status: "gave-up", reason: "there is no model with small values" };
      const { engine, query: narrow, confined } = this.attempt;
      const outcome = engine.solve(narrow);
      if (outcome.status === "sat") for (const [variable, value] of confined) outcome.model.define(variable, value);
      if (outcome.status !== "unsat") return outcome;
      const core = new Set(outcome.core);
      this.widen(this.formulas.filter((_, i) => core.has(narrow.assumptions[i])));
      this.attempt = undefined;
    } while (!this.services.budget.turnIsOver);
    return { status: "paused" };
  }

  private begin(query: Query): void {
    this.query = query;
    this.formulas = formulasOf(query);
    this.attempt = undefined;
    this.preparing = undefined;
    this.bits.clear();
    const { firstBits } = this.services.options.read(narrowingOptions);
    for (const variable of this.variablesOf(this.formulas)) {
      if (isBitVec(variable) && widthOf(variable) >= 4 * firstBits) this.bits.set(variable, firstBits);
    }
  }

  private *nextAttempt(): Steps<Attempt | undefined> {
    const { terms, rewriter, statistics, budget } = this.services;
    const engine = this.bits.size === 0 ? undefined : this.services.createEngine("bitblast");
    if (engine === undefined) return undefined;
    statistics.count("narrowing.attempts");
    const confined = new Map<Term, Term>();
    for (const [variable, bits] of this.bits) {
      confined.set(variable, zeroExtend(terms.fresh("narrow", bitVecSort(terms, bits)), widthOf(variable) - bits));
    }
    const images = new Map(confined);
    const image = (term: Term): Term => images.get(term) as Term;
    const replace = (term: Term): void => {
      budget.spend(WORK_PER_TERM);
      images.set(term, terms.rebuild(term, term.args.map(image)));
    };
    const assumptions: Term[] = [];
    for (const formula of this.formulas) {
      yield* postOrderSteps([formula], (term) => images.has(term), replace, budget);
      assumptions.push(yield* rewriter.rewriteSteps(image(formula)));
    }
    return { engine, confined, query: { frames: [{ formulas: [] }], assumptions, facts: [] } };
  }

  private widen(culprits: readonly Term[]): void {
    const blamed = this.variablesOf(culprits).filter((variable) => this.bits.has(variable));
    if (blamed.length === 0) this.bits.clear();
    const { growth, mostBits } = this.services.options.read(narrowingOptions);
    for (const variable of blamed) {
      const bits = growth * (this.bits.get(variable) as number);
      if (bits > mostBits || 2 * bits > widthOf(variable)) this.bits.delete(variable);
      else this.bits.set(variable, bits);
    }
  }

  private variablesOf(formulas: readonly Term[]): Term[] {
    const terms = subterms(formulas);
    this.services.budget.spend(WORK_PER_TERM * terms.length);
    return terms.filter((term) => term.isVariable);
  }
}

/** The engine `narrowing`. It finds models through the engine `bitblast`, and never refutes. */
export const narrowing: Plugin<Engine> = plugin(EngineToken, {
  name: "narrowing",
  summary: "finds models with the wide variables confined to a few bits",
  options: Object.values(narrowingOptions),
  create: (injector) => new Narrowing(injector.get(ServicesToken)),
});
