// Barrel shifters. Only the low bits of the amount get a stage; any higher one clears the whole word.
import type { Steps } from "@polysat/core";
import { FALSE, type Signal } from "../gates/gate-graph.js";
import type { Gates } from "../gates/gates.js";
import type { Bits } from "./bits.js";

/** Shifts towards the least significant bit, bringing in `fill`. */
export function* shiftRight(gates: Gates, bits: Bits, amount: Bits, fill: Signal): Steps<Signal[]> {
  const stages = Math.min(amount.length, 32 - Math.clz32(bits.length - 1));
  const result = bits.slice();
  for (let stage = 0; stage < stages; stage++) {
    const distance = 1 << stage;
    gates.budget.spend(result.length);
    for (let i = 0; i < result.length; i++) {
      result[i] = gates.ite(amount[stage], i + distance < result.length ? result[i + distance] : fill, result[i]);
    }
    if (gates.budget.isBreakDue()) yield;
  }
  const tooFar = gates.any(amount.slice(stages));
  return result.map((bit) => gates.ite(tooFar, fill, bit));
}

/** Shifts towards the most significant bit. The word may be shorter than the amount. */
export function* shiftLeft(gates: Gates, bits: Bits, amount: Bits): Steps<Signal[]> {
  return (yield* shiftRight(gates, bits.slice().reverse(), amount, FALSE)).reverse();
}
