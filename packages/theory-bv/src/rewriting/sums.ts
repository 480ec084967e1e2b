// Sums and linear equations. A nested sum may be shared, or be the operand of an overflow test, so it is opened only
// where the result is no larger even if the nested sum stays in use.
import {
  commutativeRewrite,
  eq,
  eqOp,
  option,
  type RewriteRule,
  rewrite,
  type Term,
  tunedRewrite,
} from "@polysat/core";
import { isLinear, LinearForm, type Summand, shiftedOperand, sumOf } from "../algebra/linear-form.js";
import { addOp, bitNotOp, mulOp } from "../language/basis.js";
import { add, constantValue, equals, extract } from "../language/builders.js";
import { inverse, trailingZeros } from "../language/numbers.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { isConstant } from "./shapes.js";

const limits = {
  sums: option("rewrite.opened-sums", { default: 6, meaning: "the most nested sums that one rewrite opens" }),
  widest: option("rewrite.opened-summands", { default: 8, meaning: "the widest nested sum that rewrites open" }),
};
/** About the terms in three levels of a sum of pairs. This look is paid for every sum, so it stays short. */
const MOST_SCANNED = 14;

function formOf(term: Term): LinearForm {
  const form = new LinearForm(term);
  if (term.op !== addOp) return form.add(term, 1n);
  for (const arg of term.args) form.add(arg, 1n);
  return form;
}

function isPlain(summand: Term): boolean {
  return !isConstant(summand) && summand.op !== mulOp;
}

/** A quick look at whether some term, or a second constant, occurs near the top of a sum. Mostly none does. */
function hasRepetition(sum: Term, widest: number): boolean {
  const found = [sum];
  let constants = 0;
  for (let i = 0; i < found.length && found.length < MOST_SCANNED; i++) {
    const { op, args } = found[i];
    if (args.length > widest || !isLinear(found[i])) continue;
    if (op === bitNotOp) constants++;
    for (const part of op === addOp ? args : [shiftedOperand(found[i]) ?? args[args.length - 1]]) {
      if (found.includes(part) || (isConstant(part) && ++constants > 1)) return true;
      found.push(part);
    }
  }
  return constants > 1;
}

/** The additions and multiplications that computing the form takes. */
function operations(form: LinearForm): number {
  return form.length - 1 + form.countScaled();
}

/** The same for the equation `form = 0`, whose two sides need no addition between them. */
function equationOperations(form: LinearForm): number {
  return operations(form) - Number(form.constant !== 0n || form.hasBothSigns());
}

function opposite({ term, coefficient }: Summand): Summand {
  return { term, coefficient: -coefficient };
}

/** The equation `form = 0`, with positive coefficients on both sides. */
export function equationOf(like: Term, form: LinearForm): Term {
  const { summands, constant } = form;
  const left = summands.filter(({ coefficient }) => coefficient > 0n);
  const right = summands.filter(({ coefficient }) => coefficient < 0n).map(opposite);
  if (left.length === 0 || (right.length > 0 && constant > 0n)) {
    return eq(sumOf(like, constant, left), sumOf(like, 0n, right));
  }
  return eq(sumOf(like, 0n, left), sumOf(like, -constant, right));
}

export const sumRewrites: readonly RewriteRule[] = [
  rewrite("add-collect", "sorts summands, and collects like terms", [addOp], (term, a, b) => {
    const isPlainPair = term.args.length === 2 && a !== b && isPlain(a) && isPlain(b);
    if (!isPlainPair) return formOf(term).toTerm();
    return a.id < b.id ? term : add(b, a);
  }),

  tunedRewrite(limits, ({ sums, widest }) =>
    rewrite("add-cancel-nested", "(x + y) − x is y, and (x + 1) + 2 is x + 3", [addOp, mulOp], (term) => {
      if (!isLinear(term) || term.args.length > widest || !term.args.some(isLinear)) return undefined;
      if (term.op === addOp && !hasRepetition(term, widest)) return undefined;
      const form = formOf(term);
      // A negation is free in a sum, but on its own it takes an adder.
      let cheapest = term.op === mulOp ? 1 : operations(form);
      let best: Term | undefined;
      for (let opened = 0; opened < sums; opened++) {
        const { merges } = form;
        const inner = form.openNewest(widest);
        if (inner === undefined) break;
        const joinsFactor = term.op === mulOp && inner.op !== addOp && opened === 0;
        if ((form.merges === merges && !joinsFactor) || operations(form) > cheapest) continue;
        cheapest = operations(form);
        best = form.toTerm();
      }
      return best;
    }),
  ),

  commutativeRewrite("eq-scaled-constant", "solves c·x = d", [eqOp], ({ table }, product, constant) => {
    if (product.op !== mulOp || !product.args[0].value || !isConstant(constant)) return undefined;
    const [factor, value] = [constantValue(product.args[0]) as bigint, constantValue(constant) as bigint];
    const zeros = trailingZeros(factor);
    if (BigInt.asUintN(zeros, value) !== 0n) return table.false;
    const width = widthOf(product) - zeros;
    const solution = (value >> BigInt(zeros)) * inverse(factor >> BigInt(zeros), width);
    return equals(extract(product.args[1], width - 1, 0), solution);
  }),

  rewrite("eq-scaled-alike", "c·x = c·y compares the low bits of x and y", [eqOp], (_, a, b) => {
    if (a.op !== mulOp || b.op !== mulOp || a.args[0] !== b.args[0] || !a.args[0].value) return undefined;
    const high = widthOf(a) - 1 - trailingZeros(constantValue(a.args[0]) as bigint);
    return eq(extract(a.args[1], high, 0), extract(b.args[1], high, 0));
  }),

  tunedRewrite(limits, ({ sums, widest }) =>
    rewrite("eq-cancel", "x + y = x + z is y = z, and x + 1 = 5 is x = 4", [eqOp], (term, a, b) => {
      if (!isBitVec(a) || !(isLinear(a) || isLinear(b))) return undefined;
      const form = new LinearForm(a).add(a, 1n).add(b, -1n);
      let best = form.merges > 0 || equationOperations(form) <= 0 ? equationOf(a, form) : term;
      let removed = form.countScaled();
      let bestGain = 0;
      for (let opened = 0; opened < sums; opened++) {
        const { cancellations } = form;
        const sum = form.openNewest(widest);
        if (sum === undefined) break;
        removed += sum.args.length - 1;
        const cost = equationOperations(form);
        if (cost > 0 && (form.cancellations === cancellations || removed - cost <= bestGain)) continue;
        bestGain = removed - cost;
        best = equationOf(a, form);
      }
      return best;
    }),
  ),

  commutativeRewrite("eq-difference", "x − y = c is x = y + c", [eqOp], (_, sum, constant) => {
    if (sum.op !== addOp || sum.args.length !== 2 || !isConstant(constant)) return undefined;
    const form = formOf(sum).add(constant, -1n);
    return form.hasBothSigns() && form.countScaled() === 0 ? equationOf(sum, form) : undefined;
  }),
];
