// At 256 bits, an interval of a million values is no angle at all, and neither is the gap that decides a query.

/** The share of the circle that a short stretch gets, before the shares are brought back to a sum of 1. */
const LEAST_SHARE = 1 / 11;
const PRECISION = 1n << 32n;

/**
 * Places numbers on a circle, in turns clockwise from 0. If `enlarge`, the order of the points is kept, but no stretch
 * between two neighbours is too short to see. Only 0 and the given points can be looked up.
 */
export function circleScale(width: number, points: readonly bigint[], enlarge: boolean): (point: bigint) => number {
  const modulus = 1n << BigInt(width);
  const stops = [0n, ...points]
    .sort((a, b) => Number(a > b) - Number(a < b))
    .filter((stop, i, all) => stop !== all[i - 1]);
  const least = enlarge ? Math.min(LEAST_SHARE, 2 / stops.length) : 0;
  const starts = [0];
  for (const [i, stop] of stops.entries()) {
    const share = Number((((stops[i + 1] ?? modulus) - stop) * PRECISION) / modulus) / Number(PRECISION);
    starts.push(starts[i] + Math.max(share, least));
  }
  return (point) => starts[stops.indexOf(point)] / starts[stops.length];
}
