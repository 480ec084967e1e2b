// Two bounded sums that agree modulo m differ by a multiple of m, so their difference can be rounded. This is the cut
// that relates the wrap-arounds of two terms that are equal as bit-vectors, or nearly so.

import { atLeast, atMost, type Fact } from "../algebra/fact.js";
import type { Polynomial } from "../algebra/polynomial.js";
import type { Column } from "../linear/column.js";
import { explainLimit, limitOf, type Relaxation } from "../linear/relaxation.js";
import { abs, ceilDiv, floorDiv, max, mod } from "../numbers/integers.js";

/** A column, and the sign with which it is congruent to its class's residue. */
interface Member {
  readonly column: Column;
  readonly sign: bigint;
}

/** A cut pays only if it leaves the difference so few values that a split settles it. */
const WIDEST_DIFFERENCE = 2n;
/** Keeps the cuts of a class linear in its size. */
const MOST_PARTNERS = 3;

/** New narrow bounds on differences of congruent columns. */
export function congruenceCuts(relaxation: Relaxation): Fact[] {
  const classes = new Map<string, Member[]>();
  const cuts: Fact[] = [];
  for (const column of [...relaxation.columns]) {
    if (column.kind !== "sum" || (column.lower ?? column.upper) === undefined) continue;
    const modulus = column.form.coefficients.map(abs).reduce(max);
    // Wrap-arounds with few values are cheaper to split on.
    const isWide = (part: Column, i: number): boolean =>
      abs(column.form.coefficients[i]) === modulus && part.high - part.low > WIDEST_DIFFERENCE;
    if (modulus === 1n || !column.parts.some(isWide)) continue;
    const half = (modulus - 1n) / 2n;
    const reduced = column.form.mapped((coefficient) => mod(coefficient + half, modulus) - half, 0n);
    const sign = reduced.coefficients[0] > 0n ? 1n : -1n;
    const residue = reduced.scaled(sign);
    const key = `${modulus.toString(32)}/${residue.key}`;
    const members = classes.get(key) ?? firstMembers(relaxation, residue);
    for (const other of members.slice(0, MOST_PARTNERS)) cuts.push(...cutsOf(relaxation, { column, sign }, other));
    classes.set(key, [...members, { column, sign }]);
  }
  return cuts;
}

function firstMembers(relaxation: Relaxation, residue: Polynomial): Member[] {
  return residue.content === 1n ? [{ column: relaxation.columnOfSum(residue), sign: 1n }] : [];
}

function cutsOf(relaxation: Relaxation, first: Member, second: Member): Fact[] {
  const difference = first.column.form.scaled(first.sign).plus(second.column.form, -second.sign);
  if (difference.size === 0) return [];
  const limit = ({ column, sign }: Member, isUpper: boolean): bigint => sign * limitOf(column, sign > 0n === isUpper);
  const why = (member: Member, isUpper: boolean): Fact["because"] =>
    explainLimit(member.column, member.sign > 0n === isUpper, member.sign * limit(member, isUpper));
  const low = limit(first, false) - limit(second, true);
  const high = limit(first, true) - limit(second, false);
  const { content } = difference;
  const [least, greatest] = [ceilDiv(low, abs(content)), floorDiv(high, abs(content))];
  if (greatest - least > WIDEST_DIFFERENCE) return [];
  const column = relaxation.columnOfSum(difference);
  const known = (isUpper: boolean): bigint => limit({ column, sign: content > 0n ? 1n : -1n }, isUpper);
  return [
    ...(least > known(false) ? [atLeast(difference, low, [why(first, false), why(second, true)])] : []),
    ...(greatest < known(true) ? [atMost(difference, high, [why(first, true), why(second, false)])] : []),
  ];
}
