// A search that gives each word a value of its own rarely meets equations between their parts. So the solved form of one
// branch is put in the place of the variables. That makes the branch's equations true, and leaves a smaller query over
// independent fields, which a second instance of the engine gets. Its model comes back as a suggestion, which the first checks.
import {
  and,
  type Engine,
  eq,
  iteOp,
  type Literal,
  type Model,
  type Query,
  type Services,
  substitute,
  subterms,
  type Term,
  type TheoryContext,
} from "@polysat/core";
import { basisOperators, extractOp } from "../language/basis.js";
import { concat } from "../language/builders.js";
import { bitVecSort, isBitVec, widthOf } from "../language/sort.js";
import type { SliceTuning } from "./options.js";
import { joined, termOfPieces } from "./pieces.js";
import { returnToRoot } from "./probes.js";
import type { Slicer } from "./slicer.js";
import type { Survey } from "./survey.js";

const WORK_PER_TERM = 40;
/** About the work of a round of the engine. A longer gap between two calls may hold the turns of other engines. */
const LONGEST_STEP = 1_000_000;
/** Arithmetic on words costs about as much again for each so many bits. */
const BITS_PER_STEP = 1024;
/** An attempt that uses up its allowance gives way, and the next gets so many times as much. */
const GROWTH = 2;

/** A model's values of the leaves, and a literal that implies them. */
interface Suggestion {
  readonly values: ReadonlyMap<Term, Term>;
  readonly literal: Literal;
}

interface Attempt {
  /** Identifies the solved form. */
  readonly key: string;
  readonly engine: Engine;
  readonly query: Query;
  /** Each leaf of the assertions, over the variables of the query. */
  readonly images: ReadonlyMap<Term, Term>;
  allowance: number;
}

/** Whether the term is a word whose value no bit-vector operator gives, or a Boolean variable. */
function isLeaf(term: Term): boolean {
  if (!isBitVec(term)) return term.isVariable && term.sort === term.table.bool;
  return term.value === undefined && term.op !== iteOp && !basisOperators.includes(term.op);
}

/** The variable as fresh ones, cut wherever one of its slices begins or ends. */
function inFields(variable: Term, slices: readonly Term[]): Term {
  const { table } = variable;
  const ends = slices.flatMap(({ indices }) => [indices[1], indices[0] + 1]);
  const cuts = [...new Set([0, ...ends, widthOf(variable)])].sort((a, b) => b - a);
  return concat(...cuts.slice(1).map((low, i) => table.fresh("field", bitVecSort(table, cuts[i] - low))));
}

export class ModelSearch {
  private attempt: Attempt | undefined;
  /** The solved forms of this check that need no further attempt. */
  private readonly refuted = new Set<string>();
  /** The last attempt that gave way. It goes on if its solved form comes up next. */
  private paused: Attempt | undefined;
  /** The literals that are yet to be tried for the branch of the next attempt, last first. */
  private wishes: Literal[] | undefined;
  private suggestion: Suggestion | undefined;
  private step = LONGEST_STEP;
  private credit = 0;
  private allowance = 0;
  private lastSeen = 0;

  constructor(
    private readonly engine: string,
    private readonly slicer: Slicer,
    private readonly survey: Survey,
    private readonly context: TheoryContext,
    private readonly services: Services,
    private readonly tuning: SliceTuning,
  ) {}

  /** The values of a model for the leaves, while the search follows it. */
  get values(): ReadonlyMap<Term, Term> | undefined {
    const { suggestion } = this;
    return suggestion !== undefined && this.context.truth(suggestion.literal) === 1 ? suggestion.values : undefined;
  }

  beginCheck(): void {
    this.attempt = undefined;
    this.suggestion = undefined;
    this.paused = undefined;
    this.wishes = undefined;
    this.refuted.clear();
    const scale = 1 + Math.floor(this.survey.greatestWidth / BITS_PER_STEP);
    this.step = scale * LONGEST_STEP;
    this.credit = scale * this.tuning.modelHeadStart;
    this.allowance = this.step;
    this.lastSeen = this.services.budget.spent;
  }

  /** Does the work that is due. */
  advance(): void {
    const { budget } = this.services;
    const before = budget.spent;
    this.credit += this.tuning.modelShare * Math.min(before - this.lastSeen, this.step);
    if (this.credit > 0 && this.suggestion === undefined) {
      if (this.attempt === undefined && this.survey.isComplete) this.prepare();
      if (this.attempt !== undefined) this.resume(this.attempt);
    }
    this.credit -= budget.spent - before;
    this.lastSeen = budget.spent;
  }

