// Hensel lifting for systems: the low bits of a solution solve the equations modulo a small power of two, so a solution
// can be sought one bit at a time from the low end.
import type { Budget, Random } from "@polysat/core";
import type { Polynomial } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { inverse, ones } from "../../language/numbers.js";

/** The low `count` bits of a variable. The others are free. */
export interface LowBits {
  readonly count: number;
  readonly bits: bigint;
}

interface Branch {
  readonly equations: readonly Polynomial[];
  readonly chosen: ReadonlyMap<Variable, LowBits>;
}

const WORK_PER_SUMMAND = 120;
/** Up to this width the search goes through all bits, which leaves more variables free and varies its answers. */
const WIDEST_BIT_BY_BIT = 1024;

/** The polynomial with 2x + bit in the place of x. */
function withLowBit(polynomial: Polynomial, x: Variable, bit: bigint): Polynomial {
  const [quotient, rest] = polynomial.divide(x);
  if (quotient.is(0n)) return polynomial;
  const inner = withLowBit(quotient, x, bit);
  return rest.plus(inner.timesFactors([x]), 2n).plus(inner, bit);
}

/** The equations divided by their powers of two, without the trivial ones. Undefined if one is false. */
function simplify(equations: readonly Polynomial[]): Polynomial[] | undefined {
  if (equations.some(({ constant, content }) => (constant & ones(content)) !== 0n)) return undefined;
  return equations.filter(({ isConstant }) => !isConstant).map((equation) => equation.narrowed(equation.content));
}

/** A variable on whose lowest bit the least advanced equation depends. */
function nextVariable({ equations, chosen }: Branch): Variable {
  const { summands } = equations.reduce((a, b) => (b.width > a.width ? b : a));
  const depth = (variable: Variable): number => chosen.get(variable)?.count ?? 0;
  return summands
    .flatMap(({ variable, coefficient }) => (coefficient & 1n ? variable.factors : []))
    .reduce((a, b) => (depth(b) < depth(a) ? b : a));
}

/**
 * Ends a branch whose one equation is x + c modulo 2, with the other variables at 0. Its derivative is odd, so each step
 * of Newton's iteration doubles the correct bits of the root.
 */
function byNewton(branch: Branch, x: Variable, budget: Budget): ReadonlyMap<Variable, LowBits> | undefined {
  const [{ summands, constant, width }] = branch.equations;
  const bitsOf = (variable: Variable): LowBits => branch.chosen.get(variable) ?? { count: 0, bits: 0n };
  const powers = summands.filter(({ variable }) => variable.factors.every((factor) => factor === x));
  const odd = powers.filter(({ coefficient }) => coefficient & 1n);
  const { count, bits } = bitsOf(x);
  if (odd.length !== 1 || odd[0].variable !== x || count + width > x.width) return undefined;
  let root = 0n;
  for (let precision = 1, isDone = false; !isDone; precision = Math.min(2 * precision, width)) {
    budget.spend(WORK_PER_SUMMAND * 4 * powers.length * (1 + (precision >> 7)));
    let [value, slope] = [constant, 0n];
    for (const { variable, coefficient } of powers) {
      let lower = coefficient;
      for (let i = 1; i < variable.degree; i++) lower = BigInt.asUintN(precision, lower * root);
      value += lower * root;
      slope += lower * BigInt(variable.degree);
    }
    root = BigInt.asUintN(precision, root - value * inverse(slope, precision));
    isDone = precision === width;
  }
  const chosen = new Map(branch.chosen);
  for (const other of branch.equations[0].atoms()) chosen.set(other, { ...bitsOf(other), count: other.width });
  return chosen.set(x, { count: count + width, bits: bits | (root << BigInt(count)) });
}

/** Low bits that make all polynomials 0; `none` if there are none; undefined if the work runs out first. */
export function lift(
  polynomials: readonly Polynomial[],
  { budget, random }: { readonly budget: Budget; readonly random: Random },
  work: number,
): ReadonlyMap<Variable, LowBits> | "none" | undefined {
  const end = budget.spent + work;
  const start = simplify(polynomials);
  const open: (() => Branch | undefined)[] = [() => start && { equations: start, chosen: new Map() }];
  for (let next = open.pop(); next !== undefined; next = open.pop()) {
    if (budget.spent >= end) return undefined;
    const branch = next();
    if (branch === undefined) continue;
    if (branch.equations.length === 0) return branch.chosen;
    const x = nextVariable(branch);
    const isWide = branch.equations.length === 1 && branch.equations[0].width > WIDEST_BIT_BY_BIT;
    const solution = isWide ? byNewton(branch, x, budget) : undefined;
    if (solution !== undefined) return solution;
    const { count, bits } = branch.chosen.get(x) ?? { count: 0, bits: 0n };
    for (const bit of random.chance(0.5) ? [0n, 1n] : [1n, 0n]) {
      if (count >= x.width && bit === 1n) continue;
      open.push(() => {
        for (const { size, width } of branch.equations)
          budget.spend(WORK_PER_SUMMAND * (1 + size) * (1 + (width >> 9)));
        const equations = simplify(branch.equations.map((equation) => withLowBit(equation, x, bit)));
        const low = { count: count + 1, bits: bits | (bit << BigInt(count)) };
        return equations && { equations, chosen: new Map(branch.chosen).set(x, low) };
      });
    }
  }
  return "none";
}
