import { option } from "@polysat/core";
import { departures } from "./departures.js";

/** Of the translation from terms to polynomials. */
export const encodingOptions = {
  sliceEquations: departures.sliceEquations,
  shiftProducts: departures.shiftProducts,
  largestPolynomial: option("polysat.largest-polynomial", {
    default: 48,
    min: 4,
    max: 10_000,
    meaning: "a term with more summands gets a variable, so that multiplying out stays small",
  }),
  largestDegree: option("polysat.largest-degree", {
    default: 10,
    min: 2,
    max: 100,
    meaning: "a product of higher degree gets variables for its factors",
  }),
};

/** Of the search for a viable value. */
export const viableOptions = {
  walkWork: option("polysat.walk-work", {
    default: 40_000,
    meaning: "the work after which a walk over forbidden intervals stops, before that for its constraints",
  }),
};

/** Of the propagation of ranges and known bits. */
export const boundsOptions = {
  nudges: option("polysat.bounds.nudges", {
    default: 6,
    max: 1000,
    meaning: "how often a range may shrink by less than half, so that cyclic constraints do not count through it",
  }),
  widestBackward: option("polysat.bounds.widest-backward", {
    default: 64,
    meaning: "nothing is passed down to the arguments of a term that has more than so many",
  }),
};

/** Of the reasoning from equations. */
export const ringOptions = {
  work: option("polysat.ring.work", {
    default: 400_000,
    meaning: "the work for one completion of the equations, and for one Hensel lifting",
  }),
  workPerEquation: option("polysat.ring.work-per-equation", {
    default: 20_000,
    meaning: "the further work for a completion, for each equation",
  }),
  workPerBit: option("polysat.ring.work-per-bit", {
    default: 12_000,
    meaning: "the further work for a lifting, for each of the first 1,024 bits",
  }),
  leastEffort: option("polysat.ring.least-effort", {
    default: 0.0625,
    max: 1,
    meaning: "the share of that work which remains after analyses that refute nothing",
  }),
  largestSize: option("polysat.ring.largest-size", {
    default: 160,
    meaning: "a polynomial with more summands is not reduced further",
  }),
  largestDegree: option("polysat.ring.largest-degree", {
    default: 12,
    max: 100,
    meaning: "an equation is not multiplied up beyond this degree",
  }),
  steps: option("polysat.ring.steps", {
    default: 300,
    meaning: "the steps of one reduction, besides four for each solved variable",
  }),
  largestBasis: option("polysat.ring.largest-basis", {
    default: 24,
    meaning: "the most equations that are kept although they solve no variable",
  }),
  largestQuotient: option("polysat.ring.largest-quotient", {
    default: 64,
    meaning: "the summands at which the division of an equation by a disequation stops",
  }),
  witnesses: option("polysat.ring.witnesses", {
    default: 12,
    meaning: "the most inverses, or quotients, of one kind that get a new variable",
  }),
};
