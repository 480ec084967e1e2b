// Products are neither distributed nor reassociated here: `bvumulo` and the lemmas of the engines refer to the
// factors as the query has them.
import { type RewriteRule, rewrite } from "@polysat/core";
import { mulOp, mulOverflowsOp } from "../language/basis.js";
import { mul, neg } from "../language/builders.js";
import { lawsAbout } from "./identity.js";
import { byRank, isConstant } from "./shapes.js";

const law = lawsAbout([mulOp, mulOp]);

export const productRewrites: readonly RewriteRule[] = [
  rewrite("mul-order", "sorts the factors, a constant first", [mulOp, mulOverflowsOp], ({ table, op }, a, b) =>
    byRank(a, b) > 0 ? table.apply(op, [b, a]) : undefined,
  ),

  rewrite("mul-trivial", "0·x is 0, and 1·x is x", [mulOp], (_, a, b) =>
    a.value === 0n ? a : a.value === 1n ? b : undefined,
  ),

  law("mul-constants", (x, y, z) => [mul(x, mul(y, z)), mul(mul(x, y), z)], {
    when: (x, y) => isConstant(x) && isConstant(y),
    summary: "if x and y are constants",
  }),

  law("mul-negatives", (x, y) => [mul(neg(x), neg(y)), mul(x, y)]),
];
