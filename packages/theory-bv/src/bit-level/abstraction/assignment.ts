// The two readings of a SAT model: what the search believes of each term, and what is true given the same inputs.
import type { Budget, Term, TheoryContext, Value } from "@polysat/core";
import { Evaluator } from "../../evaluation/evaluator.js";
import { isBitVec } from "../../language/index.js";
import type { Blaster } from "../blaster.js";
import type { Bits } from "../circuits/bits.js";
import { type Clausifier, NO_LITERAL } from "../gates/clausifier.js";
import type { Signal } from "../gates/gate-graph.js";
import { startingValue } from "../inputs.js";
import { isInterpreted } from "../operators.js";
import type { Abstractions } from "./abstractions.js";

const HEX = "0123456789abcdef";

export class Assignment {
  /** Every operator has its real meaning. This is the model that the theory offers. */
  readonly actual: Evaluator;
  /** Abstractions have the values of their signals. */
  readonly believed: Evaluator;

  constructor(
    private readonly context: TheoryContext,
    private readonly clausifier: Clausifier,
    blaster: Blaster,
    abstractions: Abstractions,
    private readonly budget: Budget,
  ) {
    // Only inputs are read from the solver: most gates have no variable, and one that is encoded in one direction may
    // have the wrong value.
    const input = (term: Term): Value =>
      this.read(blaster.existingBits(term), 0, isBitVec(term) ? BigInt(startingValue(term)) : false);
    this.actual = new Evaluator(budget, (term) => (isInterpreted(term) ? undefined : input(term)));
    this.believed = new Evaluator(
      budget,
      (term) => (isInterpreted(term) ? undefined : this.actual.of(term)),
      (term) => {
        const value = this.believed.meaning(term);
        if (!abstractions.has(term)) return value;
        return this.read(blaster.existingBits(term), abstractions.operations.get(term)?.exactLength ?? 0, value);
      },
    );
  }

  /** Forgets the last model. */
  reset(): void {
    this.actual.reset();
    this.believed.reset();
  }

  /** 1 or -1 for a signal with an assigned variable, else 0. */
  truth(signal: Signal): number {
    const literal = this.clausifier.existingLiteral(signal);
    return literal === NO_LITERAL ? 0 : this.context.truth(literal);
  }

  /** The value of input signals. Those below `start`, and those that no clause mentions, are as in `fallback`. */
  private read(bits: Bits, start: number, fallback: Value): Value {
    this.budget.spend(bits.length);
    if (typeof fallback === "boolean") {
      const truth = bits.length === 0 ? 0 : this.truth(bits[0]);
      return truth === 0 ? fallback : truth > 0;
    }
    let ones = "0x0";
    let known = "0x0";
    for (let low = (bits.length - 1) & ~3; low >= 0; low -= 4) {
      let onesDigit = 0;
      let knownDigit = 0;
      for (let i = Math.min(low + 3, bits.length - 1); i >= low; i--) {
        const truth = i < start ? 0 : this.truth(bits[i]);
        onesDigit = 2 * onesDigit + (truth > 0 ? 1 : 0);
        knownDigit = 2 * knownDigit + (truth & 1);
      }
      ones += HEX[onesDigit];
      if (fallback !== 0n) known += HEX[knownDigit];
    }
    return fallback === 0n ? BigInt(ones) : BigInt(ones) | ((fallback as bigint) & ~BigInt(known));
  }
}
