// The SAT solver assigns every atom, but a model needs only those that justify the assertions. In a large query, most
// products sit on paths that are not taken. The integer search never sees them, and their variables keep any value.
import { exactly, type Fact, type Monomials, negation, Polynomial, type Variable } from "@polysat/arithmetic";
import {
  andOp,
  type Budget,
  eq,
  iteOp,
  type Literal,
  not,
  notOp,
  orOp,
  runToEnd,
  type Steps,
  type Term,
  type TheoryContext,
} from "@polysat/core";
import { isBitVec } from "../language/sort.js";
import type { Atom } from "./atoms.js";
import type { Translator } from "./translation/translator.js";

/** What the walk reads. */
export interface RelevancySources {
  readonly context: TheoryContext;
  readonly translator: Translator;
  readonly monomials: Monomials;
  readonly atoms: ReadonlyMap<Term, Atom>;
  readonly budget: Budget;
}

/** The facts that a model must satisfy under the current assignment: true literals, and definitions of their variables. */
export class Relevancy {
  /** Their premises are true literals. */
  readonly facts: Fact[] = [];
  readonly variables = new Set<Variable>();
  /** Whether the walk met a formula without a value, which the engine has only now been told about. */
  metUnassigned = false;
  /** The formulas that have their assigned values in a model of the facts, and the terms that have their true values. */
  readonly terms = new Set<Term>();
  private readonly waitingTerms: Term[] = [];
  private readonly waitingVariables: Variable[] = [];
  private readonly waitingClauses: (readonly Term[])[] = [];

  constructor(private readonly sources: RelevancySources) {}

  /** Adds all that is needed for formulas to have their assigned values, and for other terms their true ones. */
  require(formulas: Iterable<Term>): void {
    runToEnd(this.requireSteps(formulas));
  }

  /** `require`, with breaks. */
  *requireSteps(formulas: Iterable<Term>): Steps {
    for (const formula of formulas) this.mark(formula);
    yield* this.close();
  }

  /** Adds all that is needed for the formulas to be true. The engine may have no literal for their top connectives. */
  *requireTrue(formulas: readonly Term[]): Steps {
    const stack = formulas.map((formula): [Term, boolean] => [formula, true]);
    const opened = new Set<Term>();
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const [formula, truth] = next;
      const { op, args } = formula;
      if (opened.has(formula)) continue;
      opened.add(formula);
      if (op === notOp) stack.push([args[0], !truth]);
      else if (op === (truth ? andOp : orOp)) for (const arg of args) stack.push([arg, truth]);
      else if (op === andOp || op === orOp) this.waitingClauses.push(truth ? args : args.map(not));
      else this.mark(formula);
    }
    yield* this.close();
  }

  /** Adds that two relevant terms are equal, or that they differ. */
  requireEquation(a: Term, b: Term, truth: boolean, because: readonly Literal[]): void {
    const atom = this.sources.translator.atom(eq(a, b));
    const fact = typeof atom === "boolean" ? exactly(Polynomial.constant(atom ? 0n : 1n), 0n) : atom;
    this.addFact(truth ? { ...fact, because } : negation(fact, because));
    runToEnd(this.close());
  }

  /** Choices come last, when they are most likely to find a justification that is relevant anyway. */
  private *close(): Steps {
    const { waitingTerms, waitingVariables, waitingClauses } = this;
    for (;;) {
      this.sources.budget.spend(15);
      if (this.sources.budget.isBreakDue()) yield;
      if (waitingTerms.length > 0) this.visitTerm(waitingTerms.pop() as Term);
      else if (waitingVariables.length > 0) this.visitVariable(waitingVariables.pop() as Variable);
      else if (waitingClauses.length > 0) this.choose(waitingClauses.pop() as readonly Term[]);
      else return;
    }
  }

  private mark(term: Term): void {
    const positive = term.op === notOp ? term.args[0] : term;
    if (this.terms.has(positive)) return;
    this.terms.add(positive);
    this.waitingTerms.push(positive);
  }

  private truthOf(formula: Term): boolean | undefined {
    const { context } = this.sources;
    const truth = context.truth(context.literal(formula));
    if (truth === 0) this.metUnassigned = true;
    return truth === 0 ? undefined : truth === 1;
  }

  private choose(clause: readonly Term[]): void {
    this.sources.budget.spend(6 * clause.length);
    const candidates = clause.filter((formula) => this.truthOf(formula));
    const isFree = (formula: Term): boolean => {
      const positive = formula.op === notOp ? formula.args[0] : formula;
      return this.terms.has(positive) || positive.isVariable;
    };
    if (candidates.length > 0) this.mark(candidates.find(isFree) ?? candidates[0]);
    else this.metUnassigned = true;
  }

  private visitTerm(term: Term): void {
    const { op, args } = term;
    const atom = this.sources.atoms.get(term);
    if (isBitVec(term)) this.markVariables(this.sources.translator.lift(term).polynomial);
    else if (atom !== undefined) this.visitAtom(atom);
    else if (op === iteOp) {
      this.mark(args[0]);
      this.mark(args[this.truthOf(args[0]) ? 1 : 2]);
    } else if ((op === andOp || op === orOp) && this.truthOf(term) === (op === orOp)) {
      this.waitingClauses.push(op === orOp ? args : args.map(not));
    } else for (const arg of args) this.mark(arg);
  }

  private visitAtom({ formula, fact, literal }: Atom): void {
    const { egraph } = this.sources.context;
    if (egraph.has(formula.args[0]) || egraph.has(formula.args[1])) for (const side of formula.args) this.mark(side);
    if (typeof fact === "boolean") return;
    const truth = this.truthOf(formula);
    this.addFact(truth ? { ...fact, because: literal } : negation(fact, literal ^ 1));
  }

  private visitVariable(variable: Variable): void {
    const { facts, clauses, term } = this.sources.translator.definitions.of(variable);
    for (const fact of facts) this.addFact(fact);
    for (const clause of clauses) this.waitingClauses.push(clause);
    if (term === undefined) return;
    this.terms.add(term);
    for (const arg of term.args) this.mark(arg);
  }

  private addFact(fact: Fact): void {
    this.facts.push(fact);
    this.markVariables(fact.polynomial);
  }

  private markVariables(polynomial: Polynomial): void {
    for (const variable of this.sources.monomials.variablesOf(polynomial)) {
      if (this.variables.has(variable)) continue;
      this.variables.add(variable);
      this.waitingVariables.push(variable);
    }
  }
}
