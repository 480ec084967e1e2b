// Two sets of sparse solutions can make a walk alternate between them for very long. Under x = m·t + c one of them
// becomes a single interval on t, and the walk needs one exact step for the other.

import type { Range } from "../../domain/range.js";
import { bitLength, inverse, min, trailingZeros } from "../../language/numbers.js";
import { intervalsOf, lengthOf, mirrored, rangeOutside } from "../intervals/interval.js";
import { multipleWithin, windowOf } from "../intervals/window.js";
import type { Source } from "./viable-values.js";

/** `x = factor·t + offset`, and the constraints on t that follow from those on x. */
export interface Substitution {
  readonly factor: bigint;
  readonly offset: bigint;
  readonly sources: readonly Source[];
}

/** For each multiple a·x with several windows, one source that holds their common part. */
function mergedWindows(sources: readonly Source[]): Source[] {
  const groups = new Map<string, { factor: bigint; allowed: Range; members: Source[] }>();
  for (const source of sources) {
    const window = windowOf(source.unary);
    if (window === undefined || window.forbidden.low === window.forbidden.high) continue;
    const negated = BigInt.asUintN(source.unary.width, -window.factor);
    const factor = min(window.factor, negated);
    const allowed = rangeOutside(factor === window.factor ? window.forbidden : mirrored(window.forbidden));
    const key = `${allowed.width} ${factor.toString(32)}`;
    const group = groups.get(key) ?? { factor, allowed, members: [] };
    const common = group.allowed.intersect(allowed);
    groups.set(key, { factor, allowed: common.isEmpty ? allowed : common, members: [...group.members, source] });
  }
  return [...groups.values()]
    .filter(({ members }) => members.length > 1)
    .map(({ factor, allowed, members }) => ({
      unary: multipleWithin(factor, intervalsOf(allowed)[0]),
      because: members.map(({ because }) => because),
    }));
}

/** Merges windows, takes in the fixed low bits of x, and divides by the coefficient of the tightest window. */
export function changeOfVariable(given: readonly Source[], width: number): Substitution | undefined {
  const sources = [...mergedWindows(given), ...given];
  let [step, offset, coefficient, freedom] = [1n, 0n, 1n, Number.POSITIVE_INFINITY];
  for (const { unary } of sources) {
    if (unary.kind === "bits" && (unary.mask & (unary.mask + 1n)) === 0n && unary.mask >= step) {
      [step, offset] = [unary.mask + 1n, unary.bits];
    }
    const window = windowOf(unary);
    if (window === undefined) continue;
    const share = bitLength((1n << BigInt(unary.width)) - lengthOf(window.forbidden)) - unary.width;
    if (share < freedom) [coefficient, freedom] = [window.factor, share];
  }
  const factor = step * inverse(coefficient >> BigInt(trailingZeros(coefficient)), width);
  if (factor === 1n && sources.length === given.length) return undefined;
  const changed = sources.flatMap((source): Source[] => {
    const { unary } = source;
    if (unary.kind !== "inequality" || unary.width > width) return [];
    const [p, q, r, s] = [
      unary.p * factor,
      unary.q + unary.p * offset,
      unary.r * factor,
      unary.s + unary.r * offset,
    ].map((value) => BigInt.asUintN(unary.width, value));
    return [{ ...source, unary: { ...unary, p, q, r, s } }];
  });
  return { factor, offset, sources: changed };
}
