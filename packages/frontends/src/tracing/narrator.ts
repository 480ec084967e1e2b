// Turns a solver's events into steps in words, for `--explain` and the playground.
import { type CoreSolver, type Model, type Operator, type SolverEvents, subterms, type Term } from "@polysat/core";
import { isBitVec, type ValueAssignment } from "@polysat/theory-bv";
import { Notation } from "./notation.js";
import { printNumber } from "./numbers.js";
import { Binding, negated, operand, type Phrase, printName } from "./phrase.js";
import type { ModelEntry, Step, Walk } from "./step.js";
import { listed, walkSteps } from "./walk-steps.js";

/** Options of `narrate`. */
export interface NarrationOptions {
  /** The steps to tell of each check. After them, only its answer is told. Default 1000. */
  readonly limit?: number;
}

const MOST_FORMULAS = 20;

const CAUSES: Readonly<Record<ValueAssignment["cause"], string>> = {
  decided: "a free choice",
  propagated: "the only value left",
  computed: "from its operands",
  abstracted: "as the constraints demand, not as its operands give",
};

class Narrator {
  private readonly notation = new Notation();
  private readonly summaries: ReadonlyMap<string, string | undefined>;
  private formulas: readonly Term[] = [];
  /** The texts of the asserted formulas and of the latest round's constraints. */
  private known = { asserted: new Set<string>(), current: new Set<string>() };
  private countersBefore: Record<string, number> = {};
  /** The values given in this round. */
  private readonly values = new Map<Term, bigint>();
  private walk: Walk | undefined;
  private engine: string | undefined;
  private checks = 0;
  private rounds = 0;
  private told = 0;

  constructor(
    private readonly solver: CoreSolver,
    private readonly listener: (step: Step) => void,
    private readonly limit: number,
  ) {
    this.summaries = new Map(solver.configuration.plugins.map(({ name, summary }) => [name, summary]));
  }

  /** Returns the functions that stop listening. */
  listen(): (() => void)[] {
    const { events } = this.solver;
    const on = <Name extends keyof SolverEvents>(name: Name, tell: (event: SolverEvents[Name]) => void) =>
      events.on(name, (event) => {
        if (this.told <= this.limit) tell(event);
      });
    return [
      events.on("check", (event) => this.check(event)),
      on("pass", (event) => this.pass(event)),
      on("turn", ({ engine }) => this.turn(engine)),
      on("value-pass", ({ constraints }) => this.round(constraints)),
      on("viable", (query) => {
        const [walk, steps] = walkSteps(query, this.values, this.notation);
        this.walk = walk;
        for (const step of steps) this.tell(step);
      }),
      on("value", (event) => this.value(event)),
      on("lemma", (event) => this.lemma(event)),
      on("decision", ({ formula }) => this.say("decision", `Suppose ${this.print(formula)}`)),
      on("backtrack", ({ level }) => this.say("backtrack", `Go back to decision level ${level}`)),
      events.on("answer", (event) => this.answer(event)),
    ];
  }

  private readonly print = (term: Term): string => this.notation.print(term);

  private tell(step: Step): void {
    if (this.told < this.limit) this.listener(step);
    else if (this.told === this.limit) {
      this.listener({ kind: "note", text: `The steps after the first ${this.limit} are left out`, details: [] });
    }
    this.told++;
  }

  private say(kind: Step["kind"], text: string, details: readonly string[] = []): void {
    this.tell({ kind, text, details });
  }

  private withSummary(name: string): string {
    const summary = this.summaries.get(name);
    return summary === undefined ? name : `${name}: ${summary}`;
  }

  private check({ assertions, assumptions }: SolverEvents["check"]): void {
    this.formulas = [...assertions, ...assumptions];
    this.countersBefore = this.solver.statistics.toJSON();
    this.known = { asserted: new Set(), current: new Set() };
    this.engine = undefined;
    this.rounds = this.told = 0;
    this.say("check", `Check ${++this.checks}`, this.assume(this.formulas));
  }

  /** Returns the lines that list the formulas. */
  private assume(formulas: readonly Term[]): string[] {
    const lines = listed(formulas, this.print, MOST_FORMULAS);
    for (const line of lines) this.known.asserted.add(line);
    return lines;
  }

  private pass({ name, definitions, formulas }: SolverEvents["pass"]): void {
    for (const [variable, definition] of definitions) this.notation.define(variable, definition);
    const replaced = listed(definitions, (pair) => pair.map(this.print).join(" := "), MOST_FORMULAS);
    const left = formulas.length === 0 ? ["Nothing is left to solve"] : this.assume(formulas);
    this.say("pass", `Simplify (${name})`, [...replaced, ...left]);
  }

