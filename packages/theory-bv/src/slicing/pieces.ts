import type { Term } from "@polysat/core";
import { concatOp, extractOp, signExtendOp } from "../language/basis.js";
import { bitVec, concat, extract } from "../language/builders.js";
import { widthOf } from "../language/sort.js";

/** A range of a base: a constant, or a term that is not just made of the bits of others. */
export interface Piece {
  readonly base: Term;
  readonly low: number;
  readonly width: number;
}

/** Whether the term only rearranges the bits of its arguments. */
export function isWiring({ op }: Term): boolean {
  return op === extractOp || op === concatOp;
}

/** The pieces that a term consists of, lowest first. */
export function piecesOf(term: Term): Piece[] {
  const pieces: Piece[] = [];
  const open: Piece[] = [{ base: term, low: 0, width: widthOf(term) }];
  for (let next = open.pop(); next !== undefined; next = open.pop()) {
    const { base, low, width } = next;
    const { op, args, indices } = base;
    if (op === extractOp) open.push({ base: args[0], low: low + indices[1], width });
    else if (op === signExtendOp && low < widthOf(args[0])) {
      const inner = Math.min(width, widthOf(args[0]) - low);
      if (inner < width) open.push({ base, low: low + inner, width: width - inner });
      open.push({ base: args[0], low, width: inner });
    } else if (op === concatOp) {
      let start = widthOf(base);
      for (const arg of args) {
        const end = Math.min(start, low + width);
        start -= widthOf(arg);
        const from = Math.max(start, low);
        if (from < end) open.push({ base: arg, low: from - start, width: end - from });
      }
    } else pieces.push(next);
  }
  return pieces;
}

/** The value of a piece of a constant. */
export function valueOfPiece({ base, low, width }: Piece): bigint | undefined {
  return base.value === undefined ? undefined : BigInt.asUintN(width, (base.value as bigint) >> BigInt(low));
}

/** The same bits in as few pieces as possible, so that the result does not depend on where they were cut. */
export function joined(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    const width = (last?.width ?? 0) + piece.width;
    if (last?.base === piece.base && last.low + last.width === piece.low) result.splice(-1, 1, { ...last, width });
    else if (last?.base.value !== undefined && piece.base.value !== undefined) {
      const value = ((valueOfPiece(piece) as bigint) << BigInt(last.width)) | (valueOfPiece(last) as bigint);
      result.splice(-1, 1, { base: bitVec(piece.base.table, width, value), low: 0, width });
    } else result.push(piece);
  }
  return result;
}

/** The term that consists of the pieces, lowest first. */
export function termOfPieces(pieces: readonly Piece[]): Term {
  const parts = joined(pieces).map((piece) => {
    const { base, low, width } = piece;
    const value = valueOfPiece(piece);
    return value === undefined ? extract(base, low + width - 1, low) : bitVec(base.table, width, value);
  });
  return concat(...parts.reverse());
}
