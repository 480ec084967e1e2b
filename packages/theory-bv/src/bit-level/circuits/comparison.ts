// Comparisons. An ordering is the carry chain of a subtraction, so the two share their gates.
import { FALSE, type Signal, TRUE } from "../gates/gate-graph.js";
import type { Gates } from "../gates/gates.js";
import { type Bits, repeated } from "./bits.js";

export function equal(gates: Gates, a: Bits, b: Bits): Signal {
  return gates.all(a.map((bit, i) => gates.xor(bit, b[i]) ^ 1));
}

export function unsignedAtMost(gates: Gates, a: Bits, b: Bits): Signal {
  let carry = TRUE;
  for (let i = 0; i < a.length; i++) carry = gates.majority(a[i] ^ 1, b[i], carry);
  return carry;
}

export function signedAtMost(gates: Gates, a: Bits, b: Bits): Signal {
  const top = a.length - 1;
  return gates.majority(a[top], b[top] ^ 1, unsignedAtMost(gates, a.slice(0, top), b));
}

/** For each `i` up to the width, inclusive: whether the word is at least 2^i. */
export function magnitudes(gates: Gates, bits: Bits): Signal[] {
  const reaches = repeated(FALSE, bits.length + 1);
  for (let i = bits.length - 1; i >= 0; i--) reaches[i] = gates.or(bits[i], reaches[i + 1]);
  return reaches;
}
