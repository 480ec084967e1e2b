// What each operator means as a polynomial in the values of its arguments.
import { andOp, eqOp, iteOp, notOp, type Term } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import { Sum } from "../../algebra/sum.js";
import { Variable } from "../../algebra/variable.js";
import * as ops from "../../language/basis.js";
import { constantLike, extract, shl, udiv } from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { bitVecSort, isBitVec, widthOf } from "../../language/sort.js";
import { isAllOnes, unsignedWidth } from "../../rewriting/shapes.js";

/** A disjunction or parity of n words has 2^n − 1 conjunctions, so wider ones stay opaque. */
const WIDEST_BITWISE = 4;

/** A multiple of the unsigned value of a term. A formula has the value 0 or 1. */
export type Multiple = readonly [coefficient: bigint, term: Term];

/** Polynomials of one width, whose variables are terms of any width and are as old as those. */
export class TermRing {
  private readonly variables = new Map<Term, Variable>();

  constructor(readonly width: number) {}

  value(term: Term): Polynomial {
    if (term.value === undefined) return Polynomial.of(this.width, this.variableOf(term));
    return Polynomial.constant(this.width, BigInt(term.value as bigint | boolean));
  }

  sum(multiples: readonly Multiple[], constant = 0n): Polynomial {
    const sum = new Sum<Variable>(this.width).addConstant(constant);
    for (const [coefficient, term] of multiples) {
      if (term.value === undefined) sum.add(this.variableOf(term), coefficient);
      else sum.addConstant(coefficient * BigInt(term.value as bigint | boolean));
    }
    return Polynomial.from(sum);
  }

  private variableOf(term: Term): Variable {
    let variable = this.variables.get(term);
    if (variable === undefined) {
      variable = Variable.of(term, term.id, isBitVec(term) ? widthOf(term) : 1);
      this.variables.set(term, variable);
    }
    return variable;
  }
}

/** Whether a sum, product or left shift may exceed its width, as far as the tops of its arguments show. */
function mayWrap(term: Term): boolean {
  const widths = term.args.map(unsignedWidth);
  if (term.op === ops.shlOp) return true;
  if (term.op === ops.mulOp) return widths[0] + widths[1] > widthOf(term);
  return widths.reduce((a, b) => Math.max(a, b)) + Math.ceil(Math.log2(widths.length)) > widthOf(term);
}

/** A narrow term that wraps differs from its exact result by an unknown multiple of its modulus. */
function wrapped(term: Term, exact: Polynomial, ring: TermRing): Polynomial {
  if (widthOf(term) >= ring.width || !mayWrap(term)) return exact;
  const wraps = term.table.fresh("wraps", bitVecSort(term.table, ring.width));
  return exact.plus(ring.value(wraps), 1n << BigInt(widthOf(term)));
}

function concatenation({ args }: Term): Multiple[] {
  let shift = 0;
  return args.toReversed().map((part) => {
    shift += widthOf(part);
    return [1n << BigInt(shift - widthOf(part)), part];
  });
}

/** Undefined for a term that is opaque to the algebra. Bitwise operators and slices are dealt with apart. */
export function definitionOf(term: Term, ring: TermRing): Polynomial | undefined {
  const { op, args } = term;
  const [a, b, c] = args;
  const value = (of: Term): Polynomial => ring.value(of);
  switch (op) {
    case ops.addOp:
      return wrapped(term, ring.sum(args.map((arg) => [1n, arg])), ring);
    case ops.mulOp:
      return wrapped(term, value(a).times(value(b)), ring);
    case ops.shlOp:
      return a.value === 1n ? undefined : wrapped(term, value(a).times(value(shl(constantLike(a, 1n), b))), ring);
    case ops.uremOp:
      return value(a).minus(value(b).times(value(udiv(a, b))));
    case ops.concatOp:
      return ring.sum(concatenation(term));
    case ops.signExtendOp:
      return value(a).plus(value(extract(a, widthOf(a) - 1, widthOf(a) - 1)), ones(widthOf(term)) - ones(widthOf(a)));
    case iteOp:
      return value(c).plus(value(a).times(value(b).minus(value(c))));
    case notOp:
      return ring.sum([[-1n, a]], 1n);
    case andOp:
      return args.length <= WIDEST_BITWISE ** 2 ? args.map(value).reduce((p, q) => p.times(q)) : undefined;
    case eqOp: {
      const isEquivalence = a.sort === term.sort || (isBitVec(a) && widthOf(a) === 1);
      return isEquivalence ? value(a).times(value(b)).scaled(2n).minus(value(a)).minus(value(b)).offset(1n) : undefined;
    }
    default:
      return undefined;
  }
}

/** The words whose bitwise conjunction the term is. */
export function membersOf(term: Term): readonly Term[] {
  return term.op === ops.bitAndOp ? term.args : [term];
}

/** A sum of multiples of conjunctions. One without members is all ones. */
type BitwiseForm = { readonly coefficient: bigint; readonly members: readonly Term[] }[];

/** ¬a is 1 − a at each position, with `1` the empty conjunction. */
export function complementForm(of: Term): BitwiseForm {
  return [
    { coefficient: 1n, members: [] },
    { coefficient: -1n, members: [of] },
  ];
}

/** A bitwise operator as a sum of conjunctions, by inclusion and exclusion: a ∨ b is a + b − (a ∧ b). */
export function bitwiseForm({ op, args }: Term): BitwiseForm | undefined {
  if (op === ops.bitAndOp) return [{ coefficient: 1n, members: args }];
  if (op === ops.bitNotOp) return complementForm(args[0]);
  if ((op !== ops.bitOrOp && op !== ops.bitXorOp) || args.length > WIDEST_BITWISE) return undefined;
  const form: BitwiseForm = [];
  for (let subset = 1; subset < 1 << args.length; subset++) {
    const members = args.filter((_, i) => (subset >> i) & 1);
    form.push({ coefficient: (op === ops.bitOrOp ? -1n : -2n) ** BigInt(members.length - 1), members });
  }
  return form;
}

/** The value of a conjunction of words, in which `member` is replaced by its form. */
export function replaceMember(conjunction: Term, member: Term, form: BitwiseForm): Multiple[] {
  const others = conjunction === member ? [] : membersOf(conjunction).filter((word) => word !== member);
  return form.map(({ coefficient, members }) => {
    let mask = ones(widthOf(member));
    const words: Term[] = [];
    for (const word of new Set([...others, ...members])) {
      if (word.value === undefined) words.push(word);
      else mask &= word.value as bigint;
    }
    const masked = constantLike(member, mask);
    if (words.length === 0 || mask === 0n) return [coefficient, masked];
    words.sort((a, b) => a.id - b.id);
    if (!isAllOnes(masked)) words.unshift(masked);
    return [coefficient, words.length === 1 ? words[0] : member.table.apply(ops.bitAndOp, words)];
  });
}
