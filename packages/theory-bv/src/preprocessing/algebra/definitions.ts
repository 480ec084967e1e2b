// What each operator means as a polynomial over the integers in the values of its arguments.
import { andOp, eqOp, iteOp, notOp, type Term } from "@polysat/core";
import * as ops from "../../language/basis.js";
import { constantLike, extract, shl, udiv } from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { isAllOnes, unsignedWidth } from "../../rewriting/shapes.js";
import { constant, type Monomial, multiple, type Polynomial, times } from "./polynomial.js";

/** A disjunction or parity of n words has 2^n − 1 conjunctions, so wider ones stay opaque. */
const WIDEST_BITWISE = 4;

/** A polynomial that equals a term, or if it `wraps`, that equals it modulo 2^w for the term's width w. */
export interface Definition {
  readonly polynomial: Polynomial;
  readonly wraps: boolean;
}

const value = (term: Term): Polynomial => multiple(1n, term);
const exactly = (polynomial: Polynomial): Definition => ({ polynomial, wraps: false });

/** Where only the residue counts, a constant is read as signed: −1 is then not a number of w bits. */
function residue(term: Term): Polynomial {
  return term.value === undefined ? value(term) : constant(BigInt.asIntN(widthOf(term), term.value as bigint));
}

function arithmetic(term: Term): Definition {
  const { op, args } = term;
  const widths = args.map(unsignedWidth);
  const bits =
    op === ops.mulOp
      ? widths[0] + widths[1]
      : widths.reduce((a, b) => Math.max(a, b)) + Math.ceil(Math.log2(args.length));
  const wraps = bits > widthOf(term);
  const operands = args.map(wraps ? residue : value);
  return { polynomial: op === ops.mulOp ? times(operands[0], operands[1]) : operands.flat(), wraps };
}

function concatenation({ args }: Term): Polynomial {
  let shift = 0;
  return args.toReversed().flatMap((part) => {
    shift += widthOf(part);
    return multiple(1n << BigInt(shift - widthOf(part)), part);
  });
}

function equivalence(a: Term, b: Term): Polynomial {
  return [...constant(1n), ...multiple(-1n, a), ...multiple(-1n, b), ...times(multiple(2n, a), value(b))];
}

/** Undefined for a term that is opaque to the algebra. Bitwise operators and slices are dealt with apart. */
export function definitionOf(term: Term): Definition | undefined {
  const { op, args } = term;
  const [a, b, c] = args;
  switch (op) {
    case ops.addOp:
    case ops.mulOp:
      return arithmetic(term);
    case ops.shlOp:
      return a.value === 1n
        ? undefined
        : { polynomial: times(residue(a), value(shl(constantLike(a, 1n), b))), wraps: true };
    case ops.uremOp:
      return exactly([...value(a), ...times(multiple(-1n, b), value(udiv(a, b)))]);
    case ops.concatOp:
      return exactly(concatenation(term));
    case ops.signExtendOp: {
      const sign = extract(a, widthOf(a) - 1, widthOf(a) - 1);
      return exactly([...value(a), ...multiple(ones(widthOf(term)) - ones(widthOf(a)), sign)]);
    }
    case iteOp:
      return exactly([...value(c), ...times(value(a), [...value(b), ...multiple(-1n, c)])]);
    case notOp:
      return exactly([...constant(1n), ...multiple(-1n, a)]);
    case andOp:
      return args.length <= WIDEST_BITWISE ** 2 ? exactly(args.map(value).reduce(times)) : undefined;
    case eqOp:
      return a.sort === term.sort || (isBitVec(a) && widthOf(a) === 1) ? exactly(equivalence(a, b)) : undefined;
    default:
      return undefined;
  }
}

/** The words whose bitwise conjunction the term is. */
export function membersOf(term: Term): readonly Term[] {
  return term.op === ops.bitAndOp ? term.args : [term];
}

/** A sum of conjunctions: a monomial's factors are the members of one, and no members mean all ones. */
type BitwiseForm = readonly Monomial[];

/** ¬a is 1 − a at each position, with `1` the empty conjunction. */
export function complementForm(of: Term): BitwiseForm {
  return [
    { coefficient: 1n, factors: [] },
    { coefficient: -1n, factors: [of] },
  ];
}

/** A bitwise operator as a sum of conjunctions, by inclusion and exclusion: a ∨ b is a + b − (a ∧ b). */
export function bitwiseForm({ op, args }: Term): BitwiseForm | undefined {
  if (op === ops.bitAndOp) return [{ coefficient: 1n, factors: args }];
  if (op === ops.bitNotOp) return complementForm(args[0]);
  if ((op !== ops.bitOrOp && op !== ops.bitXorOp) || args.length > WIDEST_BITWISE) return undefined;
  const form: Monomial[] = [];
  for (let subset = 1; subset < 1 << args.length; subset++) {
    const factors = args.filter((_, i) => (subset >> i) & 1);
    form.push({ coefficient: (op === ops.bitOrOp ? -1n : -2n) ** BigInt(factors.length - 1), factors });
  }
  return form;
}

/** The value of a conjunction of words, in which `member` is replaced by its form. */
export function replaceMember(conjunction: Term, member: Term, form: BitwiseForm): Polynomial {
  const others = conjunction === member ? [] : membersOf(conjunction).filter((word) => word !== member);
  return form.flatMap(({ coefficient, factors }) => {
    let mask = ones(widthOf(member));
    const words: Term[] = [];
    for (const word of new Set([...others, ...factors])) {
      if (word.value === undefined) words.push(word);
      else mask &= word.value as bigint;
    }
    const masked = constantLike(member, mask);
    if (words.length === 0 || mask === 0n) return multiple(coefficient, masked);
    words.sort((a, b) => a.id - b.id);
    if (!isAllOnes(masked)) words.unshift(masked);
    return multiple(coefficient, words.length === 1 ? words[0] : member.table.apply(ops.bitAndOp, words));
  });
}
