import { departure, departures } from "../departures.js";
import { differentCoefficients } from "./different-coefficients.js";
import { equalCoefficients, unitCoefficient } from "./equal-coefficients.js";
import { euclid } from "./euclid.js";
import { fixedBits, fixedRun } from "./fixed-bits.js";
import { overflowBound } from "./overflow.js";
import { projection } from "./projection.js";
import { polynomialRoots } from "./roots.js";

/**
 * The built-in strategies in their default order. `equal-coefficients` answers only where `euclid` passes or is removed,
 * and `fixed-run` only without `fixed-bits`.
 */
export const intervalStrategies = [
  departure(departures.joinedRuns, fixedBits),
  unitCoefficient,
  departure(departures.exactIntervals, euclid),
  equalCoefficients,
  differentCoefficients,
  overflowBound,
  projection,
  polynomialRoots,
  fixedRun,
] as const;
