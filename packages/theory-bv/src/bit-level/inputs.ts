// The signals and default values of terms that the bit level does not interpret.
import type { Term } from "@polysat/core";
import { type Bits, repeated } from "./circuits/bits.js";
import { FALSE, type Signal } from "./gates/gate-graph.js";
import type { Gates } from "./gates/gates.js";
import { sizeOf } from "./operators.js";

/** Narrower words mostly serve machine arithmetic, where 0 is the easiest value. Wider ones are too dear to repair. */
const SCATTERED_WIDTHS = { least: 65, most: 1024 };
/** Enough that thousands of inputs seldom meet, and few enough that their products do not overflow. */
const SCATTERED_BITS = 24;

/**
 * The value of an input until the search changes it. Wide inputs start short and apart from each other, which satisfies
 * most disequations and range checks before they have a circuit, and keeps the arguments of functions distinct.
 */
export function startingValue(input: Term): number {
  if (sizeOf(input) < SCATTERED_WIDTHS.least || sizeOf(input) > SCATTERED_WIDTHS.most) return 0;
  return Math.imul(input.id + 1, 0x9e3779b1) >>> (32 - SCATTERED_BITS);
}

/**
 * `low`, extended to `count` bits by new inputs. They have the bits of `start` while their variables are false. The
 * highest is the oldest, so it is decided first, and a value that has to change stays small.
 */
export function withInputs(gates: Gates, low: Bits, count: number, start = 0): Signal[] {
  const bits = low.concat(repeated(FALSE, count - low.length));
  for (let i = count - 1; i >= low.length; i--) bits[i] = gates.input() ^ (i < SCATTERED_BITS ? (start >> i) & 1 : 0);
  return bits;
}
