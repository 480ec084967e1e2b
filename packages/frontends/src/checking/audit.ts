// The audit: turns each step on which `unsat` rests into a claim, has it judged, and keeps the tally.
import {
  type Auditor,
  type CoreSolver,
  eq,
  InternalError,
  Model,
  not,
  type Operator,
  type Option,
  Options,
  or,
  type PassStep,
  type Plugin,
  postOrder,
  type SolverEvents,
  substitute,
  subterms,
  type Term,
} from "@polysat/core";
import { type IntervalStrategy, IntervalStrategyToken } from "@polysat/theory-bv";
import { type Author, all, type Claim } from "./claim.js";
import { printValues } from "./interpretations.js";
import { IntervalClaims } from "./intervals.js";
import { type Effort, type Finding, Judge } from "./judge.js";
import { type Kind, type Outcome, UNPROVED } from "./tally.js";
import { differingAt, fixedExcept, witnessesOf } from "./witnesses.js";

const LONGEST_QUOTATION = 2000;
const MOST_VALUES = 40;

/** The counter `lemma-check.NAME` of each outcome. */
const LEMMA_COUNTERS: Readonly<Record<Outcome, string>> = {
  proved: "proved",
  tested: "undecided",
  refuted: "refuted",
  skipped: "skipped",
};

interface Step {
  readonly kind: Kind;
  readonly author: Author;
  /** What it is about. A step with the author and the terms of an earlier one is not judged or counted again. */
  readonly terms: readonly Term[];
  judge(): Finding | "skipped";
  /** The error message, up to the values of the counterexample. */
  accuse(counterexample: Model): string;
}

function quote(text: Term | string): string {
  const whole = String(text);
  return whole.length > LONGEST_QUOTATION ? `${whole.slice(0, LONGEST_QUOTATION)}...` : whole;
}

/** The values of the variables and applications of declared functions in the terms. */
function valuesIn(terms: readonly Term[], model: Model): string {
  const symbols = subterms(terms).filter(({ op }) => op.rank !== undefined);
  if (symbols.length === 0) return "";
  return ` for ${printValues(symbols.slice(0, MOST_VALUES), model)}${symbols.length > MOST_VALUES ? ", ..." : ""}`;
}

function effortOf({ configuration }: CoreSolver): Effort {
  const options = new Options(configuration.settings);
  const declared = new Map(configuration.options.map((option) => [option.name, option]));
  const read = (name: string): number => options.get(declared.get(`audit.${name}`) as Option<number>);
  return {
    samples: read("samples"),
    enumeratedBits: read("enumerated-bits"),
    stepWork: read("step-work"),
    checkWork: read("check-work"),
  };
}

class Audit implements Auditor {
  private readonly judge: Judge;
  private readonly intervals: IntervalClaims;
  /** The steps so far, each with its error if it was refuted. */
  private readonly seen = new Map<string, InternalError | undefined>();
  /** The terms of queries, before and after preprocessing. Any other variable is an engine's own. */
  private readonly input = new Set<Term>();
  private readonly operators: Set<Operator>;
  /** For each variable of an engine, the formulas that say which value it stands for. */
  private readonly meanings = new Map<Term, Term[]>();
  /** The operators with their sorts whose expansions have passed the tests. */
  private readonly expansions = new Set<string>();
  /** The engines that have stated a lemma. */
  private readonly talkative = new Set<string>();
  private assertions: readonly Term[] = [];
  private fault: InternalError | undefined;

  constructor(private readonly solver: CoreSolver) {
    this.judge = new Judge(effortOf(solver), solver.budget);
    this.intervals = new IntervalClaims(solver.terms);
    this.operators = new Set(solver.vocabularies.flatMap(({ operators }) => operators));
    solver.events.on("check", ({ assertions, assumptions }) => {
      this.fault = undefined;
      this.assertions = assertions;
      this.judge.beginCheck();
      this.noteInput(assertions.concat(assumptions));
    });
    solver.events.on("lemma", (lemma) => this.lemma(lemma));
  }

  rewrite(name: string, term: Term, result: Term): void {
    const author = { plugin: name };
    this.examine({
      kind: "rewrites",
      author,
      terms: [term, result],
      judge: () => this.judge.judge({ given: [], oneOf: [eq(term, result)] }, author),
      accuse: () => `the rewrite "${name}" is unsound: it turned ${quote(term)} into ${quote(result)}, which differs`,
    });
  }

