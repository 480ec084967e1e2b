import { eqOp, postOrderSteps, type Services, type Steps, type Term, TermNumbers } from "@polysat/core";
import * as op from "../language/basis.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { MoveCount } from "../slicing/moves.js";

/** Counts of the distinct subterms of a query, by what makes them hard. */
export interface Features {
  terms: number;
  /** Wide products, quotients, remainders and overflow tests, other than products with a constant. */
  nonlinear: number;
  /** Wide quotients, remainders and overflow tests. */
  rounding: number;
  /** Wide sums, orderings, and products with a constant. */
  linear: number;
  /** Wide bitwise operations and shifts. */
  bitwise: number;
  /** Wide equations. */
  equations: number;
  /** Operations on narrow bit-vectors, which circuits handle well. */
  narrow: number;
  /** Extractions, concatenations and sign extensions. */
  wiring: number;
  /** Whether the query is largely made of equations and choices over slices. */
  isSliced: boolean;
  /** The widths of all operands, added up: about the size of the circuit without its multipliers. */
  bits: number;
}

const WORK_PER_TERM = 8;
const ROUNDING = [op.udivOp, op.uremOp, op.mulOverflowsOp];
const LINEAR = [op.addOp, op.uleOp, op.sleOp];
const WIRING = [op.extractOp, op.concatOp, op.signExtendOp];
const BITWISE = [op.bitAndOp, op.bitOrOp, op.bitXorOp, op.shlOp, op.lshrOp, op.ashrOp];

function tally(features: Features, term: Term, wideBits: number): void {
  const { args } = term;
  features.terms++;
  if (args.length === 0 || !isBitVec(args[0])) return;
  features.bits += widthOf(args[0]);
  if (WIRING.includes(term.op)) features.wiring++;
  if (widthOf(args[0]) < wideBits) features.narrow++;
  else if (term.op === op.mulOp) features[args.some(({ value }) => value !== undefined) ? "linear" : "nonlinear"]++;
  else if (term.op === eqOp) features.equations++;
  else if (LINEAR.includes(term.op)) features.linear++;
  else if (BITWISE.includes(term.op)) features.bitwise++;
  else if (ROUNDING.includes(term.op)) {
    features.nonlinear++;
    features.rounding++;
  }
}

export function* featuresOf(formulas: readonly Term[], wideBits: number, services: Services): Steps<Features> {
  const { budget } = services;
  const counts = { terms: 0, nonlinear: 0, rounding: 0, linear: 0, bitwise: 0, equations: 0, narrow: 0, wiring: 0 };
  const features = { ...counts, bits: 0, isSliced: false };
  const seen = new TermNumbers();
  const isSeen = (term: Term): boolean => seen.get(term) !== 0;
  const visit = (term: Term): void => {
    budget.spend(WORK_PER_TERM);
    seen.set(term, 1);
    tally(features, term, wideBits);
  };
  yield* postOrderSteps(formulas, isSeen, visit, budget);
  features.isSliced = features.wiring > 0 && new MoveCount(services).isDenseWith(formulas);
  return features;
}
