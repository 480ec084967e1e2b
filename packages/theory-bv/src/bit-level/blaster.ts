// Translates terms to gates on demand. A term gets only as many low bits as have been asked of it, so that a test of
// the low byte of a wide product costs a narrow multiplier.
import { runToEnd, type Steps, type Term } from "@polysat/core";
import { extractOp } from "../language/index.js";
import { type Bits, constantBits } from "./circuits/bits.js";
import type { Signal } from "./gates/gate-graph.js";
import type { Gates } from "./gates/gates.js";
import { startingValue, withInputs } from "./inputs.js";
import { circuitOf, type Demand, encodingOf, isInterpreted, sizeOf } from "./operators.js";

const WORK_PER_TERM = 50;
const NO_BITS: Bits = [];

/** May give a term signals of its own choice, for the whole width, in place of its circuit. */
export interface StandIns {
  /** Asked before the term's operands are built. */
  beforeOperands(term: Term): Bits | undefined;
  /** Asked with the operands. The result must begin with the `existing` bits. */
  afterOperands(term: Term, operands: readonly Bits[], existing: Bits): Bits | undefined;
}

/** The signals of terms in one gate graph. */
export class Blaster {
  private readonly words = new Map<Term, Bits>();

  constructor(
    private readonly gates: Gates,
    private readonly standIns?: StandIns,
  ) {}

  /** The low bits that the term has so far. */
  existingBits(term: Term): Bits {
    return this.words.get(term) ?? NO_BITS;
  }

  /** The signal of a formula. */
  signal(formula: Term): Signal {
    return this.bits(formula)[0];
  }

  /** The low `count` bits of a term. */
  bits(root: Term, count: number = sizeOf(root)): Bits {
    return this.existingBits(root).length >= count ? this.prefix(root, count) : runToEnd(this.bitsSteps(root, count));
  }

  /** `bits`, with breaks. */
  *bitsSteps(root: Term, count: number = sizeOf(root)): Steps<Bits> {
    const stack: Demand[] = [[root, count]];
    while (stack.length > 0) {
      const height = stack.length;
      const [term, wanted] = stack[height - 1];
      const built = this.existingBits(term).length;
      const standIn = built === 0 ? this.standIns?.beforeOperands(term) : undefined;
      if (standIn !== undefined) this.words.set(term, standIn);
      else if (built < wanted) {
        // Growing by doubling keeps bit-by-bit demands linear.
        const goal = Math.min(sizeOf(term), Math.max(wanted, 2 * built));
        const operands = operandsOf(term, goal);
        for (let i = operands.length - 1; i >= 0; i--) {
          if (this.existingBits(operands[i][0]).length < operands[i][1]) stack.push(operands[i]);
        }
        if (stack.length > height) continue;
        const bitsRead = operands.reduce((sum, [, length]) => sum + Math.min(length, goal), 0);
        this.gates.budget.spend(WORK_PER_TERM + goal + bitsRead);
        const hasGates = term.op !== extractOp && isInterpreted(term);
        this.words.set(term, hasGates ? yield* this.build(term, goal, operands) : this.wire(term, goal, operands));
        if (this.gates.budget.isBreakDue()) yield;
      }
      stack.pop();
    }
    return this.prefix(root, count);
  }

  /** The real circuit of an operation that has a stand-in. */
  *circuit(term: Term): Steps<Bits> {
    const count = sizeOf(term);
    const operands: Bits[] = [];
    for (const [operand, length] of operandsOf(term, count)) operands.push(yield* this.bitsSteps(operand, length));
    return yield* circuitOf(this.gates, operands, term, count);
  }

  private prefix(term: Term, count: number): Bits {
    const bits = this.existingBits(term);
    return bits.length === count ? bits : bits.slice(0, count);
  }

  /** The bits of a term that needs no gates. */
  private wire(term: Term, count: number, operands: readonly Demand[]): Bits {
    if (term.value !== undefined) return constantBits(BigInt(term.value as bigint | boolean), count);
    if (term.op === extractOp) return this.existingBits(term.args[0]).slice(term.indices[1], operands[0][1]);
    return withInputs(this.gates, this.existingBits(term), count, startingValue(term));
  }

  private *build(term: Term, count: number, operands: readonly Demand[]): Steps<Bits> {
    const words = operands.map(([operand, length]) => this.prefix(operand, length));
    const standIn = this.standIns?.afterOperands(term, words, this.existingBits(term));
    return standIn ?? (yield* circuitOf(this.gates, words, term, count));
  }
}

function operandsOf(term: Term, count: number): Demand[] {
  if (term.op === extractOp) return [[term.args[0], term.indices[1] + count]];
  return isInterpreted(term) ? encodingOf(term).operands(term, count) : [];
}
