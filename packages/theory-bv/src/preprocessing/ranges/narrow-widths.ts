// A wide product or quotient of small values is a narrow one, and a variable with a small bound is a narrow variable.
// Terms of different widths look unrelated to the engines' lemmas, so only a large saving is taken.
import { ite, preprocessPass, type Term } from "@polysat/core";
import { mulOp, udivOp, uremOp } from "../../language/basis.js";
import { constantLike, equals } from "../../language/builders.js";
import { bitVecSort, widthOf } from "../../language/sort.js";
import { bitLength } from "../../rewriting/numbers.js";
import { isConstant, resized } from "../../rewriting/shapes.js";
import { isAnalysed, RangeAnalysis } from "./analysis.js";

/** A term is narrowed to at most this width, where a circuit is still cheap, and to at most half its own. */
const WIDEST_RESULT = 32;

/** The width to narrow the term to, if its values up to `greatest` make that worthwhile. */
function narrowWidth(term: Term, greatest: bigint): number | undefined {
  const width = Math.max(bitLength(greatest), 1);
  return width <= WIDEST_RESULT && 2 * width <= widthOf(term) ? width : undefined;
}

function isCostly(term: Term): boolean {
  const { op, args } = term;
  return (op === udivOp || op === uremOp || (op === mulOp && !isConstant(args[0]))) && isAnalysed(term);
}

function narrowed(term: Term, { rangeOf }: RangeAnalysis): Term | undefined {
  const { op, args, table } = term;
  if (!isCostly(term)) return undefined;
  const [a, b] = args.map((arg) => rangeOf(arg).greatest);
  const width = narrowWidth(term, op === mulOp ? a * b : a | b);
  if (width === undefined) return undefined;
  const result = resized(table.apply(op, [resized(args[0], width), resized(args[1], width)]), widthOf(term));
  return op === udivOp ? ite(equals(args[1], 0n), constantLike(term, -1n), result) : result;
}

export const narrowWidths = preprocessPass(
  "narrow-widths",
  "narrows variables, products, quotients and remainders whose values are small",
  (goal, { terms, budget }) => {
    const candidates = goal.census.terms.filter((term) => term.isVariable || isCostly(term));
    const analysis = new RangeAnalysis(goal.census, budget, candidates);
    if (analysis.isContradictory) return goal.replace([terms.false]);
    for (const variable of new Set(analysis.sources.values())) {
      if (!variable.isVariable || goal.isFrozen(variable)) continue;
      const width = narrowWidth(variable, analysis.rangeOf(variable).greatest);
      if (width === undefined) continue;
      goal.define(variable, resized(terms.fresh("narrow", bitVecSort(terms, width)), widthOf(variable)));
    }
    goal.replace(analysis.simplify((term) => narrowed(term, analysis)));
  },
  { repeats: "seldom" },
);
