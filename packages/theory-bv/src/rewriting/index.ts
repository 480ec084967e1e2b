import { type Plugin, plugin, type Rewrite, RewritesToken } from "@polysat/core";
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

function group(name: string, summary: string, rewrites: readonly Rewrite[]): Plugin {
  return plugin(RewritesToken, { name, summary, create: () => rewrites });
}

/** The rewrites of bit-vector terms. */
export const bitVectorRewrites: readonly Plugin[] = [
  group("single-bit-rewrites", "lifts logic on one-bit vectors to formulas", singleBitRewrites),
  group("product-rewrites", "orders factors and folds coefficients", productRewrites),
  group("sum-rewrites", "collects like terms, and cancels them in equations", sumRewrites),
  group("slice-rewrites", "extraction, concatenation and sign extension", sliceRewrites),
  group("bitwise-rewrites", "bitwise operators, masks and packed fields", bitwiseRewrites),
  group("xor-map-rewrites", "inverts the mixing steps of hash functions in equations", xorMapRewrites),
  group("shift-rewrites", "turns shifts by constants into slices", shiftRewrites),
  group("division-rewrites", "quotients, remainders and the remainder idiom", divisionRewrites),
  group("overflow-rewrites", "gives all tests for one overflow the same form", overflowRewrites),
  group("sign-rewrites", "magnitudes, and tests for signed overflow", signRewrites),
  group("comparison-rewrites", "decides, narrows and splits comparisons and equations", comparisonRewrites),
  group("choice-rewrites", "folds operators into choices between constants", choiceRewrites),
];
