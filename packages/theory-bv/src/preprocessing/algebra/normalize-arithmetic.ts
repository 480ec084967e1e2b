// Multiplies out each piece of arithmetic whose inner terms have no other use, and keeps the normal form if it is
// cheaper: (x + y)² − x² − y² is 2xy, and (x ⊕ y) + 2(x ∧ y) is x + y. Shared terms stay closed, so no circuit doubles.
import { eqOp, preprocessPass, type Services, type Term } from "@polysat/core";
import { LinearForm } from "../../algebra/linear-form.js";
import type { Sum } from "../../algebra/sum.js";
import type { Variable } from "../../algebra/variable.js";
import { addOp, bitAndOp, bitNotOp, bitOrOp, bitXorOp, mulOp, shlOp } from "../../language/basis.js";
import { mul, shl } from "../../language/builders.js";
import { runBoundaries } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { exponentOf, isConstant } from "../../rewriting/shapes.js";
import { equationOf } from "../../rewriting/sums.js";
import { normalFormOptions } from "../options.js";
import type { Multiple } from "./definitions.js";
import { Expansion } from "./expansion.js";
import { guardedProducts } from "./merge-equal-terms.js";

const OPENED = new Set([addOp, mulOp, shlOp, bitAndOp, bitOrOp, bitXorOp, bitNotOp]);
/** A constant factor costs an adder for each run of ones. Beyond so many, all count as dense. */
const MOST_COUNTED_RUNS = 16;

/** The gates for each bit of the result, roughly. */
function costOf(term: Term): number {
  const { op, args } = term;
  if (op === addOp) return 4 * (args.length - 1);
  if (op === bitNotOp) return 0;
  if (op === shlOp) return 2 * Math.log2(widthOf(term)) + 8;
  if (op !== mulOp) return args.length - 1;
  if (args[0].value === undefined) return 2 * widthOf(term) + 4 * MOST_COUNTED_RUNS;
  const runs = runBoundaries(args[0].value as bigint, widthOf(term), MOST_COUNTED_RUNS)?.length;
  return 1 + 2 * (runs ?? MOST_COUNTED_RUNS);
}

/** The terms that can be reached from the roots through terms that `opens` accepts. */
function region(roots: readonly Term[], opens: (term: Term) => boolean): Set<Term> {
  const inside = new Set(roots.filter(opens));
  for (const term of inside) for (const arg of term.args) if (opens(arg)) inside.add(arg);
  return inside;
}

function totalCost(terms: Set<Term>): number {
  let cost = 0;
  for (const term of terms) cost += costOf(term);
  return cost;
}

function productOf(monomial: Variable): Term {
  const factors = monomial.factors.map(({ term }) => term as Term).reverse();
  const words = factors.filter((factor) => exponentOf(factor) === undefined);
  const powers = factors.filter((factor) => exponentOf(factor) !== undefined);
  const start = words.length > 0 ? words.reduce((a, b) => mul(a, b)) : (powers.pop() as Term);
  return powers.reduce((product, power) => shl(product, power.args[1]), start);
}

function linearFormOf(like: Term, { coefficients, constant }: Sum<Variable>): LinearForm {
  const form = new LinearForm(like).addConstant(constant);
  for (const [monomial, coefficient] of coefficients) form.add(productOf(monomial), coefficient);
  return form;
}

/** The normal form of an arithmetic term or an equation, over the terms in `inside`, if it is cheaper. */
function cheaperForm(root: Term, inside: Set<Term>, { rewriter, budget, options }: Services): Term | undefined {
  const sides = root.op === eqOp ? root.args : [root];
  const operands = [...inside].flatMap(({ args }) => args);
  const outside = [...sides, ...operands].filter((term) => !inside.has(term));
  const border = new Set(outside);
  // Nothing cancels or folds unless two operands are the same, or are constants.
  if (border.size === outside.length && outside.filter(isConstant).length < 2) return undefined;
  const { effortPerTerm, mostEffort } = options.read(normalFormOptions);
  const limits = { effort: Math.min(effortPerTerm * inside.size, mostEffort), opens: (term: Term) => inside.has(term) };
  const start = sides.map((side, i): Multiple => [i === 0 ? 1n : -1n, side]);
  const polynomial = new Expansion(widthOf(sides[0]), limits, budget).expand(start);
  if (polynomial === undefined || polynomial.length > operands.length) return undefined;
  const form = linearFormOf(sides[0], polynomial);
  const result = root.op === eqOp ? equationOf(sides[0], form) : form.toTerm();
  const isNew = (term: Term): boolean => OPENED.has(term.op) && !border.has(term);
  const cost = totalCost(region(root.op === eqOp ? result.args : [result], isNew));
  // Less than an adder is within the error of the estimate.
  return cost + 4 <= totalCost(inside) ? rewriter.rewrite(result) : undefined;
}

export const normalizeArithmetic = preprocessPass(
  "normalize-arithmetic",
  "multiplies out unshared sums, products and bitwise terms where that makes them cheaper",
  function* (goal, services) {
    const { census } = goal;
    const guarded = guardedProducts(census);
    const isArithmetic = (term: Term): boolean => OPENED.has(term.op) && !guarded.has(term);
    const isRoot = (term: Term): boolean => isArithmetic(term) || (term.op === eqOp && isBitVec(term.args[0]));
    const owned = new Set<Term>();
    for (const term of census.terms) {
      if (isRoot(term)) for (const arg of term.args) if (isArithmetic(arg) && census.uses(arg) === 1) owned.add(arg);
    }
    if (owned.size === 0) return;
    const normalized = yield* census.mapSteps((term, rebuilt) => {
      if (owned.has(term) || !isRoot(term) || !term.args.some((arg) => owned.has(arg))) return rebuilt;
      const parts = region(term.op === eqOp ? term.args : [term], (part) => part === term || owned.has(part));
      if (parts.size < 2 || ![...parts].some(({ op }) => op === addOp || op === mulOp)) return rebuilt;
      const inside = new Set([...parts].map((part) => (part === term ? rebuilt : census.image(part))));
      return cheaperForm(rebuilt, inside, services) ?? rebuilt;
    });
    goal.replace(normalized);
  },
  { repeats: "seldom", options: Object.values(normalFormOptions) },
);
