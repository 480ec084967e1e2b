// Whether a product or quotient reaches 2^k, from a circuit linear in the width. It covers every way to divide the
// length between the operands, where a circuit for short operands covers one and the search escapes to the next.
import { mulOp, udivOp } from "../../language/index.js";
import { bitLength } from "../../language/numbers.js";
import { resized } from "../circuits/bits.js";
import { magnitudes, unsignedAtMost } from "../circuits/comparison.js";
import { leadingBitsReach } from "../circuits/multiplication.js";
import type { Signal } from "../gates/gate-graph.js";
import type { Workspace } from "../workspace.js";
import type { Abstraction } from "./abstractions.js";

/** A valid clause that the model violates, if the believed result is too long or too short for its operands. */
export function magnitudeClause(
  { gates, blaster, assignment }: Workspace,
  { term, bits }: Abstraction,
): Signal[] | undefined {
  if (term.op !== mulOp && term.op !== udivOp) return undefined;
  const [a, b] = term.args.map((arg) => blaster.bits(arg));
  const [p, q, result] = [...term.args, term].map((part) => assignment.believed.of(part) as bigint);
  const width = bits.length;
  const length = bitLength(result);
  const reaches = (k: number): Signal => magnitudes(gates, bits)[k];

  if (term.op === udivOp) {
    const divisorFits = (k: number): Signal => unsignedAtMost(gates, b, resized(a.slice(k), width));
    if (length > 0 && q > p >> BigInt(length - 1)) return [reaches(length - 1) ^ 1, divisorFits(length - 1)];
    return length < width && q <= p >> BigInt(length) ? [reaches(length), divisorFits(length) ^ 1] : undefined;
  }

  // With leading bits i and j, the product lies in [2^(i+j), 2^(i+j+2)).
  const leading = (k: number): Signal => leadingBitsReach(gates, a, b, k);
  const position = bitLength(p) + bitLength(q) - 2;
  if (p === 0n || q === 0n) return undefined;
  if (length > position + 2) return [reaches(length - 1) ^ 1, leading(length - 2)];
  if (length <= position && position < width - 1) return [reaches(length), leading(length) ^ 1, leading(width - 1)];
  return undefined;
}
