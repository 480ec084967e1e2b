import { group, option, type Plugin, type RewriteRule, RewritesToken } from "@polysat/core";
import { bitwiseRewrites } from "./bitwise.js";
import { choiceRewrites } from "./choices.js";
import { comparisonRewrites } from "./comparisons.js";
import { divisionRewrites } from "./division.js";
import { overflowRewrites } from "./overflow.js";
import { productRewrites } from "./products.js";
import { shiftRewrites } from "./shifts.js";
import { signRewrites } from "./signs.js";
import { singleBitRewrites } from "./single-bits.js";
import { sliceRewrites } from "./slices.js";
import { sumRewrites } from "./sums.js";
import { xorMapRewrites } from "./xor-maps.js";

export { anyWord, identity, one, ones, type WordIdentityOptions, zero } from "./identity.js";

function family(name: string, summary: string, rewrites: readonly RewriteRule[]): Plugin {
  return group(RewritesToken, { name, summary }, rewrites);
}

const deep = option("rewrite.deep", {
  default: true,
  meaning: "whether the rewrites for hashes, division, signs, comparisons and choices apply",
});

/** A family that knows idioms, where the others only put terms into normal form. */
function deepFamily(name: string, summary: string, rewrites: readonly RewriteRule[]): Plugin {
  return group(RewritesToken, { name, summary, options: [deep], enabledBy: deep }, rewrites);
}

/** The rewrites of bit-vector terms. */
export const bitVectorRewrites: readonly Plugin[] = [
  family("single-bit-rewrites", "lifts logic on one-bit vectors to formulas", singleBitRewrites),
  family("product-rewrites", "orders factors and folds coefficients", productRewrites),
  family("sum-rewrites", "collects like terms, and cancels them in equations", sumRewrites),
  family("slice-rewrites", "extraction, concatenation and sign extension", sliceRewrites),
  family("bitwise-rewrites", "bitwise operators, masks and packed fields", bitwiseRewrites),
  deepFamily("xor-map-rewrites", "inverts the mixing steps of hash functions in equations", xorMapRewrites),
  family("shift-rewrites", "turns shifts by constants into slices", shiftRewrites),
  deepFamily("division-rewrites", "quotients, remainders and the remainder idiom", divisionRewrites),
  family("overflow-rewrites", "gives all tests for one overflow the same form", overflowRewrites),
  deepFamily("sign-rewrites", "magnitudes, and tests for signed overflow", signRewrites),
  deepFamily("comparison-rewrites", "decides, narrows and splits comparisons and equations", comparisonRewrites),
  deepFamily("choice-rewrites", "folds operators into choices between constants", choiceRewrites),
];