  /** Provers use the same `fold` and `expand`, so these are only compared with `evaluate`, and count only if they fail. */
  operator(term: Term, result: Term): void {
    const { op, args, indices, table } = term;
    const isFold = op.expand === undefined;
    const shape = `${op.hash} ${indices} ${args.map(({ sort }) => sort.id)}`;
    if (op.binder || (!isFold && this.expansions.has(shape))) return;
    const variables = isFold ? args : args.map(({ sort }, i) => table.variable(`x${i + 1}`, sort));
    const general = table.rebuild(term, variables);
    const image = op.expand?.(general) ?? result;
    const finding = this.judge.sample(not(eq(general, image)));
    if (!(finding instanceof Model)) {
      this.expansions.add(shape);
      return;
    }
    this.examine({
      kind: "rewrites",
      author: { plugin: op.name },
      terms: [general, image],
      judge: () => finding,
      accuse: () => `the operator "${op.name}" contradicts its own meaning: ${quote(general)} is not ${quote(image)}`,
    });
  }

  pass(step: PassStep): void {
    const { name, before, after, definitions } = step;
    const { terms } = this.solver;
    const equations = definitions.map(([variable, definition]) => eq(variable, definition));
    this.noteInput([...after, ...equations]);
    const old = new Set(before);
    const promised = [...after.filter((formula) => !old.has(formula)), ...(step.loses ? [] : equations)];
    this.examine({
      kind: "passes",
      author: { plugin: name },
      terms: [all(terms, before), all(terms, promised)],
      judge: () => this.judgePass(step, all(terms, promised)),
      accuse(model) {
        const [lost = all(terms, promised)] = promised.filter((formula) => model.evaluate(formula) === false);
        const what = step.loses ? "every solution" : "a solution";
        return `the pass "${name}" lost ${what}: it derived ${quote(lost)} from ${quote(all(terms, before))}, which holds`;
      },
    });
  }

  facts(engine: string, premises: readonly Term[], facts: readonly Term[]): void {
    const { terms } = this.solver;
    const claim = { given: premises, oneOf: [all(terms, facts)] };
    this.examine({
      kind: "facts",
      author: { engine },
      terms: [all(terms, premises), ...facts],
      judge: () => this.judge.judge(claim, { engine }, { isBrief: true }),
      accuse(model) {
        const fact = facts.find((formula) => model.evaluate(formula) === false) as Term;
        return `the engine "${engine}" passed on a fact that does not follow: ${quote(fact)} is false`;
      },
    });
  }

  unsat(engine: string | undefined, core: readonly Term[]): void {
    // A plugin may have caught the error.
    if (this.fault !== undefined) throw this.fault;
    if (engine === undefined) return;
    const formulas = this.assertions.concat(core);
    // If the engine has stated its steps, this is only a second opinion on the parts that are trusted.
    const isBrief = this.talkative.has(engine);
    const finding = this.judge.judge({ given: formulas, oneOf: [this.solver.terms.false] }, { engine }, { isBrief });
    if (isBrief && !(finding instanceof Model)) return;
    this.examine({
      kind: "answers",
      author: { engine },
      terms: formulas,
      judge: () => finding,
      accuse: () => `the engine "${engine}" answered unsat, but the assertions hold`,
    });
  }

  unreadable(author: string): void {
    this.count("lemmas", "skipped", author);
  }

  watch(plugin: Plugin): Plugin {
    if (plugin.token !== IntervalStrategyToken) return plugin;
    return { ...plugin, create: (injector) => this.watched(plugin.name, plugin.create(injector) as IntervalStrategy) };
  }

  private watched(name: string, strategy: IntervalStrategy): IntervalStrategy {
    const author = { plugin: name, engine: "polysat" };
    const forbid: IntervalStrategy["forbid"] = (constraint, ...rest) => {
      const answer = strategy.forbid(constraint, ...rest);
      if (answer === undefined) return undefined;
      const { claim, ends } = this.intervals.of(constraint, answer);
      const conditions = all(this.solver.terms, claim.oneOf.slice(1).map(not));
      this.examine({
        kind: "intervals",
        author,
        terms: claim.oneOf,
        judge: () => this.judge.judge(claim, author, { suspects: ends, isExact: true }),
        accuse: () =>
          `the interval strategy "${name}" forbade [${answer.low}; ${answer.high}[, but there ${quote(conditions)} holds`,
      });
      return answer;
    };
    return Object.assign(Object.create(strategy), { forbid });
  }

  private lemma({ engine, rule, clause }: SolverEvents["lemma"]): void {
    const author = { plugin: rule, engine };
    this.talkative.add(engine);
    const oneOf = clause.length > 0 ? clause : [this.solver.terms.false];
    this.examine({
      kind: "lemmas",
      author,
      terms: oneOf,
      judge: () => this.judgeClause(oneOf, author),
      accuse: () =>
        `the rule "${rule}" gave an invalid lemma in the engine "${engine}": ${quote(`(or ${oneOf.join(" ")})`)} is false`,
    });
  }

