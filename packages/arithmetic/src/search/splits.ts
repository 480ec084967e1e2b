// The case splits that help with products. Each is a fact whose negation is the other case, with the likelier one first.

import { atLeast, atMost, type Fact } from "../algebra/fact.js";
import type { Monomials, Variable } from "../algebra/monomials.js";
import { type Monomial, type Polynomial, PolynomialBuilder } from "../algebra/polynomial.js";
import type { Column } from "../linear/column.js";
import { limitOf, type Point, type Relaxation } from "../linear/relaxation.js";
import { floorDiv, magnitudeBits, powerOfTwo } from "../numbers/integers.js";
import type { Attempt } from "./attempt.js";

/** What a way of splitting looks at. */
export interface Situation {
  readonly attempt: Attempt;
  readonly relaxation: Relaxation;
  readonly point: Point;
  /** The columns that stem from the facts, and not from the search. */
  readonly columns: readonly Column[];
}

/** A family of case splits. */
export interface SplitRule {
  /** Counted as `integer.split.NAME`, and as `integer.probe.NAME` when one case fails at once. */
  readonly name: string;
  /** Whether a path can hold only a few of them. They then need no limit, and come before any costly step. */
  readonly isBounded: boolean;
  propose(situation: Situation): Fact[];
}

/** A quantity with at most 8 values is settled by three splits. */
const NARROW = 7n;
/** Their pairs are compared, so the splits grow with the square. */
const MOST_COFACTORS = 12;
const SMALL_OFFSETS = [0n, -1n, 1n, -2n];

/** The products whose value at the point is not that of their factors. */
export function wrongProducts({ columns, point }: Pick<Situation, "columns" | "point">): Column[] {
  return columns.filter(({ kind, form, parts }) => {
    if (kind !== "product") return false;
    const expected = parts.reduce((product, factor) => product * point.of(factor.form), 1n);
    return point.of(form) * point.scale ** BigInt(parts.length - 1) !== expected;
  });
}

function factorsOf(products: readonly Column[]): Column[] {
  return [...new Set(products.flatMap(({ parts }) => parts))].filter((factor) => !factor.isFixed);
}

/** The split that moves a range towards zero. */
function towardsZero({ form, low, high }: Column): Fact {
  if (high <= 0n) return atLeast(form, high);
  return low < 0n ? atLeast(form, 0n) : atMost(form, low);
}

function exclusionSplits({ columns, point }: Situation, violated: boolean): Fact[] {
  return columns.flatMap((column) =>
    column.exclusions
      .filter(({ value }) => limitOf(column, false) <= value && value <= limitOf(column, true))
      .filter(({ value }) => (point.of(column.form) === value * point.scale) === violated)
      .map(({ value }) => atLeast(column.form, value + 1n)),
  );
}

/** The polynomial L in `form = variable · L + rest`, where the rest lacks the variable. */
function quotientBy(monomials: Monomials, form: Polynomial, variable: Variable): Polynomial {
  const quotient = new PolynomialBuilder();
  form.monomials.forEach((monomial, i) => {
    if (!monomials.factors(monomial).includes(variable)) return;
    quotient.add(monomial === variable ? undefined : monomials.without(monomial, variable), form.coefficients[i]);
  });
  return quotient.build();
}

/** The forms that a variable multiplies: in a product, and in each fact. */
function cofactorsOf({ attempt: { monomials }, columns }: Situation, factor: Column): Polynomial[] {
  const variable: Variable = factor.form.monomials[0];
  const products = factor.users.filter(
    (user) => user.kind === "product" && (user.parts.length === 2 || columns.includes(user)),
  );
  const forms = new Map<string, Polynomial>();
  const sums = new Set(products.flatMap(({ users }) => users));
  for (const { form, redundant, lower, upper, exclusions } of [...sums, ...products]) {
    if (redundant || (lower ?? upper ?? exclusions[0]) === undefined) continue;
    const built = quotientBy(monomials, form, variable);
    const { content } = built;
    const primitive = built.mapped((coefficient) => coefficient / content, 0n);
    forms.set(primitive.key, primitive);
  }
  return [...forms.values()].slice(0, MOST_COFACTORS);
}

/** Splits on a form L for which the point has v·L on another side of a small multiple of v than L suggests. */
function orderSplits(situation: Situation, factor: Column): Fact[] {
  const { attempt, relaxation, point } = situation;
  if (factor.low < 0n) return [];
  const scale = point.of(factor.form);
  const cofactors = cofactorsOf(situation, factor)
    .filter((form) => form.monomials.every((monomial) => relaxation.has(monomial)))
    .map((form) => ({ form, value: point.of(form), times: point.of(attempt.monomials.multiply(form, factor.form)) }));
  attempt.services.budget.spend(100 * cofactors.length + 30 * cofactors.length ** 2);
  const splits: Fact[] = [];
  const consider = (form: () => Polynomial, value: bigint, times: bigint): void => {
    const offset = SMALL_OFFSETS.find(
      (t) =>
        (value > t * point.scale || times > t * scale) && (value < (t + 1n) * point.scale || times < (t + 1n) * scale),
    );
    if (offset !== undefined) splits.push(atMost(form(), offset));
  };
  cofactors.forEach((a, i) => {
    for (const b of cofactors.slice(0, i)) consider(() => a.form.minus(b.form), a.value - b.value, a.times - b.times);
    if (a.form.size > 1) consider(() => a.form, a.value, a.times);
  });
  return splits;
}

