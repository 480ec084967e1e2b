import type { Features } from "./features.js";
import type { ScheduleTuning } from "./options.js";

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

/** The claims of the built-in engines, the most promising first. */
export function allotmentsFor(features: Features, tuning: ScheduleTuning): Allotment[] {
  const usual = usualAllotments(features, tuning);
  if (!features.isSliced) return usual;
  // Slicing needs no bits, so the word-level engine gets its say before any circuit is built.
  const { slicedShare: share, slicedHeadStart, slicedWorkPerBit, slicedLongestHeadStart } = tuning;
  const burst = Math.min(slicedLongestHeadStart, slicedHeadStart + slicedWorkPerBit * features.bits);
  return [{ engine: "polysat", share, burst, setUp: 0 }, ...usual.filter(({ engine }) => engine !== "polysat")];
}

function usualAllotments(features: Features, tuning: ScheduleTuning): Allotment[] {
  const { terms, nonlinear, rounding, linear, bitwise, equations, narrow, bits } = features;
  const arithmetic = nonlinear + linear;
  const isArithmetic = arithmetic > 0 && arithmetic >= bitwise + narrow * tuning.narrowWeight;
  const isSmall = terms < tuning.smallTerms;
  const claim = (engine: string, share: number, setUpPerTerm: number, burst = 0): Allotment => {
    return { engine, share, burst, setUp: setUpPerTerm * terms };
  };
  const circuits = claim("bitblast", tuning.bitblastShare, 0);
  if (arithmetic + bitwise + equations === 0) {
    const { reserve, narrowQuerySetUp: setUp } = tuning;
    const walkShare = narrow > 0 ? tuning.narrowQueryLocalSearchShare : reserve;
    const wordShare = isSmall && narrow > 0 ? tuning.narrowQueryWordShare : reserve;
    return [
      circuits,
      claim("local-search", walkShare, tuning.narrowQueryLocalSearchSetUp),
      claim("integer", wordShare, setUp),
      claim("polysat", wordShare, setUp),
      claim("narrowing", reserve, setUp),
    ];
  }
  const isHard = isArithmetic && nonlinear > 0;
  // The more that circuits would cost before any search, the longer it pays to try without them.
  const walk = claim(
    "local-search",
    isHard && !isSmall ? tuning.localSearchNonlinearShare : tuning.localSearchShare,
    tuning.localSearchSetUp,
    Math.min(tuning.localSearchLongestHeadStart, (bits / tuning.localSearchBitsPerMillion) * MILLION),
  );
  const integers = claim(
    "integer",
    isHard ? tuning.integerNonlinearShare : tuning.integerShare,
    isArithmetic ? tuning.integerSetUp : tuning.integerBitwiseSetUp,
    Math.min(tuning.integerLongestHeadStart, tuning.integerHeadStart + (bits / tuning.integerBitsPerMillion) * MILLION),
  );
  const wordShare = isHard ? tuning.polysatNonlinearShare : tuning.polysatShare;
  const words = isSmall
    ? claim("polysat", wordShare, tuning.polysatSetUp, tuning.polysatHeadStart)
    : claim("polysat", tuning.polysatLargeShare, tuning.polysatLargeSetUp);
  const smallShare = nonlinear > 0 ? tuning.narrowingNonlinearShare : tuning.narrowingShare;
  const small = claim("narrowing", smallShare, tuning.narrowingSetUp);
  if (isSmall && nonlinear === 0) return [circuits, walk, integers, words, small];
  if (!isArithmetic) return [walk, circuits, integers, words, small];
  const isRing = rounding === 0 && nonlinear > 0 && equations > 0;
  return [walk, ...(isRing ? [words, integers] : [integers, words]), circuits, small];
}
