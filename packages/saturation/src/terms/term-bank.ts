import { Budget } from "@polysat/core";
import { Signature } from "./signature.js";
import { EQUAL, type Literal, Term, UNEQUAL } from "./term.js";

const NO_ARGUMENTS: readonly Term[] = [];

/** Makes and shares first-order terms and literals. */
export class TermBank {
  private readonly variables: Term[] = [];
  private readonly terms: Term[] = [];
  /** Open addressing over pairs of a hash and an id plus one, so that a probe rarely touches a term. */
  private slots = new Int32Array(2048);
  private readonly frames: Term[] = [];
  private readonly positions: number[] = [];
  private readonly values: Term[] = [];

  constructor(
    readonly signature: Signature = new Signature(),
    readonly budget: Budget = new Budget(),
  ) {}

  /** Variable number `index`. */
  variable(index: number): Term {
    while (this.variables.length <= index) this.variables.push(this.create(~this.variables.length, NO_ARGUMENTS));
    return this.variables[index];
  }

  /** A constant, or a function applied to arguments. */
  term(name: string, args: readonly Term[] = NO_ARGUMENTS): Term {
    return this.apply(this.signature.symbol("function", name, args.length), args);
  }

  /** A positive literal. */
  atom(name: string, args: readonly Term[] = NO_ARGUMENTS): Literal {
    return this.apply(this.signature.symbol("predicate", name, args.length), args);
  }

  /** A positive equality. Both orders of the sides give the same literal. */
  equal(left: Term, right: Term): Literal {
    return this.apply(EQUAL, [left, right]);
  }

  /** The literal with the other sign. */
  not(literal: Literal): Literal {
    return this.apply(literal.symbol ^ 1, literal.args);
  }

  /** A symbol applied to the arguments `args[start..end)`, which are copied. */
  apply(symbol: number, args: readonly Term[], start = 0, end: number = args.length): Term {
    if (symbol <= UNEQUAL && (args[start].size - args[start + 1].size || args[start].id - args[start + 1].id) < 0) {
      return this.apply(symbol, [args[start + 1], args[start]]);
    }
    let hash = Math.imul(symbol + 1, 0x9e3779b1);
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ args[i].id, 0x85ebca6b);
    hash ^= hash >>> 16;
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const known = this.terms[slots[slot + 1] - 1];
      if (known.symbol !== symbol) continue;
      let i = start;
      while (i < end && known.args[i - start] === args[i]) i++;
      if (i === end) return known;
    }
    const term = this.create(symbol, start === end ? NO_ARGUMENTS : args.slice(start, end));
    slots[slot] = hash;
    slots[slot + 1] = term.id + 1;
    if (4 * this.terms.length > slots.length) this.grow();
    this.budget.spend(50);
    return term;
  }

  /**
   * Rebuilds a term from the top. Where `replace` returns a term, that stands for the subterm; elsewhere the walk goes
   * on into the arguments. It must return a term for every variable, and must not call `map`.
   */
  map(root: Term, replace: (subterm: Term) => Term | undefined): Term {
    const replaced = replace(root);
    if (replaced !== undefined) return replaced;
    const { frames, positions, values } = this;
    let depth = 0;
    let top = 0;
    let term = root;
    let position = 0;
    for (;;) {
      this.budget.spend(3);
      if (position < term.args.length) {
        const arg = term.args[position++];
        const value = replace(arg);
        if (value !== undefined) values[top++] = value;
        else {
          frames[depth] = term;
          positions[depth++] = position;
          term = arg;
          position = 0;
        }
        continue;
      }
      const value = this.apply(term.symbol, values, top - position, top);
      if (depth === 0) return value;
      top -= position;
      values[top++] = value;
      term = frames[--depth];
      position = positions[depth];
    }
  }

  /** Replaces every occurrence of a subterm. */
  replace(root: Term, from: Term, to: Term): Term {
    return this.map(root, (term) => {
      if (term === from) return to;
      return term.size <= from.size || (from.symbolMask & ~term.symbolMask) !== 0 ? term : undefined;
    });
  }

  /** Copies literals, possibly of another bank over the same signature, numbering their variables from 0. */
  normalize(literals: readonly Literal[]): Literal[] {
    const renaming = new Map<Term, Term>();
    const rename = (term: Term): Term | undefined => {
      if (term.symbol >= 0) return undefined;
      if (!renaming.has(term)) renaming.set(term, this.variable(renaming.size));
      return renaming.get(term);
    };
    return literals.map((literal) => this.map(literal, rename));
  }

  private create(symbol: number, args: readonly Term[]): Term {
    const term = new Term(this.terms.length, symbol, args);
    this.terms.push(term);
    return term;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
