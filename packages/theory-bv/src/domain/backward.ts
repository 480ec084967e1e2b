// What the result of an operation and the other arguments say of one argument. This is what inverts a chain of
// invertible operations: known bits pass back through odd factors, sums, exclusive or, shifts and slices.
import { eqOp, iteOp, type Term } from "@polysat/core";
import * as basis from "../language/basis.js";
import { divideUp, inverse, min, ones } from "../language/numbers.js";
import { conjunction, disjunction, parity, places, product, slice, sum } from "./forward.js";
import { Range } from "./range.js";

const atLeast = (width: number, least: bigint): Range => Range.between(width, least, ones(width));

function factor(result: Range, own: Range, other: Range): Range {
  const { width } = result;
  const all = ones(width);
  if (other.least === all) return product(other, result);
  const count = Math.min(result.knownLowBits, other.knownLowBits);
  const zeros = BigInt(other.lowZeros);
  let [certain, possible] = [result.certain & 1n, all];
  if (zeros < count) {
    const known = ones(count) >> zeros;
    certain = ((result.certain >> zeros) * inverse(other.certain >> zeros, count)) & known;
    possible = certain | (all ^ known);
  }
  if (own.greatest * other.greatest > all || other.greatest === 0n) {
    return Range.between(width, min(result.least, 1n), all, certain, possible);
  }
  const most = other.least === 0n ? all : result.greatest / other.least;
  return Range.between(width, divideUp(result.least, other.greatest), most, certain, possible);
}

/** An operand of a conjunction is at least the result, and has its bit wherever the others have a 1. */
function conjunct({ width, least, certain, possible }: Range, others: Range): Range {
  return Range.between(width, least, ones(width), certain, BigInt.asUintN(width, possible | ~others.certain));
}

/** The word around a slice. Its bounds follow if the bits above the slice are known. */
function surrounding(part: Range, offset: number, word: Range): Range {
  const [count, top] = [BigInt(offset), BigInt(offset + part.width)];
  const certain = part.certain << count;
  const possible = ones(word.width) ^ ((ones(part.width) ^ part.possible) << count);
  if (word.certain >> top !== word.possible >> top) return Range.withBits(word.width, certain, possible);
  const base = (word.certain >> top) << top;
  const spans = part.spans.map(({ first, last }) => ({
    first: base | (first << count),
    last: base | (last << count) | ones(offset),
  }));
  return Range.of(word.width, spans, certain, possible);
}

function shifted({ op }: Term, { width, least, certain, possible }: Range, amount: Range): Range {
  const [fewest, most] = places(amount);
  const zeros = ones(width) ^ possible;
  if (op === basis.shlOp)
    return fewest === most ? Range.withBits(width, certain >> most, ~(zeros >> most)) : Range.full(width);
  const bits = fewest === most ? Range.withBits(width, certain << most, ~(zeros << most)) : Range.full(width);
  return op === basis.lshrOp ? bits.intersect(atLeast(width, least << fewest)) : bits;
}

/** One side of a comparison that has the given truth value. */
function comparand(holds: boolean, isLeft: boolean, other: Range, isSigned: boolean): Range {
  const { width } = other;
  const { first, last } = other.bounds(isSigned);
  const bottom = isSigned ? -1n << BigInt(width - 1) : 0n;
  if (holds === isLeft) return Range.between(width, bottom, holds ? last : last - 1n);
  return Range.between(width, holds ? first : first + 1n, isSigned ? ~bottom : ones(width));
}

/** The operand at `position` of an equation or a predicate that has the given truth value. */
export function operandOfAtom({ op }: Term, holds: boolean, position: number, other: Range): Range {
  const { width, least } = other;
  if (op === basis.uleOp || op === basis.sleOp) return comparand(holds, position === 0, other, op === basis.sleOp);
  if (op === eqOp) {
    if (holds) return other;
    return other.isExact ? Range.between(width, least + 1n, least + ones(width)) : Range.full(width);
  }
  const bound = holds ? other.greatest : least;
  if (bound <= 1n) return Range.full(width);
  return holds ? atLeast(width, ones(width) / bound + 1n) : Range.between(width, 0n, ones(width) / bound);
}

function choice(result: Range, args: readonly Range[], position: number): Range {
  const [condition, whenTrue, whenFalse] = args;
  if (position > 0) return condition.isExact && condition.least === BigInt(2 - position) ? result : args[position];
  if (result.intersect(whenTrue).isEmpty) return Range.exactly(1, 0n);
  return result.intersect(whenFalse).isEmpty ? Range.exactly(1, 1n) : condition;
}

/**
 * A range for the argument at `position` of a term that `forward` takes, given those of the result and of all
 * arguments, none of them empty. It holds each value in the argument's own range that can give such a result.
 */
export function backward(term: Term, result: Range, args: readonly Range[], position: number): Range {
  const own = args[position];
  const { width } = own;
  if (term.op === iteOp) return choice(result, args, position);
  if (term.sort === term.table.bool) {
    return result.isExact ? operandOfAtom(term, result.least === 1n, position, args[1 - position]) : own;
  }
  const others = args.toSpliced(position, 1);
  switch (term.op) {
    case basis.addOp:
      return others.reduce((rest, other) => sum(rest, other.inverted(), 1n), result);
    case basis.mulOp:
      return factor(result, own, others[0]);
    case basis.udivOp: {
      const { least, greatest } = others[0];
      if (position === 1 || least === 0n) return own;
      return Range.between(width, result.least * least, min((result.greatest + 1n) * greatest - 1n, ones(width)));
    }
    case basis.uremOp:
      return position === 0 ? atLeast(width, result.least) : own;
    case basis.bitNotOp:
      return result.inverted();
    case basis.bitAndOp:
      return others.length === 0 ? result : conjunct(result, others.reduce(conjunction));
    case basis.bitOrOp:
      return others.length === 0
        ? result
        : conjunct(result.inverted(), others.reduce(disjunction).inverted()).inverted();
    case basis.bitXorOp:
      return others.reduce(parity, result);
    case basis.concatOp: {
      const offset = args.slice(position + 1).reduce((total, arg) => total + arg.width, 0);
      return slice(result, offset, width);
    }
    case basis.extractOp:
      return surrounding(result, term.indices[1], own);
    case basis.signExtendOp:
      return slice(result, 0, width);
    case basis.shlOp:
    case basis.lshrOp:
    case basis.ashrOp:
      if (position === 0) return shifted(term, result, others[0]);
      return term.op !== basis.ashrOp && result.least > 0n ? Range.between(width, 0n, BigInt(width - 1)) : own;
    default:
      return own;
  }
}
