// Decides which terms start as fresh signals in place of their circuits, and keeps the record of them.
import { eqOp, type Term } from "@polysat/core";
import { isBitVec, mulOp, mulOverflowsOp, sleOp, udivOp, uleOp, uremOp, widthOf } from "../../language/index.js";
import type { StandIns } from "../blaster.js";
import { type Bits, resized, significantLength } from "../circuits/bits.js";
import { leadingBitsReach } from "../circuits/multiplication.js";
import type { Clausifier } from "../gates/clausifier.js";
import { type Signal, TRUE } from "../gates/gate-graph.js";
import type { Gates } from "../gates/gates.js";
import { withInputs } from "../inputs.js";
import { sizeOf } from "../operators.js";
import type { Tuning } from "../tuning.js";
import { circuitCosts } from "./cost.js";

/** An operation whose signals are not fully tied to its operands. */
export class Abstraction {
  /** How many models lemmas about it have refuted. */
  lemmaRounds = 0;
  /** How many models its partial circuits have refuted. */
  circuitRounds = 0;
  /** How many models bounds on its length have refuted. */
  magnitudeRounds = 0;
  /** The length to which the search was last asked to confine the operands. */
  trialLength = 0;

  constructor(
    readonly term: Term,
    readonly bits: Bits,
    /** How many low bits are tied. */
    public exactLength: number,
    /** About how many adders of the operands' width its circuit is worth. */
    readonly rows: number,
  ) {}
}

/** A comparison whose circuit waits until a model gets it wrong. */
export interface PostponedAtom {
  readonly signal: Signal;
  /** For each value of the signal, whether the comparison must follow. */
  readonly tied: [whenFalse: boolean, whenTrue: boolean];
}

/** A bound on the number of significant bits of the result. */
function resultLength(term: Term, [a, b]: readonly Bits[]): number {
  if (a.length < sizeOf(term)) return sizeOf(term);
  if (term.op === mulOp) return significantLength(a) + significantLength(b);
  const divisorIsNonzero = b.includes(TRUE);
  if (term.op === uremOp) return Math.min(significantLength(a), divisorIsNonzero ? significantLength(b) : b.length);
  return term.op === udivOp && divisorIsNonzero ? significantLength(a) - b.lastIndexOf(TRUE) : sizeOf(term);
}

export class Abstractions implements StandIns {
  readonly operations = new Map<Term, Abstraction>();
  readonly atoms = new Map<Term, PostponedAtom>();
  /** The circuits of the stand-in signals that have one by now. */
  readonly definitions = new Map<Signal, Signal>();
  /** Whether new comparisons may be postponed. Those of a lemma are needed at once. */
  mayPostpone = true;

  constructor(
    private readonly gates: Gates,
    private readonly clausifier: Clausifier,
    private readonly tuning: Tuning,
  ) {}

  get isEmpty(): boolean {
    return this.operations.size === 0 && this.atoms.size === 0;
  }

  has(term: Term): boolean {
    return this.operations.has(term) || this.atoms.has(term);
  }

  beforeOperands(term: Term): Bits | undefined {
    const { op, args } = term;
    if (op !== eqOp && op !== uleOp && op !== sleOp) return undefined;
    if (!this.mayPostpone || this.gates.size <= this.tuning.eagerGates) return undefined;
    if (!isBitVec(args[0]) || widthOf(args[0]) < this.tuning.postponedWidth) return undefined;
    const signal = this.gates.input();
    this.atoms.set(term, { signal, tied: [false, false] });
    return [signal];
  }

  afterOperands(term: Term, operands: readonly Bits[], existing: Bits): Bits | undefined {
    const [a, b] = operands;
    const cost = circuitCosts.get(term.op)?.(a, b) ?? 0;
    if (cost <= Math.max(this.tuning.eagerCost, this.tuning.eagerRows * a.length)) return undefined;
    const { gates, clausifier } = this;
    const length = Math.max(existing.length, Math.min(sizeOf(term), resultLength(term, operands)));
    const bits = resized(withInputs(gates, existing, length), sizeOf(term));
    this.operations.set(term, new Abstraction(term, bits, existing.length, cost / a.length));
    if (term.op === mulOverflowsOp) {
      // The leading bits decide all cases but one diagonal.
      clausifier.require([leadingBitsReach(gates, a, b, a.length) ^ 1, bits[0]]);
      clausifier.require([bits[0] ^ 1, leadingBitsReach(gates, a, b, a.length - 1)]);
    }
    return bits;
  }
}
