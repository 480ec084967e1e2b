// Carries the asserted bounds and known bits up through the terms, and simplifies by them.
import { eqOp, notOp, preprocessPass, type Term } from "@polysat/core";
import { uleOp } from "../../language/basis.js";
import { constantLike, ule } from "../../language/builders.js";
import { bitLength, ones } from "../../language/numbers.js";
import { propagationOptions, rangeOptions } from "../options.js";
import { RangeAnalysis } from "./analysis.js";
import { type Knowledge, rangeRules } from "./range-rules.js";

/** From a ≤ b, a bound on a that the next round can use. It is rounded up to a power of two, so this ends. */
function inheritedBounds(formula: Term, { rangeOf, isAnalysed }: RangeAnalysis, leastSaving: number): Term[] {
  const { op, args } = formula.op === notOp ? formula.args[0] : formula;
  if ((op !== uleOp && formula.op !== eqOp) || !args.every((arg) => isAnalysed(arg) && arg.value === undefined))
    return [];
  const pairs = op === eqOp ? [args, args.toReversed()] : [formula.op === notOp ? args.toReversed() : args];
  return pairs.flatMap(([smaller, larger]) => {
    const bits = bitLength(rangeOf(larger).greatest);
    const saves = bits + leastSaving <= bitLength(rangeOf(smaller).greatest);
    return saves ? [ule(smaller, constantLike(smaller, ones(bits)))] : [];
  });
}

export const propagateRanges = preprocessPass(
  "propagate-ranges",
  "propagates bounds and known bits, decides comparisons by them, and cancels factors that cannot overflow",
  function* (goal, services) {
    const { statistics, options } = services;
    const leastSaving = options.get(propagationOptions.leastSaving);
    const analysis = yield* RangeAnalysis.of(goal.census, services);
    if (analysis.isContradictory) return goal.replace([goal.formulas[0].table.false]);
    const asserted = new Set(goal.formulas);
    const known: Knowledge = { rangeOf: analysis.rangeOf, isAsserted: (formula) => asserted.has(formula) };
    const operators = rangeRules.flatMap((rule) => rule.operators);
    const rules = new Map(operators.map((op) => [op, rangeRules.filter((rule) => rule.operators.includes(op))]));
    const simplified = yield* analysis.simplify((term) => {
      const { op, args } = term;
      if (args.length === 0 || !analysis.isAnalysed(args[args.length - 1])) return undefined;
      const range = analysis.isInformed(term) ? analysis.rangeFromArguments(term) : undefined;
      if (range?.isExact) return constantLike(term, range.least);
      for (const rule of rules.get(op) ?? []) {
        const result = rule.apply(term, args[0], args[1], known);
        if (result === undefined) continue;
        statistics.count(`rewrite.${rule.name}`);
        return result;
      }
      return undefined;
    });
    goal.replace([
      ...simplified,
      ...goal.formulas.flatMap((formula) => inheritedBounds(formula, analysis, leastSaving)),
    ]);
  },
  { repeats: "seldom", options: [rangeOptions, propagationOptions].flatMap(Object.values) },
);
