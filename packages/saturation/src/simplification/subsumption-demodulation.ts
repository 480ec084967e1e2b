/**
 * Subsumption demodulation (Gleiss, Kovács and Rath, 2020): rewriting by a conditional equality `l = r | C`, in a
 * clause that holds an instance of the condition `C`.
 */
import type { Clause } from "../clauses/clause.js";
import { bestLiterals, MainPremiseIndex, SidePremiseIndex } from "../indexes/clause-indexes.js";
import type { SearchContext, SimplificationRule } from "../search/context.js";
import { MultiLiteralMatcher } from "../subsumption/backtracking.js";
import { PATIENCE } from "../subsumption/engine.js";
import { EQUAL, type Literal, subterms, type Term } from "../terms/term.js";

/**
 * Literals of a side premise of which one is surely in the condition, whichever equality rewrites: the best or the
 * second best if it is no positive equality, and otherwise both. None if the clause is no conditional equality.
 */
export function conditionKeys(side: Clause): readonly Literal[] {
  if (side.literals.length < 2 || !side.literals.some(({ symbol }) => symbol === EQUAL)) return [];
  const [best, second] = bestLiterals(side);
  if (best.symbol !== EQUAL) return [best];
  return second.symbol === EQUAL ? [best, second] : [second];
}

class ConditionalEqualityIndex extends SidePremiseIndex {
  protected keysOf(clause: Clause): readonly Literal[] {
    return conditionKeys(clause);
  }
}

/** Applies the rule to one pair of clauses. */
export class ConditionalRewriter {
  private readonly search: MultiLiteralMatcher;

  constructor(
    private readonly context: Pick<SearchContext, "terms" | "order" | "budget">,
    /** How many matches of the condition to try. */
    private readonly maxMatches: number = Number.POSITIVE_INFINITY,
  ) {
    this.search = new MultiLiteralMatcher(context.budget, PATIENCE);
  }

  /** The main premise after one rewriting step, if the rule applies. */
  rewrite(side: readonly Literal[], main: readonly Literal[]): Literal[] | undefined {
    const { search } = this;
    if (!this.mayRewrite(side, main) || !search.start(side, main, "demodulation")) return undefined;
    for (let tried = 0; tried < this.maxMatches && search.next(); tried++) {
      const [first, second] = side[search.equality].args;
      const rewritten = this.rewriteUnmatched(first, second, main) ?? this.rewriteUnmatched(second, first, main);
      if (rewritten !== undefined) return rewritten;
    }
    return undefined;
  }

  /** A filter by symbols: the main premise must have those of the condition, and of one side of the equality. */
  private mayRewrite(side: readonly Literal[], main: readonly Literal[]): boolean {
    if (side.length > main.length) return false;
    this.context.budget.spend(side.length + main.length);
    const missing = ~main.reduce((mask, literal) => mask | literal.symbolMask, 0);
    return side.every(({ symbol, symbolMask, args }) =>
      symbol === EQUAL ? args.some((arg) => (arg.symbolMask & missing) === 0) : (symbolMask & missing) === 0,
    );
  }

  /** Extends the partial substitution so that `left` becomes a term outside the condition, and rewrites that term. */
  private rewriteUnmatched(left: Term, right: Term, main: readonly Literal[]): Literal[] | undefined {
    const { terms, order, budget } = this.context;
    const { search } = this;
    const { matcher } = search;
    const partial = matcher.count;
    if (order.greater(right, left)) return undefined;
    for (let column = 0; column < main.length; column++) {
      if (search.isMatched(column) || (left.symbolMask & ~main[column].symbolMask) !== 0) continue;
      for (const term of subterms(main[column].args)) {
        budget.spend(8);
        if (term.symbol < 0 || !matcher.match(left, term)) continue;
        const reduct = matcher.instantiate(terms, right);
        matcher.undo(partial);
        if (reduct === undefined || !order.greater(term, reduct)) continue;
        // The condition is on both sides of the comparison of the premises, so one greater literal outside it will do.
        const equality = terms.equal(term, reduct);
        if (main.some((literal, other) => !search.isMatched(other) && order.greaterLiteral(literal, equality))) {
          return main.with(column, terms.replace(main[column], term, reduct));
        }
      }
    }
    return undefined;
  }
}

/** Rewrites the given clause by active conditional equalities. */
export function forwardRule(maxMatches: number | undefined): SimplificationRule {
  return (context) => {
    const rewriter = new ConditionalRewriter(context, maxMatches);
    const sides = context.index(ConditionalEqualityIndex);
    return {
      forward({ literals }) {
        if (literals.length < 2) return undefined;
        let replacement: Literal[] | undefined;
        const side = sides.find(literals, false, (side) => {
          replacement = rewriter.rewrite(side.literals, literals);
          return replacement !== undefined;
        });
        return side && { replacement, by: [side] };
      },
    };
  };
}

/** Rewrites active clauses by the given clause. It queries the index of backward subsumption. */
export function backwardRule(maxMatches: number | undefined): SimplificationRule {
  return (context) => {
    const rewriter = new ConditionalRewriter(context, maxMatches);
    const mains = context.index(MainPremiseIndex);
    return {
      *backward(side) {
        const isLongEnough = (main: Clause): boolean => main.literals.length >= side.literals.length;
        for (const main of mains.candidates(conditionKeys(side), false, isLongEnough)) {
          const replacement = rewriter.rewrite(side.literals, main.literals);
          if (replacement !== undefined) yield [main, { replacement, by: [side] }];
        }
      },
    };
  };
}