  private turn(engine: string): void {
    if (engine !== this.engine) this.say("turn", `Engine ${this.withSummary(engine)}`);
    this.engine = engine;
  }

  private round(constraints: readonly Term[]): void {
    this.known.current = new Set(constraints.map(this.print));
    this.values.clear();
    this.walk = undefined;
    this.say("round", `Round ${++this.rounds}: look for values`);
  }

  private value({ variable, value, cause }: ValueAssignment): void {
    this.values.set(variable, value);
    const name = this.print(variable);
    const walk = this.walk?.variable === name ? this.walk : undefined;
    this.tell({
      kind: "value",
      text: `${name} := ${printNumber(value)}, ${CAUSES[cause]}`,
      details: [],
      position: walk && { walk, exclusions: walk.exclusions.length },
    });
    this.walk = undefined;
  }

  /** A clause reads best as an implication from what is known to what is new. Any such split is equivalent to it. */
  private lemma({ rule, role, clause }: SolverEvents["lemma"]): void {
    const literals = clause.map((literal) => this.notation.phrase(literal));
    const { asserted, current } = this.known;
    const isDenied = (literal: Phrase): boolean =>
      [asserted, current].some((texts) => texts.has(negated(literal).text));
    let conclusions = role === "reason" ? literals.slice(0, 1) : [];
    if (role === "lemma") {
      conclusions = literals.filter((literal) => !isDenied(literal));
      if (conclusions.length === 0) conclusions = literals.slice(-1);
    }
    const premises = literals.filter((literal) => !conclusions.includes(literal)).map(negated);
    const joined = (phrases: readonly Phrase[], symbol: string): string =>
      listed(phrases, (phrase) => operand(phrase, Binding.relation), MOST_FORMULAS).join(`  ${symbol}  `);
    const conclusion = conclusions.length === 0 ? "false" : joined(conclusions, "∨");
    const verb = { lemma: "Learn a lemma", conflict: "Contradiction", reason: "Deduce" }[role];
    const details = premises.length === 0 ? [conclusion] : [joined(premises, "∧"), `⇒  ${conclusion}`];
    this.say("lemma", `${verb} (${this.withSummary(rule)})`, details);
  }

  private answer({ status, engine, reason, model }: SolverEvents["answer"]): void {
    const entries = model && this.entriesOf(model);
    const details = listed(entries ?? [], ({ name, readable }) => `${name} = ${readable}`, MOST_FORMULAS);
    let cause = engine === undefined ? "by simplification alone" : `by the engine ${engine}`;
    if (status === "unknown") cause = reason ?? "no engine could decide";
    else if (engine === undefined) details.unshift(...this.rewritesUsed());
    this.listener({ kind: "answer", text: `${status}: ${cause}`, details, model: entries });
  }

  private rewritesUsed(): string[] {
    const names = Object.entries(this.solver.statistics.toJSON())
      .filter(([name, count]) => name.startsWith("rewrite.") && count !== this.countersBefore[name])
      .map(([name]) => name.slice("rewrite.".length));
    return names.length === 0 ? [] : [`Rewrites used: ${listed(names, String, MOST_FORMULAS).join(", ")}`];
  }

  private entriesOf(model: Model): ModelEntry[] {
    const uses = new Map<Operator, Term>();
    for (const term of subterms(this.formulas).sort((a, b) => a.id - b.id)) {
      if (term.op.rank !== undefined) uses.set(term.op, term);
    }
    return [...uses].map(([symbol, term]) => {
      const value = term.isVariable ? model.evaluate(term) : undefined;
      const exact = value === undefined ? model.printDefinition(symbol) : term.sort.print(value);
      const readable = value !== undefined && isBitVec(term) ? printNumber(value as bigint) : exact;
      return { name: printName(symbol.name), readable, exact };
    });
  }
}

/** Tells the listener, step by step and in words, what the solver does. Returns the function that stops it. */
export function narrate(
  solver: CoreSolver,
  listener: (step: Step) => void,
  { limit = 1000 }: NarrationOptions = {},
): () => void {
  const subscriptions = new Narrator(solver, listener, limit).listen();
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}

/** A step as lines of indented text, without a final newline. */
export function printStep({ kind, text, details }: Step): string {
  const isOuter = ["check", "pass", "turn", "round", "answer"].includes(kind);
  const indent = isOuter ? "" : "  ";
  return [indent + text, ...details.map((line) => `${indent}    ${line}`)].join("\n");
}
