// Products are neither distributed nor reassociated here: `bvumulo` and the lemmas of the engines refer to the
// factors as the query has them.
import { type Rewrite, rewrite } from "@polysat/core";
import { mulOp, mulOverflowsOp } from "../language/basis.js";
import { mul } from "../language/builders.js";
import { byRank, isConstant, negated } from "./shapes.js";

const mulOrder = rewrite("mul-order", [mulOp, mulOverflowsOp], ({ table, op }, a, b) =>
  byRank(a, b) > 0 ? table.apply(op, [b, a]) : undefined,
);

const mulTrivial = rewrite("mul-trivial", [mulOp], (_, a, b) => {
  if (a.value === 0n) return a;
  return a.value === 1n ? b : undefined;
});

const mulConstants = rewrite("mul-constants", [mulOp], (_, a, b) =>
  isConstant(a) && b.op === mulOp && isConstant(b.args[0]) ? mul(mul(a, b.args[0]), b.args[1]) : undefined,
);

const mulNegatives = rewrite("mul-negatives", [mulOp], (_, a, b) => {
  const p = negated(a);
  const q = negated(b);
  return p && q && mul(p, q);
});

export const productRewrites: readonly Rewrite[] = [mulOrder, mulTrivial, mulConstants, mulNegatives];