  decide(): Literal | undefined {
    const { suggestion, wishes, context } = this;
    if (suggestion !== undefined) return context.truth(suggestion.literal) === 0 ? suggestion.literal : undefined;
    while (wishes !== undefined && wishes.length > 0) {
      const wish = wishes.pop() as Literal;
      if (context.truth(wish) === 0) return wish;
    }
    return undefined;
  }

  /**
   * Each link that holds can only take models away. So an attempt first asks for a branch with as few as possible, in a new
   * order each time, and begins when the search has got there. It may outlive that branch.
   */
  private prepare(): void {
    const { context, services } = this;
    const open = this.survey.switches.filter((literal) => context.levelOf(literal) > 0);
    if (this.wishes !== undefined || open.length === 0) {
      this.wishes = undefined;
      this.attempt = this.nextAttempt();
      if (this.attempt === undefined) this.credit -= this.step;
      return;
    }
    const ranked = open.map((literal) => ({ wish: literal ^ 1, rank: services.random.uint32() }));
    this.wishes = ranked.sort((a, b) => a.rank - b.rank).map(({ wish }) => wish);
    returnToRoot(context);
  }

  private resume(attempt: Attempt): void {
    const { budget } = this.services;
    const before = budget.spent;
    const outcome = budget.sideTurn(Math.min(this.credit, this.step), () => attempt.engine.solve(attempt.query));
    attempt.allowance -= budget.spent - before;
    if (outcome.status === "paused" && attempt.allowance > 0) return;
    this.attempt = undefined;
    if (outcome.status === "sat") this.suggest(outcome.model, attempt.images);
    else if (outcome.status === "paused") {
      this.allowance *= GROWTH;
      this.paused = attempt;
      this.refuted.delete(attempt.key);
    }
  }

  private nextAttempt(): Attempt | undefined {
    const { services } = this;
    const { assertions } = this.context;
    const leaves = this.termsOf(assertions).filter(isLeaf);
    const variables = leaves.filter((term) => term.isVariable);
    const solved = new Map<Term, Term>();
    for (const [variable, form] of this.slicer.solvedForms(variables, (term) => term.isVariable)) {
      const pieces = joined(form.pieces);
      const image = pieces.length <= this.tuning.mostPieces ? termOfPieces(pieces) : variable;
      if (image !== variable) solved.set(variable, image);
    }
    const key = [...solved].map(([variable, image]) => `${variable.id}:${image.id}`).join();
    if (solved.size === 0 || this.refuted.has(key)) return undefined;
    this.refuted.add(key);
    if (this.paused?.key === key) return { ...this.paused, allowance: this.allowance };
    const reduced = this.rewritten(assertions, solved);
    const fields = this.fieldsOf(reduced);
    const formulas = this.rewritten(reduced, fields);
    const engine = formulas.includes(services.terms.false) ? undefined : services.createEngine(this.engine);
    if (engine === undefined) return undefined;
    services.statistics.count("slicing.model-attempts");
    const images = new Map(leaves.map((term) => [term, substitute(substitute(term, solved), fields)]));
    const query = { frames: [{ formulas }], assumptions: [], facts: [] };
    return { key, engine, images, query, allowance: this.allowance };
  }

  private fieldsOf(formulas: readonly Term[]): Map<Term, Term> {
    const byVariable = new Map<Term, Term[]>();
    for (const term of this.termsOf(formulas)) {
      if (term.isVariable) byVariable.set(term, []);
      else if (term.op === extractOp) byVariable.get(term.args[0])?.push(term);
    }
    const sliced = [...byVariable].filter(([, slices]) => slices.length > 0);
    return new Map(sliced.map(([variable, slices]) => [variable, inFields(variable, slices)]));
  }

  private rewritten(formulas: readonly Term[], replacements: ReadonlyMap<Term, Term>): Term[] {
    const images = new Map(replacements);
    return formulas.map((formula) => this.services.rewriter.rewrite(substitute(formula, images)));
  }

  private termsOf(formulas: readonly Term[]): Term[] {
    const terms = subterms(formulas);
    this.services.budget.spend(WORK_PER_TERM * terms.length);
    return terms;
  }

  private suggest(model: Model, images: ReadonlyMap<Term, Term>): void {
    const { context } = this;
    const { terms, statistics } = this.services;
    const values = new Map(
      [...images].map(([leaf, image]) => [leaf, terms.constant(leaf.sort, model.evaluate(image))]),
    );
    statistics.count("slicing.models");
    const equations = [...values].map(([leaf, value]) => eq(leaf, value));
    const literal = context.newVariable(and(...equations));
    for (const equation of equations) context.addClause([literal ^ 1, context.literal(equation)]);
    this.suggestion = { values, literal };
    returnToRoot(context);
  }
}
