import { differentCoefficients } from "./different-coefficients.js";
import { equalCoefficients, unitCoefficient } from "./equal-coefficients.js";
import { euclid } from "./euclid.js";
import { fixedBits } from "./fixed-bits.js";
import { overflowBound } from "./overflow.js";
import { projection } from "./projection.js";
import { polynomialRoots } from "./roots.js";

/** The built-in strategies in their default order. `equal-coefficients` answers only where `euclid` passes or is removed. */
export const intervalStrategies = [
  fixedBits,
  unitCoefficient,
  euclid,
  equalCoefficients,
  differentCoefficients,
  overflowBound,
  projection,
  polynomialRoots,
] as const;
