import { and, andOp, eq, ite, not, or, type Term, type TermTable } from "@polysat/core";
import * as bv from "../../src/language/index.js";

type Step = (previous: Term, fresh: Term, i: number) => Term;
type Shape = (table: TermTable, size: number, width: number) => Term[];

function words(table: TermTable, count: number, width: number): Term[] {
  return Array.from({ length: count }, (_, i) => table.variable(`x${i}`, bv.bitVecSort(table, width)));
}

/** A term as deep as the size, over a few variables, in an assertion that does not decide it. */
function chain(step: Step): Shape {
  return (table, size, width) => {
    const variables = words(table, 37, width);
    let term = variables[0];
    for (let i = 1; i <= size; i++) term = step(term, variables[i % variables.length], i);
    return [bv.ult(variables[1], bv.extract(term, width - 1, 0)), not(eq(variables[2], variables[0]))];
  };
}

const constant = (like: Term, i: number) => bv.constantLike(like, BigInt(i));
const below = (x: Term, i: number) => bv.ult(x, constant(x, i + 2));
const top = (x: Term) => bv.widthOf(x) - 1;

/** Goals on which a careless rule or pass takes quadratic or exponential time. */
export const largeGoals: Record<string, Shape> = {
  sums: chain((t, x) => bv.add(t, x)),
  differences: chain((t, x, i) => bv.sub(bv.add(x, constant(x, i)), t)),
  "shared sums": chain((t, x) => bv.add(bv.add(t, x), bv.bitNot(bv.add(t, t, t)))),
  products: chain((t, x) => bv.mul(bv.add(t, x), t)),
  "Horner's scheme": chain((t, x) => bv.add(bv.mul(constant(x, 31), t), x)),
  "bitwise operators": chain((t, x, i) => [bv.bitAnd, bv.bitOr, bv.bitXor][i % 3](bv.bitNot(t), x)),
  xorshifts: chain((t, _, i) => bv.bitXor(t, (i % 2 ? bv.shl : bv.lshr)(t, constant(t, 1 + (i % 7))))),
  "masks and rotations": chain((t, x) =>
    bv.bitOr(
      bv.bitAnd(bv.concat(bv.extract(t, top(t) - 3, 0), bv.extract(t, top(t), top(t) - 2)), constant(t, 0xf0f)),
      x,
    ),
  ),
  shifts: chain((t, x) => bv.shl(t, x)),
  quotients: chain((t, x, i) => (i % 2 ? bv.udiv : bv.urem)(t, x)),
  concatenations: chain((t, x, i) => bv.concat(bv.extract(x, i % 8, i % 8), t)),
  choices: chain((t, x, i) => ite(eq(x, constant(x, i)), constant(x, 3 * i), t)),
  "choices with one branch": chain((t, x, i) => ite(below(x, i), t, constant(x, 0))),
  "nested branches": (table, size, width) => {
    const x = words(table, size + 1, width);
    let formula = below(x[size], 0);
    for (let i = size - 1; i >= 0; i--) {
      formula = or(
        and(below(x[i], i), eq(x[i + 1], bv.mul(x[i], x[i])), formula),
        and(not(below(x[i], i)), below(x[0], i)),
      );
    }
    return [formula, not(below(x[0], size))];
  },
  conjunctions: (table, size, width) => {
    const x = words(table, 37, width);
    let formula = below(x[0], 0);
    for (let i = 1; i < size; i++) formula = (i % 1000 ? and : or)(formula, not(bv.equals(x[i % 37], BigInt(i))));
    return [not(formula)];
  },
  implications: (table, size) => {
    const p = Array.from({ length: size + 1 }, (_, i) => table.variable(`p${i}`, table.bool));
    return [table.apply(andOp, [p[0], ...p.slice(1).map((next, i) => or(not(p[i]), next))])];
  },
  assignments: (table, size, width) => {
    const x = words(table, size + 2, width);
    const steps = x.slice(2).map((next, i) => eq(next, bv.bitXor(bv.add(x[i], x[i + 1]), x[0])));
    return [...steps.reverse(), bv.ult(x[size + 1], x[1])];
  },
  "a cycle of equations": (table, size, width) => {
    const x = words(table, size, width);
    return x.map((each, i) => eq(bv.add(each, x[(i + 1) % size]), bv.mul(x[(i + 2) % size], x[(i + 7) % size])));
  },
  "linear equations": (table, size, width) => {
    const x = words(table, size, width);
    const scaled = (i: number) => bv.mul(constant(x[0], 2 * (i % 50) + 3), x[i % size]);
    return x.flatMap((each, i) => [eq(bv.add(scaled(i), scaled(7 * i + 1)), scaled(i + 2)), not(bv.equals(each, 5n))]);
  },
  bounds: (table, size, width) => {
    const x = words(table, size + 1, width);
    return [...x.slice(1).map((next, i) => bv.ule(x[i], next)), ...x.map((_, i) => below(x[size], i + 9))];
  },
};
