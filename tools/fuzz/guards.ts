import { eq, not, or, type Term } from "@polysat/core";
import * as bv from "@polysat/theory-bv";
import type { TermGenerator } from "./terms.js";

/** The ways in which programs say that a product overflows. */
function overflowIdiom(generator: TermGenerator, a: Term, b: Term): Term {
  const width = bv.widthOf(a);
  const wide = bv.mul(bv.zeroExtend(a, width), bv.zeroExtend(b, width));
  const idioms = [
    bv.mulOverflows(a, b),
    not(bv.equals(bv.extract(wide, 2 * width - 1, width), 0n)),
    bv.ult(bv.zeroExtend(bv.constantLike(a, -1n), width), wide),
    not(or(bv.equals(a, 0n), eq(bv.udiv(bv.mul(a, b), a), b))),
    bv.ult(bv.udiv(bv.constantLike(a, -1n), b), a),
  ];
  return generator.random.pick(idioms);
}

/** Formulas in the style of contract arithmetic: guarded sums and products, quotients, and orderings between them. */
export function guardedArithmetic(generator: TermGenerator, variables: readonly Term[]): Term[] {
  const { random } = generator;
  const terms = [...variables];
  const formulas: Term[] = [];
  const recent = (): Term => terms[Math.max(random.below(terms.length), random.below(terms.length))];
  const operand = (): Term => {
    return random.chance(0.15) ? bv.constantLike(terms[0], generator.value(bv.widthOf(terms[0]))) : random.pick(terms);
  };
  for (let steps = 2 + random.below(4); steps > 0; steps--) {
    const [a, b] = [recent(), operand()];
    const product: [Term, Term] = [bv.mul(a, b), not(overflowIdiom(generator, a, b))];
    const quotient: [Term, Term] = [bv.udiv(a, b), not(bv.equals(b, 0n))];
    const [term, guard] = random.pick([
      product,
      product,
      quotient,
      quotient,
      [bv.urem(a, b), not(bv.equals(b, 0n))],
      [bv.add(a, b), bv.ule(a, bv.add(a, b))],
      [bv.sub(a, b), bv.ule(b, a)],
    ]);
    terms.push(term);
    if (random.chance(0.8)) formulas.push(random.chance(0.9) ? guard : not(guard));
  }
  for (let count = 1 + random.below(3); count > 0; count--) {
    const ordering = random.pick([bv.ule, bv.ule, bv.ult, eq])(
      count === 1 ? (terms.at(-1) as Term) : recent(),
      operand(),
    );
    formulas.push(random.chance(0.5) ? ordering : not(ordering));
  }
  return formulas;
}
