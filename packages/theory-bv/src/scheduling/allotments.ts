import type { Features } from "./features.js";

/** An engine's claim on a check. Its work may reach `share` of the schedule's clock, and `burst` more at the start. */
export interface Allotment {
  readonly engine: string;
  readonly share: number;
  /** Word-level methods tend to succeed soon or never, so they get a head start rather than a large share. */
  readonly burst: number;
  /** What its first turn costs before any search. It waits until it has been allotted that much. */
  readonly setUp: number;
}

const MILLION = 1e6;
/** So little that the engine runs only once the others have given up, or have failed for long. */
const RESERVE = 0.002;

/** The claims of the built-in engines, the most promising first. */
export function allotmentsFor(features: Features): Allotment[] {
  const { terms, nonlinear, rounding, linear, bitwise, equations, narrow, bits } = features;
  const arithmetic = nonlinear + linear;
  const wide = arithmetic + bitwise + equations;
  const isArithmetic = arithmetic > 0 && arithmetic >= bitwise + narrow / 4;
  const isSmall = terms < 400;
  const claim = (engine: string, share: number, burst: number, setUpPerTerm: number): Allotment => {
    return { engine, share, burst: burst * MILLION, setUp: setUpPerTerm * terms };
  };
  const circuits = claim("bitblast", 1, 0, 0);
  if (wide === 0) {
    const walk = claim("local-search", narrow > 0 ? 0.03 : RESERVE, 0, 500);
    const share = isSmall && narrow > 0 ? 0.1 : RESERVE;
    return [
      circuits,
      walk,
      claim("integer", share, 0, 2000),
      claim("polysat", share, 0, 2000),
      claim("narrowing", RESERVE, 0, 2000),
    ];
  }
  const hardForCircuits = isArithmetic && nonlinear > 0;
  // The more that circuits would cost before any search, the longer it pays to try without them.
  const walk = claim("local-search", hardForCircuits && !isSmall ? 0.25 : 0.04, Math.min(8, bits / 30_000), 200);
  // A unit of work in the integer-level and word-level engines takes several times as long as one in the others.
  const integers = claim(
    "integer",
    hardForCircuits ? 0.3 : 0.04,
    Math.min(5, 0.6 + bits / 100_000),
    isArithmetic ? 1000 : 3000,
  );
  const words = isSmall ? claim("polysat", hardForCircuits ? 0.15 : 0.03, 0.5, 1000) : claim("polysat", 0.01, 0, 4000);
  const small = claim("narrowing", nonlinear > 0 ? 0.1 : 0.02, 0, 4000);
  if (isSmall && nonlinear === 0) return [circuits, walk, integers, words, small];
  if (!isArithmetic) return [walk, circuits, integers, words, small];
  const isRing = rounding === 0 && nonlinear > 0 && equations > 0;
  return [walk, ...(isRing ? [words, integers] : [integers, words]), circuits, small];
}
