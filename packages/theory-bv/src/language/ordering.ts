// The unsigned order, and the search for an optimum in it. Plain bisection needs one check for each bit. But optima of
// wide words tend to lie next to a constant of the query, or to have long runs of equal bits, so those come first.
import { type ObjectiveSearch, type Ordering, subterms } from "@polysat/core";
import { constantLike, ule } from "./builders.js";
import { bitLength, ones } from "./numbers.js";
import { bitVecFamily, widthOf } from "./sort.js";

/** Runs of this length are common in random bits, so only longer ones are expected to go on. */
const CHANCE_RUN = 3;

/** The interval in which the least cost lies. The cost is the value, or its complement if that is maximized. */
class Bracket {
  lower = 0n;
  private readonly flip: bigint;

  constructor(private readonly search: ObjectiveSearch) {
    this.flip = search.direction === "minimize" ? 0n : ones(widthOf(search.term));
  }

  get upper(): bigint {
    return (this.search.best as bigint) ^ this.flip;
  }

  /** The costs of the query's constants, in ascending order. */
  landmarks(): bigint[] {
    const { term, formulas } = this.search;
    const constants = subterms([term, ...formulas]).filter((it) => it.value !== undefined && it.sort === term.sort);
    return constants.map(({ value }) => (value as bigint) ^ this.flip).sort((a, b) => (a < b ? -1 : 1));
  }

  /** Whether the least cost is at most the bound. One end of the interval moves accordingly. */
  *reaches(bound: bigint): Generator<void, boolean> {
    if (bound < this.lower || bound >= this.upper) return bound >= this.upper;
    const { term } = this.search;
    const limit = constantLike(term, bound ^ this.flip);
    if (yield* this.search.attempt(this.flip === 0n ? ule(term, limit) : ule(limit, term))) return true;
    this.lower = bound + 1n;
    return false;
  }
}

function* narrowToLandmarks(bracket: Bracket): Generator<void, void> {
  const landmarks = bracket.landmarks();
  for (let from = 0, to = landmarks.length; from < to; ) {
    const middle = (from + to) >> 1;
    if (yield* bracket.reaches(landmarks[middle])) to = middle;
    else from = middle + 1;
  }
}

/** Settles the bits from the top. While the outcomes repeat, each check tries for twice as many bits as the last. */
function* settleBits(bracket: Bracket): Generator<void, void> {
  let wasReached = false;
  for (let run = 0; bracket.lower < bracket.upper; ) {
    const { lower, upper } = bracket;
    const open = Math.max(0, bitLength(lower ^ upper) - 2 ** Math.max(0, run + 1 - CHANCE_RUN));
    const isReached: boolean = yield* bracket.reaches(wasReached ? lower | ones(open) : (upper & ~ones(open)) - 1n);
    run = isReached === wasReached ? run + 1 : 1;
    wasReached = isReached;
  }
}

/** Bit-vectors as unsigned numbers. */
export const unsignedOrder: Ordering = {
  family: bitVecFamily,
  atMost: ule,
  print: String,
  *optimize(search): Generator<void, undefined> {
    const bracket = new Bracket(search);
    if (bracket.upper === 0n) return;
    yield* narrowToLandmarks(bracket);
    yield* bracket.reaches(bracket.upper - 1n);
    yield* bracket.reaches(bracket.lower);
    yield* settleBits(bracket);
  },
};
