// Terms that speak of single bits. Operations that only move bits are seen through, so that each bit has one atom.
import { ite, not, type Term } from "@polysat/core";
import * as basis from "../language/basis.js";
import * as bv from "../language/builders.js";
import { bitLength } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";

const ASSOCIATIVE = [basis.addOp, basis.bitAndOp, basis.bitOrOp, basis.bitXorOp];

/** The formula that a bit is 1. Its atom is `1 ≤ word[i]`, where the word's operator is at most binary. */
export function bit(root: Term, position: number): Term {
  const { table } = root;
  let [word, i, isInverted] = [root, position, false];
  for (;;) {
    const { op, args } = word;
    if (op === basis.extractOp) i += word.indices[1];
    else if (op === basis.signExtendOp) i = Math.min(i, widthOf(args[0]) - 1);
    else if (op === basis.bitNotOp) isInverted = !isInverted;
    else if (op === basis.concatOp) {
      let part = args.length - 1;
      while (i >= widthOf(args[part])) i -= widthOf(args[part--]);
      word = args[part];
      continue;
    } else if (!ASSOCIATIVE.includes(op) || args.length === 2) break;
    else if (args.length > 2) {
      const halves = [args.slice(0, args.length >> 1), args.slice(args.length >> 1)];
      word = table.apply(
        op,
        halves.map((half) => (half.length === 1 ? half[0] : table.apply(op, half))),
      );
      break;
    }
    word = args[0];
  }
  const value = bv.constantValue(word);
  if (value !== undefined) return ((value >> BigInt(i)) & 1n) === BigInt(!isInverted) ? table.true : table.false;
  const atom = bv.ule(bv.bitVec(table, 1, 1n), bv.extract(word, i, i));
  return isInverted ? not(atom) : atom;
}

/** The word and the position that an atom made by `bit` speaks of. */
export function bitOfAtom({ op, args }: Term): [Term, number] | undefined {
  if (op !== basis.uleOp || args[0].value !== 1n || widthOf(args[0]) !== 1) return undefined;
  return args[1].op === basis.extractOp ? [args[1].args[0], args[1].indices[0]] : [args[1], 0];
}

/** The low `count` bits of p are at most those of q. */
export function prefixAtMost(p: Term, q: Term, count: number): Term {
  return count === 0 ? p.table.true : bv.ule(bv.extract(p, count - 1, 0), bv.extract(q, count - 1, 0));
}

/** Adding the low `count` bits of p and q carries. */
export function carry(p: Term, q: Term, count: number): Term {
  return not(prefixAtMost(p, bv.add(p, q), count));
}

function choose(condition: Term, whenTrue: Term, whenFalse: Term): Term {
  if (condition.value === undefined) return ite(condition, whenTrue, whenFalse);
  return condition.value ? whenTrue : whenFalse;
}

/** The sum of 2^i·p[i]·q. Each step adds only the bits that can still change. A constant may also use the digit −1. */
export function sumOfRows(p: Term, q: Term): Term {
  if (p.value === undefined && q.value !== undefined) return sumOfRows(q, p);
  const width = widthOf(p);
  const finished: Term[] = [];
  let digits = bv.constantValue(p);
  let upper: Term | undefined;
  for (let i = 0; i < width; i++) {
    const zero = bv.bitVec(p.table, width - i, 0n);
    const isSet = digits === undefined ? bit(p, i) : p.table.constant(p.table.bool, (digits & 1n) === 1n);
    const isSubtracted = digits !== undefined && (digits & 3n) === 3n;
    if (digits !== undefined) digits = (digits + BigInt(isSubtracted)) >> 1n;
    const row = choose(isSet, bv.extract(q, width - i - 1, 0), zero);
    if (isSubtracted) upper = bv.bitNot(bv.add(bv.bitNot(upper ?? zero), row));
    else if (row !== zero) upper = upper === undefined ? row : bv.add(upper, row);
    finished.push(bv.extract(upper ?? zero, 0, 0));
    if (upper !== undefined && i + 1 < width) {
      const [word, low] = upper.op === basis.extractOp ? [upper.args[0], upper.indices[1]] : [upper, 0];
      upper = bv.extract(word, low + width - i - 1, low + 1);
    }
  }
  return bv.concat(...finished.reverse());
}

/** A shift by all amounts at once: for each bit of the amount, a choice of a shift by that power of two. */
export function byBinaryAmount(p: Term, amount: Term, byConstant: (word: Term, k: number) => Term, fill: Term): Term {
  const width = widthOf(p);
  const stages = bitLength(BigInt(width - 1));
  let result = p;
  for (let i = 0; i < stages; i++) result = choose(bit(amount, i), byConstant(result, 2 ** i), result);
  const rest = bv.extract(amount, width - 1, stages);
  return ite(bv.ule(rest, bv.constantLike(rest, 0n)), result, fill);
}

/** Some bit i of p and bit j of q are set with i + j ≥ w: the factors have w + 2 significant bits or more. */
export function haveLongLengths(p: Term, q: Term): Term {
  const width = widthOf(p);
  const pairs: Term[] = [];
  let anyAbove: Term | undefined;
  for (let i = width - 1; i >= 1; i--) {
    anyAbove = anyAbove === undefined ? bv.extract(p, i, i) : bv.bitOr(anyAbove, bv.extract(p, i, i));
    pairs.push(bv.bitAnd(anyAbove, bv.extract(q, width - i, width - i)));
  }
  return width === 1 ? p.table.false : bv.ult(bv.bitVec(p.table, width - 1, 0n), bv.concat(...pairs));
}
