import { type Plugin, Random } from "@polysat/core";
import {
  type Interval,
  type IntervalStrategy,
  IntervalStrategyToken,
  interval,
  intervalContains,
  type UnaryConstraint,
} from "@polysat/theory-bv";
import { faultOf, PluginFault, requireKind, type SamplingOptions } from "./fault.js";
import { instantiate } from "./instance.js";
import { shrink } from "./shrink.js";
import {
  allCases,
  allValues,
  type IntervalCase,
  isLegal,
  printCase,
  randomConstraint,
  randomValue,
  rulesOut,
  simplerCases,
} from "./unary-constraints.js";

/** Options of `checkIntervalStrategy`. `runs` counts the cases of each width, and is 500 by default. */
export interface IntervalStrategyCheckOptions extends SamplingOptions {
  /** Further constraints to ask about, for a strategy that answers too rarely for random ones. */
  readonly constraints?: readonly UnaryConstraint[];
}

const SAMPLED_WIDTHS = [3, 4, 5, 6, 8, 33, 64, 256];
const WIDEST_ENUMERATED = 8;
const PROBES = 12;

/** The values to test: all of a narrow interval, or the ends and random members of a wide one. */
function membersOf(found: Interval, constraint: UnaryConstraint): bigint[] {
  const { width } = constraint;
  if (width <= WIDEST_ENUMERATED || constraint.kind === "slice")
    return allValues(width).filter((x) => intervalContains(found, x));
  const random = new Random(width);
  const length = BigInt.asUintN(found.width, found.high - found.low - 1n) + 1n;
  const offsets = [0n, length - 1n, ...Array.from({ length: PROBES }, () => randomValue(width, random) % length)];
  const members = offsets.map((offset) => {
    const above = random.bits(width) << BigInt(found.width);
    return BigInt.asUintN(width, above | BigInt.asUintN(found.width, found.low + offset));
  });
  const likelyViable = constraint.kind === "bits" ? [constraint.bits] : [0n, 1n];
  return members.concat(likelyViable.filter((x) => intervalContains(found, x)));
}

function judge(answer: Interval, { constraint, sample }: IntervalCase): string | undefined {
  const text = `[${answer.low}; ${answer.high}[ on ${answer.width} bits`;
  if (!Number.isInteger(answer.width) || answer.width < 1 || answer.width > constraint.width) {
    return `${text} does not fit a constraint on ${constraint.width} bits`;
  }
  const found = interval(answer.width, answer.low, answer.high);
  if (!intervalContains(found, sample)) return `${text} does not hold the sample`;
  const viable = membersOf(found, constraint).find((x) => !rulesOut(constraint, x));
  return viable === undefined ? undefined : `${text} holds ${viable}, which satisfies the constraint`;
}

function* cases({ seed = 0, runs = 500, constraints = [] }: IntervalStrategyCheckOptions): Generator<IntervalCase> {
  const random = new Random(seed);
  const ask = (constraint: UnaryConstraint): IntervalCase => ({
    constraint,
    sample: randomValue(constraint.width, random),
  });
  yield* allCases(1);
  yield* allCases(2);
  for (const width of SAMPLED_WIDTHS) for (let run = 0; run < runs; run++) yield ask(randomConstraint(width, random));
  for (const constraint of constraints) for (let run = 0; run < runs; run++) yield ask(constraint);
}

/**
 * Checks that each interval of a strategy holds its sample and no viable value, on constraints of all kinds from 1 to 256
 * bits. Throws a `PluginFault` with a shrunk call of `forbid`, or if the strategy never answers.
 */
export function checkIntervalStrategy(
  strategy: Plugin<IntervalStrategy>,
  options: IntervalStrategyCheckOptions = {},
): void {
  requireKind(strategy, IntervalStrategyToken);
  const { part } = instantiate(strategy);
  let answered = false;
  const faultIn = (question: IntervalCase): string | undefined =>
    faultOf(() => {
      const answer = isLegal(question) ? part.forbid(question.constraint, question.sample) : undefined;
      answered ||= answer !== undefined;
      return answer && judge(answer, question);
    });
  for (const question of cases(options)) {
    if (faultIn(question) === undefined) continue;
    const smallest = shrink(question, simplerCases, (candidate) => faultIn(candidate) !== undefined);
    throw new PluginFault(`the interval strategy "${strategy.name}" failed: ${faultIn(smallest)}`, printCase(smallest));
  }
  if (!answered) {
    throw new PluginFault(
      `the interval strategy "${strategy.name}" never answered; give it \`constraints\` that it handles`,
    );
  }
}
