// Wide arithmetic on small values is narrow arithmetic, and a variable with a small bound is a narrow variable.
// Terms of different widths look unrelated to the engines' lemmas, so only a large saving is taken.
import { ite, iteOp, preprocessPass, type Term } from "@polysat/core";
import { addOp, mulOp, udivOp, uremOp } from "../../language/basis.js";
import { constantLike, equals } from "../../language/builders.js";
import { bitLength } from "../../language/numbers.js";
import { bitVecSort, isBitVec, widthOf } from "../../language/sort.js";
import { isConstant, negated, resized } from "../../rewriting/shapes.js";
import { narrowOptions, rangeOptions } from "../options.js";
import { RangeAnalysis } from "./analysis.js";

/** The width to narrow the term to, if its values up to `greatest` make that worthwhile. */
function narrowWidth(term: Term, greatest: bigint, widest: number): number | undefined {
  const width = Math.max(bitLength(greatest), 1);
  return width <= widest && 2 * width <= widthOf(term) ? width : undefined;
}

function isNarrowable(term: Term): boolean {
  const { op, args } = term;
  if (op === iteOp) return isBitVec(term) && !(isConstant(args[1]) && isConstant(args[2]));
  return op === addOp || op === udivOp || op === uremOp || (op === mulOp && !isConstant(args[0]));
}

function narrowed(term: Term, analysis: RangeAnalysis, widest: number): Term | undefined {
  const { op, args, table } = term;
  if (!isNarrowable(term) || !analysis.isAnalysed(term)) return undefined;
  const operands = args.filter(isBitVec).map((arg) => (op === addOp ? (negated(arg) ?? arg) : arg));
  // A quotient by 0 is large, and is a case of its own below. A constant summand may be negative.
  const result = op === udivOp ? 0n : analysis.rangeFromArguments(term).greatest;
  const counted = operands.filter((operand) => op !== addOp || !isConstant(operand));
  const width = narrowWidth(
    term,
    counted.reduce((all, operand) => all | analysis.rangeOf(operand).greatest, result),
    widest,
  );
  if (width === undefined) return undefined;
  const narrowArgs = args.map((arg) => (isBitVec(arg) ? resized(arg, width) : arg));
  const extended = resized(table.apply(op, narrowArgs), widthOf(term));
  return op === udivOp ? ite(equals(args[1], 0n), constantLike(term, -1n), extended) : extended;
}

export const narrowWidths = preprocessPass(
  "narrow-widths",
  "narrows variables, arithmetic and choices whose values are small",
  function* (goal, services) {
    const { terms, options } = services;
    const widest = options.get(narrowOptions.widestResult);
    const candidates = goal.census.terms.filter((term) => term.isVariable || isNarrowable(term));
    const analysis = yield* RangeAnalysis.of(goal.census, services, candidates);
    if (analysis.isContradictory) return goal.replace([terms.false]);
    for (const variable of new Set(analysis.sources.values())) {
      if (!variable.isVariable || goal.isFrozen(variable)) continue;
      const width = narrowWidth(variable, analysis.rangeOf(variable).greatest, widest);
      if (width === undefined) continue;
      goal.define(variable, resized(terms.fresh("narrow", bitVecSort(terms, width)), widthOf(variable)));
    }
    goal.replace(yield* analysis.simplify((term) => narrowed(term, analysis, widest)));
  },
  { repeats: "seldom", options: [rangeOptions, narrowOptions].flatMap(Object.values) },
);
