/** Indexes of whole clauses, which propose the premises of subsumption and of the rules built on it. */
import type { Budget } from "@polysat/core";
import type { Clause } from "../clauses/clause.js";
import type { ClauseIndex, SearchContext } from "../search/context.js";
import { isEquality, type Literal } from "../terms/term.js";
import { DiscriminationTree } from "./discrimination-tree.js";
import type { Entry } from "./entry.js";
import { FingerprintIndex } from "./fingerprint-index.js";

/** The literals of a clause, beginning with those that are likely to have the fewest instances. */
export function bestLiterals(clause: Clause): Literal[] {
  return clause.literals.toSorted((a, b) => b.size - b.variableCount - (a.size - a.variableCount) || b.size - a.size);
}

/** Whether the symbols of `side` may all occur in `main`. */
function hasSymbolsOf(main: Clause, side: Clause): boolean {
  return (side.symbolMask & ~main.symbolMask) === 0;
}

interface Keyed extends Entry {
  lastQuery: number;
}

/** Side premises, each stored under key literals of which one must match a literal of the main premise. */
export abstract class SidePremiseIndex implements ClauseIndex {
  private readonly tree: DiscriminationTree<Keyed>;
  private queries = 0;

  constructor({ budget }: SearchContext) {
    this.tree = new DiscriminationTree(budget);
  }

  /** None, for a clause that is not to be stored. */
  protected abstract keysOf(clause: Clause): readonly Literal[];

  insert(clause: Clause): void {
    const entry = { clause, lastQuery: 0 };
    for (const key of this.keysOf(clause)) {
      this.tree.insert(key, entry);
      if (isEquality(key)) this.tree.insert(key, entry, key.args.toReversed());
    }
  }

  /** The first accepted clause with a key that matches one of the literals, or with `eitherSign` its complement. */
  find(literals: readonly Literal[], eitherSign: boolean, accept: (side: Clause) => boolean): Clause | undefined {
    const query = ++this.queries;
    const acceptOnce = (entry: Keyed): boolean => {
      if (entry.lastQuery === query) return false;
      entry.lastQuery = query;
      return accept(entry.clause);
    };
    for (const literal of literals) {
      let found = this.tree.find(literal, acceptOnce);
      if (eitherSign) found ??= this.tree.find(literal, acceptOnce, literal.symbol ^ 1);
      if (found !== undefined) return found.clause;
    }
    return undefined;
  }
}

/** Clauses of two or more literals, by their best literal. */
export class BestLiteralIndex extends SidePremiseIndex {
  protected keysOf(clause: Clause): readonly Literal[] {
    return clause.literals.length > 1 ? bestLiterals(clause).slice(0, 1) : [];
  }

  /** Like `find`, among the clauses whose symbols occur in the main premise. */
  findWithin(main: Clause, eitherSign: boolean, accept: (side: Clause) => boolean): Clause | undefined {
    return this.find(main.literals, eitherSign, (side) => hasSymbolsOf(main, side) && accept(side));
  }
}

const always = (): boolean => true;

/** Unit clauses. Its answers are exact. */
export class UnitIndex implements ClauseIndex {
  private readonly tree: DiscriminationTree<Entry>;

  constructor({ budget }: SearchContext) {
    this.tree = new DiscriminationTree(budget);
  }

  insert(clause: Clause): void {
    if (clause.literals.length !== 1) return;
    const [literal] = clause.literals;
    this.tree.insert(literal, { clause });
    if (isEquality(literal)) this.tree.insert(literal, { clause }, literal.args.toReversed());
  }

  /** A unit that has the literal as an instance. `head` stands in for the literal's head. */
  generalization(literal: Literal, head: number = literal.symbol): Clause | undefined {
    return this.tree.find(literal, always, head)?.clause;
  }
}

/** Main premises, each stored under all its literals. */
export class MainPremiseIndex implements ClauseIndex {
  private readonly index: FingerprintIndex<Entry>;
  private readonly budget: Budget;

  constructor({ budget }: SearchContext) {
    this.index = new FingerprintIndex(budget);
    this.budget = budget;
  }

  insert(clause: Clause): void {
    const entry = { clause };
    for (const literal of clause.literals) this.index.insert(literal, entry);
  }

  /** The accepted clauses that may hold an instance of a key, or with `eitherSign` of its complement. */
  candidates(keys: readonly Literal[], eitherSign: boolean, accept: (main: Clause) => boolean): Set<Clause> {
    const found = new Set<Clause>();
    for (const key of keys) {
      for (const head of eitherSign ? [key.symbol, key.symbol ^ 1] : [key.symbol]) {
        for (const args of isEquality(key) ? [key.args, key.args.toReversed()] : [key.args]) {
          for (const { entries } of this.index.instances(key, head, args)) {
            for (const { clause } of entries) if (accept(clause)) found.add(clause);
          }
        }
      }
    }
    this.budget.spend(10 * found.size);
    return found;
  }

  /** Candidates for the clauses that a side premise subsumes, or with `eitherSign` shortens. */
  candidatesFor(side: Clause, eitherSign: boolean): Set<Clause> {
    return this.candidates(bestLiterals(side).slice(0, 1), eitherSign, (main) => hasSymbolsOf(main, side));
  }
}
