// Hash functions and generators mix a word with shifted, rotated and masked copies of itself. Such a step is a linear
// map over GF(2). If its matrix is invertible, an equation can be pulled back through it, one step after another.
import { commutativeRewrite, eq, eqOp, option, type RewriteRule, type Term, tunedRewrite } from "@polysat/core";
import { bitAndOp, bitXorOp, concatOp, extractOp } from "../language/basis.js";
import { equals } from "../language/builders.js";
import { ones, trailingZeros } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { isConstant } from "./shapes.js";

// Elimination is cubic in the width.
const widest = option("rewrite.xor-map-width", {
  default: 256,
  meaning: "the widest word whose mixing steps are inverted",
});
/** Mixing steps have a few parts, and the bound keeps the cost of looking for one constant. */
const MOST_PARTS = 32;

/** The map x ↦ offset ⊕ (x << shift) & mask ⊕ …, with a negative shift to the right. */
interface XorMap {
  readonly source: Term;
  readonly offset: bigint;
  readonly copies: readonly { readonly shift: bigint; readonly mask: bigint }[];
}

/** The term as an exclusive or of copies of one word. `expected`, if it occurs, is taken for that word. */
function mapOver(root: Term, expected: Term | undefined): XorMap | undefined {
  const copies: { shift: bigint; mask: bigint }[] = [];
  const pending = [{ term: root, shift: 0n, mask: ones(widthOf(root)) }];
  let source = expected;
  let offset = 0n;
  for (const { term, shift, mask } of pending) {
    const { op, args } = term;
    if (pending.length > MOST_PARTS || args.length > MOST_PARTS) return undefined;
    if (term === source) copies.push({ shift, mask });
    else if (isConstant(term)) offset ^= ((term.value as bigint) << shift) & mask;
    else if (op === bitXorOp) for (const arg of args) pending.push({ term: arg, shift, mask });
    else if (op === extractOp) pending.push({ term: args[0], shift: shift - BigInt(term.indices[1]), mask });
    else if (op === bitAndOp && args.length === 2 && isConstant(args[0])) {
      pending.push({ term: args[1], shift, mask: mask & ((args[0].value as bigint) << shift) });
    } else if (op === concatOp) {
      let low = shift + BigInt(widthOf(term));
      for (const part of args) {
        low -= BigInt(widthOf(part));
        pending.push({ term: part, shift: low, mask: mask & (ones(widthOf(part)) << low) });
      }
    } else if (source === undefined) {
      source = term;
      copies.push({ shift, mask });
    } else return undefined;
  }
  return source?.sort === root.sort ? { source, offset, copies } : undefined;
}

/** One step of mixing: the source is an operand if the others are copies of it, else the first opaque subterm. */
function xorMapOf(term: Term, widest: number): XorMap | undefined {
  if (term.op !== bitXorOp || widthOf(term) > widest || term.args.length > MOST_PARTS) return undefined;
  const oldest = term.args.find((arg) => !isConstant(arg));
  return mapOver(term, oldest) ?? mapOver(term, undefined);
}

function imageOfBit({ copies }: XorMap, position: number): bigint {
  return copies.reduce((image, { shift, mask }) => image ^ ((1n << (BigInt(position) + shift)) & mask), 0n);
}

/** The only x that the map takes to the value, or undefined if the map is not invertible. */
function preimage(map: XorMap, value: bigint): bigint | undefined {
  /** By the position of its lowest bit: an image, and what it is the image of. */
  const basis: [image: bigint, of: bigint][] = [];
  const reduce = (start: bigint, origin: bigint): [image: bigint, of: bigint] => {
    let [image, of] = [start, origin];
    while (image !== 0n) {
      const vector = basis[trailingZeros(image)];
      if (vector === undefined) break;
      image ^= vector[0];
      of ^= vector[1];
    }
    return [image, of];
  };
  for (let position = 0; position < widthOf(map.source); position++) {
    const vector = reduce(imageOfBit(map, position), 1n << BigInt(position));
    if (vector[0] === 0n) return undefined;
    basis[trailingZeros(vector[0])] = vector;
  }
  return reduce(value ^ map.offset, 0n)[1];
}

export const xorMapRewrites: readonly RewriteRule[] = [
  tunedRewrite({ widest }, ({ widest }) =>
    commutativeRewrite("eq-xor-map-constant", "solves f(x) = c for a mixing step f", [eqOp], (_, mixed, constant) => {
      const map = isConstant(constant) ? xorMapOf(mixed, widest) : undefined;
      const solution = map && preimage(map, constant.value as bigint);
      return map === undefined || solution === undefined ? undefined : equals(map.source, solution);
    }),
  ),

  tunedRewrite({ widest }, ({ widest }) =>
    commutativeRewrite("eq-xor-map-alike", "f(x) = f(y) is x = y for a mixing step f", [eqOp], (_, a, b) => {
      const f = a.op === b.op && a.id < b.id ? xorMapOf(a, widest) : undefined;
      const g = f && xorMapOf(b, widest);
      if (f === undefined || g === undefined || f.offset !== g.offset) return undefined;
      for (let position = 0; position < widthOf(a); position++) {
        if (imageOfBit(f, position) !== imageOfBit(g, position)) return undefined;
      }
      return preimage(f, 0n) === undefined ? undefined : eq(f.source, g.source);
    }),
  ),
];
