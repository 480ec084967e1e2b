import { boolFamily, type SortFamily } from "@polysat/core";
import { arrayFamily } from "@polysat/theory-array";
import { bitVecFamily } from "@polysat/theory-bv";
import type { ArrayExpr, BitVec, Bool, Expr } from "./expressions.js";

/** Describes a sort, and tells the compiler the class `E` of its expressions. It belongs to no solver. */
export interface SortOf<E extends Expr = Expr> {
  readonly family: SortFamily;
  readonly indices?: readonly number[];
  /** In place of `indices`, for a family with `hasBigIndices`. */
  readonly bigIndices?: readonly bigint[];
  readonly parameters?: readonly SortOf[];
  /** Carries the type only. */
  readonly expressionType?: E;
}

/** The built-in sorts. A plugin's own sort is `{ family }`. */
export const sorts = {
  /** Formulas. */
  bool: { family: boolFamily } as SortOf<Bool>,
  /** Bit-vectors of a width. */
  bitVec<W extends number>(width: W): SortOf<BitVec<W>> {
    return { family: bitVecFamily, indices: [width] };
  },
  /** Arrays. */
  array<Index extends Expr, Element extends Expr>(
    index: SortOf<Index>,
    element: SortOf<Element>,
  ): SortOf<ArrayExpr<Index, Element>> {
    return { family: arrayFamily, parameters: [index, element] };
  },
} as const;

export { resolveSort } from "@polysat/core";
