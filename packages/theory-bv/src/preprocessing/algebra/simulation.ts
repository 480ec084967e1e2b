import { andOp, type Budget, eqOp, iteOp, notOp, Random, type Term, type Value } from "@polysat/core";
import { Evaluator } from "../../evaluation/evaluator.js";
import * as ops from "../../language/basis.js";
import { isBitVec, widthOf } from "../../language/sort.js";

/** Wider terms are not simulated. */
export const WIDEST_SIMULATED = 4096;

const DISCARDED_BITS = 32;
const WORK_PER_VALUE = 25;

const ALGEBRAIC = new Set([
  ...[ops.addOp, ops.mulOp, ops.uremOp, ops.shlOp, ops.bitAndOp, ops.bitOrOp, ops.bitXorOp, ops.bitNotOp],
  ...[ops.concatOp, ops.extractOp, ops.signExtendOp],
]);

/** Whether the algebra knows the top operator of a bit-vector term, which is not an if-then-else. */
export function isAlgebraic(term: Term): boolean {
  return ALGEBRAIC.has(term.op);
}

/**
 * Values of terms at a random point, to tell cheaply which identities are not worth trying to prove. Whatever the
 * algebra treats as opaque gets a random value of its own, so that a shift or a quotient is not nearly always 0.
 */
export class Simulation {
  private readonly values: Evaluator;
  private readonly powers = new Map<Term, bigint>();
  private readonly sequences = new Map<number, { state: bigint; readonly factor: bigint }>();
  private readonly random: Random;

  constructor(
    seed: number,
    /** Whether if-then-else and the connectives have their meaning. Two different choices then often agree. */
    private readonly followsChoices: boolean,
    private readonly budget: Budget,
  ) {
    this.random = new Random(seed);
    this.values = new Evaluator(budget, this.randomValue, this.algebraicValue);
  }

  /** The value of a bit-vector term. */
  valueOf(root: Term): bigint {
    return this.values.of(root) as bigint;
  }

  private readonly randomValue = (term: Term): Value | undefined => {
    if (this.isInterpreted(term)) return undefined;
    const width = isBitVec(term) ? Math.min(widthOf(term), WIDEST_SIMULATED) : 0;
    this.budget.spend(WORK_PER_VALUE + width);
    return width > 0 ? this.randomWord(width) : this.random.chance(0.5);
  };

  /** The high part of a linear congruential sequence: one multiplication, however wide the word. */
  private randomWord(width: number): bigint {
    const size = width + DISCARDED_BITS;
    const sequence = this.sequences.get(width) ?? {
      state: this.random.bits(size) | 1n,
      factor: (this.random.bits(size) << 3n) | 5n,
    };
    this.sequences.set(width, sequence);
    sequence.state = BigInt.asUintN(size, sequence.state * sequence.factor);
    return sequence.state >> BigInt(DISCARDED_BITS);
  }

  private isInterpreted(term: Term): boolean {
    const { op, args } = term;
    if (isAlgebraic(term)) return Math.max(widthOf(term), widthOf(args[0])) <= WIDEST_SIMULATED;
    if (!this.followsChoices) return false;
    if (op === eqOp) return args[0].sort === term.sort || (isBitVec(args[0]) && widthOf(args[0]) === 1);
    return op === iteOp || op === notOp || op === andOp;
  }

  /** A left shift is a product with a random power, and a remainder is what a random quotient leaves. */
  private readonly algebraicValue = (term: Term): Value => {
    const { op, args } = term;
    if (op !== ops.shlOp && op !== ops.uremOp) return this.values.meaning(term);
    this.budget.spend(2 * WORK_PER_VALUE + widthOf(term) / 8);
    const [a, b] = args.map((arg) => this.valueOf(arg));
    if (op === ops.shlOp && !this.powers.has(args[1])) this.powers.set(args[1], this.randomWord(widthOf(term)));
    const value =
      op === ops.shlOp
        ? a * (this.powers.get(args[1]) as bigint)
        : a - b * this.valueOf(term.table.apply(ops.udivOp, args));
    return BigInt.asUintN(widthOf(term), value);
  };
}
