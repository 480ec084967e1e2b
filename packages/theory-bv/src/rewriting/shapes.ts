// Small recognisers and builders that the rewrites share. They expect terms in normal form.
import { eqOp, ite, type Term } from "@polysat/core";
import { addOp, bitNotOp, concatOp, extractOp, mulOp, shlOp, signExtendOp } from "../language/basis.js";
import { bitVec, concat, constantValue, extract, zeroExtend } from "../language/builders.js";
import { bitLength, exactLog2, trailingZeros } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";

export function isConstant(term: Term): boolean {
  return term.value !== undefined;
}

export function isAllOnes(term: Term): boolean {
  const value = constantValue(term);
  return value !== undefined && BigInt.asIntN(widthOf(term), value) === -1n;
}

/** The order of commutative arguments: constants first, then by id. */
export function byRank(a: Term, b: Term): number {
  return Number(isConstant(b)) - Number(isConstant(a)) || a.id - b.id;
}

export function areComplements(a: Term, b: Term): boolean {
  return (a.op === bitNotOp && a.args[0] === b) || (b.op === bitNotOp && b.args[0] === a);
}

/** t, if the term is −t. */
export function negated(term: Term): Term | undefined {
  return term.op === mulOp && isAllOnes(term.args[0]) ? term.args[1] : undefined;
}

/** The other argument, if the term has two and `known` is one of them. */
export function otherArgument({ args }: Term, known: Term): Term | undefined {
  if (args.length !== 2) return undefined;
  if (args[0] === known) return args[1];
  return args[1] === known ? args[0] : undefined;
}

/** The sum without one of its summands, if the term is a sum that has it. */
export function withoutSummand(sum: Term, summand: Term): Term | undefined {
  const position = sum.op === addOp ? sum.args.indexOf(summand) : -1;
  return position < 0 ? undefined : sum.table.apply(addOp, sum.args.toSpliced(position, 1));
}

/** s, if the term is 1 << s. */
export function exponentOf(term: Term): Term | undefined {
  return term.op === shlOp && term.args[0].value === 1n ? term.args[1] : undefined;
}

/** The one-bit value of a formula. */
export function asBit(formula: Term): Term {
  return ite(formula, bitVec(formula.table, 1, 1n), bitVec(formula.table, 1, 0n));
}

/** The term times 2^amount, as a concatenation. */
export function shiftedLeft(term: Term, amount: number): Term {
  const width = widthOf(term);
  if (amount === 0) return term;
  if (amount >= width) return bitVec(term.table, width, 0n);
  return concat(extract(term, width - 1 - amount, 0), bitVec(term.table, amount, 0n));
}

/** The term divided by 2^amount, as a concatenation. */
export function shiftedRight(term: Term, amount: number): Term {
  const width = widthOf(term);
  return amount >= width ? bitVec(term.table, width, 0n) : zeroExtend(extract(term, width - 1, amount), amount);
}

/** k, if the term is the product of 2^k and its second argument. */
export function scaleExponent(term: Term): number | undefined {
  return term.op === mulOp ? exactLog2(constantValue(term.args[0])) : undefined;
}

/** The low bits of the term, or the term with zeros in front: its value modulo 2^width. */
export function resized(term: Term, width: number): Term {
  return width <= widthOf(term) ? extract(term, width - 1, 0) : zeroExtend(term, width - widthOf(term));
}

/** How many low bits can be set, as far as the top of the term shows. */
export function unsignedWidth(term: Term): number {
  const top = term.op === concatOp ? term.args[0] : term;
  const value = constantValue(top);
  return value === undefined ? widthOf(term) : widthOf(term) - widthOf(top) + bitLength(value);
}

/** The term is the sign extension of so many low bits, as far as its top shows. */
export function signedWidth(term: Term): number {
  if (term.op === signExtendOp) return widthOf(term.args[0]);
  const value = constantValue(term);
  if (value === undefined) return Math.min(widthOf(term), unsignedWidth(term) + 1);
  const signed = BigInt.asIntN(widthOf(term), value);
  return bitLength(signed < 0n ? ~signed : signed) + 1;
}

/** How many low bits are zero, as far as the top of the term shows. */
export function lowZeros(term: Term): number {
  const bottom = term.op === concatOp ? term.args[term.args.length - 1] : term.op === mulOp ? term.args[0] : term;
  const value = constantValue(bottom);
  if (value === undefined) return 0;
  return value === 0n ? widthOf(bottom) : trailingZeros(value);
}

/** The positions, ascending, at which the parts of a concatenation meet. Other terms have none. */
export function seams(term: Term): number[] {
  const positions: number[] = [];
  if (term.op !== concatOp) return positions;
  for (let i = term.args.length - 1, position = 0; i > 0; i--) {
    position += widthOf(term.args[i]);
    positions.push(position);
  }
  return positions;
}

/** The pieces of a term between ascending cuts, most significant first. */
export function pieces(term: Term, cuts: readonly number[]): Term[] {
  return [0, ...cuts].map((low, i) => extract(term, (cuts[i] ?? widthOf(term)) - 1, low)).reverse();
}

/** Whether the term consists of copies of the sign bit of `of`. */
export function repeatsSign(term: Term, of: Term): boolean {
  const bit = term.op === signExtendOp ? term.args[0] : term;
  if (widthOf(bit) !== 1) return false;
  const source = of.op === signExtendOp ? of.args[0] : of;
  if (bit === source) return true;
  if (bit.op !== extractOp) return false;
  if (bit.args[0] === source) return bit.indices[0] === widthOf(source) - 1;
  return source.op === extractOp && source.args[0] === bit.args[0] && source.indices[0] === bit.indices[0];
}

/** t, if the formula is t = 0. */
export function testedForZero(formula: Term): Term | undefined {
  const zero = formula.op === eqOp ? formula.args.find((side) => side.value === 0n) : undefined;
  return zero && otherArgument(formula, zero);
}
