import { Budget } from "@polysat/core";
import type { Formula, Literal, ProverOptions, Statement, Term } from "../src/index.js";
import { proverConfiguration, StrategyToken, TermBank } from "../src/index.js";
import { KnuthBendixOrder } from "../src/terms/order.js";

/** Clauses as text, such as `p(X) | ~q(f(a)) | X != b`. Of two symbols, the one that is named later is greater. */
export class Notation {
  readonly terms = new TermBank();
  readonly budget = new Budget();
  readonly order = new KnuthBendixOrder([...Array(100).keys()], this.budget);
  private readonly variables: string[] = [];

  term(text: string): Term {
    return this.read(text.match(/\w+|[(),]/g) ?? [], "term");
  }

  literal(text: string): Literal {
    const sides = text.split(/!?=/).map((side) => side.trim());
    const atom =
      sides.length === 2
        ? this.terms.equal(this.term(sides[0]), this.term(sides[1]))
        : this.read(text.match(/\w+|[(),]/g) ?? [], "atom");
    return /[~!]/.test(text) ? this.terms.not(atom) : atom;
  }

  clause(text: string): Literal[] {
    return text === "" ? [] : text.split("|").map((literal) => this.literal(literal));
  }

  axioms(...clauses: string[]): Statement[] {
    return clauses.map((text, i) => ({ name: `c${i}`, role: "axiom", formula: disjunction(this.clause(text)) }));
  }

  /** The literals as sorted text, which is how tests compare clauses. */
  show(literals: readonly Literal[] | undefined): string[] | undefined {
    return literals?.map((literal) => this.terms.signature.print(literal)).sort();
  }

  private read(tokens: string[], kind: "term" | "atom"): Term {
    const name = tokens.shift() as string;
    if (/^[A-Z]/.test(name)) {
      if (!this.variables.includes(name)) this.variables.push(name);
      return this.terms.variable(this.variables.indexOf(name));
    }
    const args: Term[] = [];
    if (tokens[0] === "(") while (tokens.shift() !== ")") args.push(this.read(tokens, "term"));
    return this.terms[kind](name, args);
  }
}

export function disjunction(literals: readonly Literal[]): Formula {
  return { kind: "or", parts: literals.map((literal) => ({ kind: "literal", literal })) };
}

export const strategyNames = proverConfiguration()
  .plugins.filter(({ token }) => token === StrategyToken)
  .map(({ name }) => name);

/** The standard configuration with just one of its strategies. */
export function only(strategy: string, options: ProverOptions = {}) {
  return proverConfiguration(options).remove(...strategyNames.filter((name) => name !== strategy));
}