  /** Each solution of the old goal must extend to one of the new goal. After a choice, any one solution will do. */
  private judgePass(step: PassStep, promise: Term): Finding {
    const author = { plugin: step.name };
    const old = new Set(subterms(step.before).map(({ op }) => op));
    const isFresh = ({ op }: Term): boolean => op.rank !== undefined && !old.has(op);
    const fresh = new Set(subterms([promise, ...step.definitions.flat()]).filter(isFresh));
    const variables = new Set([...fresh].filter(({ isVariable }) => isVariable));
    const witnessed = variables.size === 0 ? promise : substitute(promise, witnessesOf(step, variables));
    const finding = this.judge.judge({ given: step.before, oneOf: [witnessed] }, author);
    if (!(finding instanceof Model)) return finding;
    if (step.loses) {
      const denied = this.judge.judge({ given: step.after, oneOf: [promise.table.false] }, author);
      return denied instanceof Model ? "proved" : denied === "proved" ? finding : "tested";
    }
    return fresh.size === 0 || this.hasNoWitness(promise, fresh, finding, author) ? finding : "tested";
  }

  /** A clause about an engine's own variables must hold for some of their values, together with the earlier such clauses. */
  private judgeClause(clause: readonly Term[], author: Author): Finding | "skipped" {
    const { meanings } = this;
    const parts: Term[] = [];
    const visited = new Set<Term>();
    for (const literal of clause) {
      const isDone = (term: Term): boolean => this.input.has(term) || visited.has(term);
      postOrder(literal, isDone, (term) => visited.add(term) && parts.push(term));
    }
    const own = new Set(parts.filter(({ isVariable }) => isVariable));
    for (const variable of own) {
      const meaning = meanings.has(variable) || own.size > 1 ? undefined : differingAt(clause, variable);
      meanings.set(variable, meanings.get(variable) ?? (meaning === undefined ? [] : [meaning]));
    }
    const given = [...new Set([...own].flatMap((variable) => meanings.get(variable) ?? []))];
    const claim: Claim = { given, oneOf: clause };
    const finding = this.judge.judge(claim, author);
    if (finding === "proved") return finding;
    if (parts.some(({ op, value }) => value === undefined && !this.isPublic(op))) return "skipped";
    if (own.size === 0) return finding;
    const formula = or(...clause);
    if (finding instanceof Model && this.hasNoWitness(all(formula.table, [...given, formula]), own, finding, author)) {
      return finding;
    }
    if (finding instanceof Model) for (const variable of own) meanings.get(variable)?.push(formula);
    return "tested";
  }

  /** Whether the formula is false for all values of the variables, where all else is as in the model. */
  private hasNoWitness(formula: Term, variables: ReadonlySet<Term>, model: Model, author: Author): boolean {
    return this.judge.judge({ given: [], oneOf: [not(fixedExcept(formula, variables, model))] }, author) === "proved";
  }

  private isPublic(op: Operator): boolean {
    return this.operators.has(op) || op.rank?.domain.length === 0;
  }

  private noteInput(formulas: readonly Term[]): void {
    const { input, operators } = this;
    const note = (term: Term): void => {
      input.add(term);
      operators.add(term.op);
    };
    for (const formula of formulas) postOrder(formula, (term) => input.has(term), note);
  }

  /** Judges and counts a step. Throws if it is refuted, each time that it comes. */
  private examine(step: Step): void {
    const { kind, author, terms } = step;
    const key = `${kind} ${author.plugin} ${author.engine} ${terms.map(({ id }) => id)}`;
    if (!this.seen.has(key)) {
      const finding = step.judge();
      const isRefuted = finding instanceof Model;
      this.seen.set(key, isRefuted ? new InternalError(step.accuse(finding) + valuesIn(terms, finding)) : undefined);
      this.count(kind, isRefuted ? "refuted" : finding, author.plugin ?? `${kind}-of-${author.engine}`);
    }
    const fault = this.seen.get(key);
    if (fault === undefined) return;
    this.fault = fault;
    throw fault;
  }

  private count(kind: Kind, outcome: Outcome, author: string): void {
    const { statistics } = this.solver;
    statistics.count(`audit.${outcome}`);
    statistics.count(`audit.${kind}.${outcome}`);
    if (outcome !== "proved") statistics.count(UNPROVED + author);
    if (kind === "lemmas") statistics.count(`lemma-check.${LEMMA_COUNTERS[outcome]}`);
  }
}

/**
 * Audits each step that the solver makes from now on: rewrites, passes, lemmas, intervals and shared facts. A step is tested
 * on values, and then proved without its author. A false one ends the check with an `InternalError` that names the plugin and
 * gives a counterexample. `auditTally` reads the outcomes from the statistics, which also count those of lemmas as
 * `lemma-check.proved`, `lemma-check.undecided` and `lemma-check.skipped`.
 */
export function checkLemmas(solver: CoreSolver): void {
  solver.reportTo(new Audit(solver));
}
