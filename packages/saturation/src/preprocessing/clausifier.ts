import { Clause } from "../clauses/clause.js";
import type { Formula, Statement } from "../clauses/formula.js";
import { type Literal, type Term, variablesOf } from "../terms/term.js";
import type { TermBank } from "../terms/term-bank.js";
import { evaluate, type Recursion } from "./recursion.js";

/** The most clauses that multiplying out one connective may give. Beyond that, its parts get names. */
const MOST_PRODUCTS = 16;

/** 1 under an even number of negations, -1 under an odd number, and 0 within an equivalence. */
type Polarity = 1 | 0 | -1;

/** A formula without inner truth values, which knows what clausifying it will cost. */
interface Node {
  /** Supplies the connective and its own data. Its subformulas are replaced by `parts`. */
  readonly formula: Formula;
  readonly parts: readonly Node[];
  readonly free: ReadonlySet<Term>;
  /** How many clauses it gives when asserted. None if it is true. */
  readonly asserted: number;
  /** How many clauses its negation gives. None if it is false. */
  readonly denied: number;
}

const TRUE: Node = { formula: { kind: "and", parts: [] }, parts: [], free: new Set(), asserted: 0, denied: 1 };
const FALSE: Node = { formula: { kind: "or", parts: [] }, parts: [], free: new Set(), asserted: 1, denied: 0 };

function negation(body: Node): Node {
  if (body.asserted === 0 || body.denied === 0) return body.asserted === 0 ? FALSE : TRUE;
  const formula: Formula = { kind: "not", body: body.formula };
  return { formula, parts: [body], free: body.free, asserted: body.denied, denied: body.asserted };
}

function leaf(literal: Literal): Node {
  return {
    formula: { kind: "literal", literal },
    parts: [],
    free: new Set(variablesOf([literal])),
    asserted: 1,
    denied: 1,
  };
}

/** Turns one statement into equisatisfiable clauses, whose number is linear in its size. */
export class Clausifier {
  private readonly clauses: Clause[] = [];
  /** The value of each variable in scope: a variable of the clauses, or a Skolem term. */
  private readonly scope = new Map<Term, Term>();
  private variables = 0;

  constructor(
    private readonly terms: TermBank,
    private readonly statement: Statement,
  ) {}

  /** The clauses of the statement, with those of the definitions that it needs. */
  run(): Clause[] {
    this.emit(evaluate(this.analyze(this.statement.formula, 1)), true, undefined);
    return this.clauses;
  }

  /** Removes truth values, and names the parts that would multiply. */
  private *analyze(formula: Formula, polarity: Polarity): Recursion<Node> {
    this.terms.budget.spend(150);
    switch (formula.kind) {
      case "literal":
        return leaf(formula.literal);
      case "not":
        return negation(yield this.analyze(formula.body, -polarity as Polarity));
      case "forall":
      case "exists": {
        const body = yield this.analyze(formula.body, polarity);
        if (body.free.size === 0) return body;
        const free = this.freeIn([body]);
        for (const variable of formula.variables) free.delete(variable);
        return { ...body, formula, parts: [body], free };
      }
      case "iff":
        return this.equivalence(
          formula,
          yield this.analyze(formula.parts[0], 0),
          yield this.analyze(formula.parts[1], 0),
        );
      default: {
        const parts: Node[] = [];
        for (const part of formula.parts) parts.push(yield this.analyze(part, polarity));
        return this.junction(formula, parts, polarity);
      }
    }
  }

  private junction(formula: Formula, all: readonly Node[], polarity: Polarity): Node {
    const isOr = formula.kind === "or";
    const factor = (node: Node): number => (isOr ? node.asserted : node.denied);
    const summand = (node: Node): number => (isOr ? node.denied : node.asserted);
    if (all.some((part) => factor(part) === 0)) return isOr ? TRUE : FALSE;
    const parts = all.filter((part) => summand(part) > 0);
    if (parts.length < 2) return parts[0] ?? (isOr ? FALSE : TRUE);
    const multiplies = polarity !== (isOr ? -1 : 1);
    let product = 1;
    for (const i of [...parts.keys()].sort((a, b) => factor(parts[a]) - factor(parts[b]))) {
      if (multiplies && product * factor(parts[i]) > MOST_PRODUCTS) parts[i] = this.name(parts[i], polarity);
      product *= factor(parts[i]);
    }
    const sum = parts.reduce((total, part) => total + summand(part), 0);
    return { formula, parts, free: this.freeIn(parts), asserted: isOr ? product : sum, denied: isOr ? sum : product };
  }

