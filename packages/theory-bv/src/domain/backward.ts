// What the result of an operation and the other arguments say of one argument. This is what inverts a chain of
// invertible operations: known bits pass back through odd factors, sums, exclusive or, shifts and slices.
import { eqOp, iteOp, type Term } from "@polysat/core";
import * as basis from "../language/basis.js";
import { inverse, ones, trailingZeros } from "../language/numbers.js";
import { complement, divideUp, lengthOf, mirrored, smaller } from "../word-level/intervals/interval.js";
import { conjunction, parity, slice, sum } from "./forward.js";
import * as k from "./range.js";
import { greatest, type Knowledge, least } from "./range.js";

function factor(result: Knowledge, own: Knowledge, other: Knowledge): Knowledge {
  const { width } = result;
  if (other.bits === ones(width)) return k.combine(mirrored(result), sum(k.inverted(result), k.exactly(width, 1n)));
  const count = Math.min(k.knownLowBits(result), k.knownLowBits(other));
  const zeros = trailingZeros(other.bits | (1n << BigInt(count)));
  let bits = k.withBits(width, result.bits & 1n, 1n);
  if (zeros < count) {
    const quotient = (result.bits >> BigInt(zeros)) * inverse(other.bits >> BigInt(zeros), count);
    bits = k.withBits(width, ones(count - zeros), quotient);
  }
  if (greatest(own) * greatest(other) > ones(width) || greatest(other) === 0n) {
    return k.combine(k.between(width, least(result) > 0n ? 1n : 0n, ones(width)), bits);
  }
  const most = least(other) === 0n ? ones(width) : greatest(result) / least(other);
  return k.combine(k.between(width, divideUp(least(result), greatest(other)), most), bits);
}

function conjunct(result: Knowledge, others: Knowledge): Knowledge {
  const mask = result.bits | (result.mask & others.bits);
  return k.known(k.between(result.width, least(result), ones(result.width)), mask, result.bits);
}

/** The word around a slice. Its range follows if the bits above the slice are known. */
function surrounding(part: Knowledge, offset: number, word: Knowledge): Knowledge {
  const [count, top] = [BigInt(offset), BigInt(offset + part.width)];
  const bits = k.withBits(word.width, part.mask << count, part.bits << count);
  if (word.mask >> top !== ones(word.width) >> top) return bits;
  const base = (word.bits >> top) << top;
  const isTop = offset + part.width === word.width;
  const [first, last] = isTop ? [part.low, part.low + lengthOf(part) - 1n] : [least(part), greatest(part)];
  return k.combine(k.between(word.width, base + (first << count), base + ((last + 1n) << count) - 1n), bits);
}

function shifted({ op }: Term, result: Knowledge, amount: Knowledge): Knowledge {
  const { width, mask, bits } = result;
  if (!k.isExact(amount)) return op === basis.lshrOp ? k.between(width, least(result), ones(width)) : k.unknown(width);
  const count = smaller(amount.bits, BigInt(width));
  return op === basis.shlOp
    ? k.withBits(width, mask >> count, bits >> count)
    : k.withBits(width, mask << count, bits << count);
}

/** One side of a comparison that has the given truth value. */
function comparand(holds: boolean, isLeft: boolean, other: Knowledge): Knowledge {
  const gap = holds ? 0n : 1n;
  const { width } = other;
  return holds === isLeft
    ? k.between(width, 0n, greatest(other) - gap)
    : k.between(width, least(other) + gap, ones(width));
}

function operandOfAtom({ op }: Term, holds: boolean, position: number, other: Knowledge): Knowledge {
  const { width } = other;
  if (op === basis.uleOp) return comparand(holds, position === 0, other);
  if (op === basis.sleOp) return k.withSignFlipped(comparand(holds, position === 0, k.withSignFlipped(other)));
  if (op === eqOp) {
    if (holds) return other;
    return k.isExact(other) ? k.known(complement(other)) : k.unknown(width);
  }
  const bound = holds ? greatest(other) : least(other);
  if (bound <= 1n) return k.unknown(width);
  return holds ? k.between(width, ones(width) / bound + 1n, ones(width)) : k.between(width, 0n, ones(width) / bound);
}

function choice(
  result: Knowledge,
  [condition, whenTrue, whenFalse]: readonly Knowledge[],
  position: number,
): Knowledge {
  if (position > 0)
    return k.isExact(condition) && condition.bits === BigInt(2 - position) ? result : k.unknown(result.width);
  if (k.meet(result, whenTrue) === undefined) return k.exactly(1, 0n);
  return k.meet(result, whenFalse) === undefined ? k.exactly(1, 1n) : k.unknown(1);
}

/** What is known of the argument at `position`, given the result and all arguments. */
export function backward(term: Term, result: Knowledge, args: readonly Knowledge[], position: number): Knowledge {
  const own = args[position];
  const { width } = own;
  if (term.op === iteOp) return choice(result, args, position);
  if (term.sort === term.table.bool) {
    return k.isExact(result) ? operandOfAtom(term, result.bits === 1n, position, args[1 - position]) : own;
  }
  const others = args.toSpliced(position, 1);
  switch (term.op) {
    case basis.addOp:
      return others.reduce((rest, other) => sum(rest, k.inverted(other), 1n), result);
    case basis.mulOp:
      return factor(result, own, others[0]);
    case basis.bitNotOp:
      return k.inverted(result);
    case basis.bitAndOp:
      return conjunct(result, others.reduce(conjunction, k.exactly(width, -1n)));
    case basis.bitOrOp:
      return k.inverted(
        conjunct(k.inverted(result), others.map(k.inverted).reduce(conjunction, k.exactly(width, -1n))),
      );
    case basis.bitXorOp:
      return others.reduce(parity, result);
    case basis.concatOp:
      return slice(
        result,
        args.slice(position + 1).reduce((offset, arg) => offset + arg.width, 0),
        width,
      );
    case basis.signExtendOp:
      return slice(result, 0, width);
    case basis.extractOp:
      return surrounding(result, term.indices[1], own);
    case basis.udivOp: {
      if (position === 1 || least(others[0]) === 0n) return own;
      const most = smaller((greatest(result) + 1n) * greatest(others[0]) - 1n, ones(width));
      return k.between(width, least(result) * least(others[0]), most);
    }
    case basis.uremOp:
      return position === 0 ? k.between(width, least(result), ones(width)) : own;
    default:
      if (position === 0) return shifted(term, result, others[0]);
      return term.op !== basis.ashrOp && least(result) > 0n ? k.between(width, 0n, BigInt(width - 1)) : own;
  }
}
