export {
  atLeast,
  atMost,
  type Because,
  type Conflict,
  exactly,
  type Fact,
  negation,
  premisesOf,
} from "./algebra/fact.js";
export { Monomials, type Role, type Variable } from "./algebra/monomials.js";
export { Polynomial } from "./algebra/polynomial.js";
export { Valuation } from "./algebra/valuation.js";
export type { Column } from "./linear/column.js";
export { type Comparison, explainLimit, limitOf, Relaxation } from "./linear/relaxation.js";
export {
  abs,
  bitLength,
  floorDiv,
  gcd,
  magnitudeBits,
  max,
  min,
  mod,
  multiplyRanges,
  powerOfTwo,
  type Range,
} from "./numbers/integers.js";
export { Attempt, isRefutation } from "./search/attempt.js";
export { partition } from "./search/components.js";
export { solveConjunction, solveConjunctionSteps } from "./search/conjunction.js";
export { Nudger } from "./search/nudging.js";
export { searchOptions } from "./search/options.js";
