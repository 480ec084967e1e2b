import type { Plugin } from "@polysat/core";
import { mergeEqualTerms } from "./algebra/merge-equal-terms.js";
import { normalizeArithmetic } from "./algebra/normalize-arithmetic.js";
import { expandCounters } from "./expand-counters.js";
import { narrowWidths } from "./ranges/narrow-widths.js";
import { propagateRanges } from "./ranges/propagate-ranges.js";
import { removeUnconstrained } from "./remove-unconstrained.js";
import { reuseTerms } from "./reuse-terms.js";
import { sliceVariables } from "./slice-variables.js";
import { solveEquations } from "./solve-equations.js";
import { solveLinearSystems } from "./solve-linear-systems.js";

/** The preprocessing passes for bit-vectors, in their order. */
export const bitVectorPasses: readonly Plugin[] = [
  reuseTerms,
  propagateRanges,
  mergeEqualTerms,
  solveEquations,
  solveLinearSystems,
  normalizeArithmetic,
  sliceVariables,
  expandCounters,
  narrowWidths,
  removeUnconstrained,
];