/** Splits on the sign of L where a fact is about v·L alone, as the difference of two remainders modulo v is. */
function signSplits({ attempt: { monomials }, columns }: Situation): Fact[] {
  return columns.flatMap(({ kind, form, lower, upper, exclusions }) => {
    if (kind !== "sum" || (lower ?? upper ?? exclusions[0]) === undefined) return [];
    let cofactor = form;
    const divides = (variable: Variable): boolean =>
      cofactor.constant === 0n && cofactor.monomials.every((one) => monomials.factors(one).includes(variable));
    for (const variable of monomials.factors(form.monomials[0])) {
      if (divides(variable)) cofactor = quotientBy(monomials, cofactor, variable);
    }
    return cofactor === form ? [] : [atMost(cofactor, 0n), atLeast(cofactor, 0n)];
  });
}

/** Splits on whether a sum of factors wraps around, stated without the wrap-around so that it can be multiplied. */
function overflowSplits({ attempt: { monomials }, columns }: Situation): Fact[] {
  const isWrap = (monomial: Monomial): boolean => monomials.roleOf(monomial) === "wrap";
  const isFactor = ({ users }: Column): boolean => users.some(({ kind }) => kind === "product");
  return columns.flatMap(({ kind, form, parts, lower, upper }) => {
    if (kind !== "sum" || lower === undefined || upper === undefined) return [];
    const sum = form.mapped((coefficient, monomial) => (isWrap(monomial) ? 0n : coefficient), 0n);
    if (sum.size < 2 || sum.size === form.size) return [];
    if (!parts.every((part, i) => isWrap(form.monomials[i]) || isFactor(part))) return [];
    return [atLeast(sum, lower.value), atMost(sum, upper.value)];
  });
}

/** In the order in which they are tried. */
export const splitRules: readonly SplitRule[] = [
  { name: "disequation", isBounded: true, propose: (situation) => exclusionSplits(situation, true) },
  {
    name: "carry",
    isBounded: true,
    propose: ({ columns }) =>
      columns
        .filter(({ kind, lower, upper }) => kind !== "product" && lower !== undefined && upper !== undefined)
        .filter(({ low, high }) => low < high && high - low <= NARROW)
        .map(towardsZero),
  },
  {
    name: "no-wrap",
    isBounded: true,
    propose: ({ columns, attempt }) =>
      columns
        .filter(({ kind, form }) => kind === "variable" && attempt.monomials.roleOf(form.monomials[0]) === "wrap")
        .filter(({ low, high }) => low <= 0n && high >= 0n && high - low > NARROW)
        .map(towardsZero),
  },
  { name: "open-disequation", isBounded: true, propose: (situation) => exclusionSplits(situation, false).slice(0, 6) },
  {
    name: "zero-factor",
    isBounded: false,
    propose: (situation) =>
      factorsOf(wrongProducts(situation))
        .filter(({ form, low, high }) => low <= 0n && high > 0n && situation.point.of(form) < situation.point.scale)
        .map(({ form, low }) => atLeast(form, low < 0n ? 0n : 1n)),
  },
  { name: "overflow", isBounded: false, propose: overflowSplits },
  { name: "sign", isBounded: false, propose: signSplits },

  {
    name: "monotonicity",
    isBounded: false,
    propose(situation) {
      const weight = ({ polynomial }: Fact): number => situation.attempt.monomials.variablesOf(polynomial).length;
      const splits = factorsOf(wrongProducts(situation)).flatMap((factor) => orderSplits(situation, factor));
      return splits.sort((a, b) => weight(a) - weight(b));
    },
  },
];

/** Halves the range of the narrowest factor, by magnitude while it is wide. It ends, since fixed factors are linear. */
export function bisection(situation: Situation): { readonly fact: Fact; readonly width: bigint } | undefined {
  const wrong = factorsOf(wrongProducts(situation));
  const factors = wrong.length > 0 ? wrong : factorsOf(situation.columns.filter(({ kind }) => kind === "product"));
  if (factors.length === 0) return undefined;
  const { form, low, high } = factors.reduce((a, b) => (b.high - b.low < a.high - a.low ? b : a));
  const [least, most] = [magnitudeBits(low), magnitudeBits(high)];
  const middle = low >= 0n && most - least > 2 ? powerOfTwo((least + most) >> 1) : floorDiv(low + high, 2n);
  return { fact: atMost(form, middle), width: high - low };
}