  private equivalence(formula: Formula, first: Node, second: Node): Node {
    const cost = (node: Node): number => node.asserted + node.denied;
    let [small, large] = cost(first) <= cost(second) ? [first, second] : [second, first];
    if (small.asserted === 0) return large;
    if (small.denied === 0) return negation(large);
    const asserted = (): number => small.denied * large.asserted + small.asserted * large.denied;
    const denied = (): number => small.asserted * large.asserted + small.denied * large.denied;
    if (Math.max(asserted(), denied()) > MOST_PRODUCTS) large = this.name(large, 0);
    if (Math.max(asserted(), denied()) > MOST_PRODUCTS) small = this.name(small, 0);
    return {
      formula,
      parts: [small, large],
      free: this.freeIn([small, large]),
      asserted: asserted(),
      denied: denied(),
    };
  }

  private freeIn(parts: readonly Node[]): Set<Term> {
    const free = new Set<Term>();
    for (const part of parts) {
      this.terms.budget.spend(5 * part.free.size);
      for (const variable of part.free) free.add(variable);
    }
    return free;
  }

  /** A new atom to stand for the node, defined in the directions that its polarity needs. */
  private name(node: Node, polarity: Polarity): Node {
    const symbol = this.terms.signature.fresh("predicate", "def", node.free.size);
    const atom = this.terms.apply(symbol, [...node.free]);
    if (polarity >= 0) this.emit(node, true, this.terms.not(atom));
    if (polarity <= 0) this.emit(node, false, atom);
    return leaf(atom);
  }

  /** Adds the clauses of the node or of its negation, each with the guard as one more literal. */
  private emit(node: Node, sign: boolean, guard: Literal | undefined): void {
    this.variables = 0;
    for (const variable of node.free) this.scope.set(variable, this.terms.variable(this.variables++));
    const guards = guard === undefined ? [] : [this.instantiate(guard)];
    for (const literals of evaluate(this.expand(node, sign))) {
      this.clauses.push(new Clause(guards.concat(literals), "clausification", [this.statement]));
    }
  }

  private instantiate(literal: Literal): Literal {
    return this.terms.map(literal, (term) => (term.symbol < 0 ? this.scope.get(term) : undefined));
  }

  /** The clauses of the node or of its negation. */
  private *expand(node: Node, sign: boolean): Recursion<Literal[][]> {
    const { formula, parts } = node;
    this.terms.budget.spend(100);
    switch (formula.kind) {
      case "literal": {
        const literal = this.instantiate(formula.literal);
        return [[sign ? literal : this.terms.not(literal)]];
      }
      case "not":
        return yield this.expand(parts[0], !sign);
      case "forall":
      case "exists": {
        const bound = [...new Set(formula.variables)].filter((variable) => parts[0].free.has(variable));
        const shadowed = bound.map((variable) => this.scope.get(variable) ?? variable);
        this.bind(bound, node, (formula.kind === "forall") === sign);
        const clauses = yield this.expand(parts[0], sign);
        for (const [i, variable] of bound.entries()) this.scope.set(variable, shadowed[i]);
        return clauses;
      }
      case "iff": {
        const [left, right] = parts;
        const whenTrue = this.multiply([yield this.expand(left, false), yield this.expand(right, sign)]);
        return whenTrue.concat(this.multiply([yield this.expand(left, true), yield this.expand(right, !sign)]));
      }
      default: {
        const sets: Literal[][][] = [];
        for (const part of parts) sets.push(yield this.expand(part, sign));
        const clauses = (formula.kind === "or") === sign ? this.multiply(sets) : sets.flat();
        this.terms.budget.spend(3 * clauses.length);
        return clauses;
      }
    }
  }

  /** Gives quantified variables their values. A Skolem term depends only on what occurs in the quantified formula. */
  private bind(bound: readonly Term[], quantified: Node, universal: boolean): void {
    const { terms, scope } = this;
    const args = universal ? [] : variablesOf([...quantified.free].map((variable) => scope.get(variable) as Term));
    terms.budget.spend(10 * quantified.free.size);
    for (const variable of bound) {
      if (universal) scope.set(variable, terms.variable(this.variables++));
      else scope.set(variable, terms.apply(terms.signature.fresh("function", "sk", args.length), args));
    }
  }

  /** The clauses of a disjunction, from those of its parts. */
  private multiply(sets: readonly Literal[][][]): Literal[][] {
    let products: Literal[][] = [[]];
    for (const set of sets) {
      if (set.length === 1) for (const product of products) for (const literal of set[0]) product.push(literal);
      else products = products.flatMap((product) => set.map((clause) => product.concat(clause)));
      this.terms.budget.spend(products.length * (5 + set[0].length));
    }
    return products;
  }
}
