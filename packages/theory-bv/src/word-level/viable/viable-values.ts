// The search for a viable value (Rath 2024, algorithm 8.1): walk round the number circle, jumping over forbidden
// intervals, until a value violates nothing or the walk closes a cycle.
import { type Budget, type Injector, InternalError, type Named, ServicesToken, type Statistics } from "@polysat/core";
import { bitLength, trailingZeros } from "../../language/numbers.js";
import { type Because, VALID } from "../constraints/constraint.js";
import { departures } from "../departures.js";
import { encloses, type Interval, interval, intervalContains } from "../intervals/interval.js";
import { type IntervalStrategy, IntervalStrategyToken, type UnaryConstraint, violates } from "../intervals/strategy.js";
import { multipleWithin } from "../intervals/window.js";
import { viableOptions } from "../options.js";
import type { ConflictPremise } from "../strategies/conflict-explainer.js";
import { changeOfVariable } from "./change-of-variable.js";

/** A constraint on the variable, and where it comes from. */
export interface Source extends ConflictPremise {
  readonly because: Because;
}

/** A forbidden interval, with its origin. */
export interface Forbidden {
  readonly interval: Interval;
  readonly source: Source;
  readonly strategy: string;
}

/** One jump of the walk. */
export interface Jump {
  readonly candidate: bigint;
  readonly over: Forbidden;
}

/** A viable value, a cycle of intervals that cover the circle, or neither if the walk was too long. */
export interface Walk {
  readonly jumps: readonly Jump[];
  readonly value?: bigint;
  readonly cycle?: readonly Forbidden[];
  /** In place of a cycle: sources that no value meets, as a change of variable has shown. */
  readonly clash?: readonly Source[];
}

/** The sources that depend on the same number of low bits, and the intervals found for them. */
interface Layer {
  readonly width: number;
  readonly sources: Source[];
  known: Forbidden[];
}

const WORK_PER_SOURCE = 100;
const WORK_PER_TEST = 15;
const WORK_PER_INTERVAL = 150;

/** How many low bits of x the constraint depends on. */
function bitsUsed(unary: UnaryConstraint): number {
  if (unary.kind === "bits") return bitLength(unary.mask);
  if (unary.kind === "slice" || unary.kind === "polynomial") return unary.width;
  return Math.max(1, unary.width - trailingZeros(unary.p | unary.r | (1n << BigInt(unary.width))));
}

/** Narrowest first. A layer wider than the variable also says that its upper bits are 0. */
function layersOf(sources: readonly Source[], variableWidth: number): Layer[] {
  const layers = new Map<number, Layer>();
  for (const source of sources) {
    const width = bitsUsed(source.unary);
    const layer = layers.get(width) ?? { width, sources: [], known: [] };
    if (layer.sources.length === 0 && width > variableWidth) {
      layer.sources.push({
        unary: multipleWithin(1n, interval(width, 0n, 1n << BigInt(variableWidth))),
        because: VALID,
      });
    }
    layer.sources.push(source);
    layers.set(width, layer);
  }
  return [...layers.values()].sort((a, b) => a.width - b.width);
}

/** The cycle without the intervals that their neighbours make unnecessary. */
function pruned(cycle: readonly Forbidden[]): Forbidden[] {
  const kept = [...cycle];
  for (let i = 0, idle = 0; kept.length > 2 && idle < kept.length; i = (i + 1) % kept.length, idle++) {
    const [before, own, after] = [-1, 0, 1].map((step) => kept[(i + step + kept.length) % kept.length].interval);
    if (before.width !== after.width || own.width > before.width || !intervalContains(after, before.high)) continue;
    kept.splice(i--, 1);
    idle = -1;
  }
  return kept;
}

/** The cycle that the last jump closes: its interval was met before, and no wider one since. */
function closedCycle(jumps: readonly Jump[]): Forbidden[] | undefined {
  const { over } = jumps[jumps.length - 1];
  if (over.interval.low === over.interval.high) return [over];
  for (let i = jumps.length - 2; i >= 0 && jumps[i].over.interval.width <= over.interval.width; i--) {
    if (jumps[i].over === over) return pruned(jumps.slice(i, -1).map((jump) => jump.over));
  }
  return undefined;
}

/** Runs viable-value queries with a list of interval strategies. */
export class ViableValues {
  constructor(
    private readonly strategies: readonly Named<IntervalStrategy>[],
    private readonly budget: Budget,
    private readonly statistics: Statistics,
    private readonly walkWork = viableOptions.walkWork.default,
    private readonly changesVariable = true,
  ) {}

  /** With the strategies and options of an engine. */
  static of(injector: Injector): ViableValues {
    const { budget, statistics, options } = injector.get(ServicesToken);
    const strategies = injector.all(IntervalStrategyToken);
    return new ViableValues(
      strategies,
      budget,
      statistics,
      options.get(viableOptions.walkWork),
      options.get(departures.exactIntervals),
    );
  }

  /**
   * A value that violates no source: the first from `start` upwards, wrapping round, unless solutions are very sparse.
   */
  find(sources: readonly Source[], width: number, start: bigint): Walk {
    const walk = this.walk(sources, width, start);
    const isOpen = walk.value === undefined && walk.cycle === undefined;
    const change = isOpen && this.changesVariable ? changeOfVariable(sources, width) : undefined;
    if (change === undefined) return walk;
    this.statistics.count("polysat.changes-of-variable");
    const { value, cycle } = this.walk(change.sources, width, 0n);
    if (cycle !== undefined) return { jumps: walk.jumps, clash: sources };
    return value === undefined ? walk : this.walk(sources, width, change.factor * value + change.offset);
  }

  /** Algorithm 8.1 itself. */
  walk(sources: readonly Source[], width: number, start: bigint): Walk {
    const layers = layersOf(sources, width);
    const circle = Math.max(width, layers.at(-1)?.width ?? 0);
    const jumps: Jump[] = [];
    const end = this.budget.spent + (this.walkWork + WORK_PER_SOURCE * sources.length ** 2) * (1 + (circle >> 7));
    for (let candidate = BigInt.asUintN(width, start); this.budget.spent < end || jumps.length < 3 * sources.length; ) {
      this.budget.spend(WORK_PER_TEST * (2 + sources.length) * (1 + (circle >> 9)) ** 1.5);
      const over = this.obstacle(layers, candidate);
      if (over === undefined) return { jumps, value: candidate };
      jumps.push({ candidate, over });
      const cycle = closedCycle(jumps);
      if (cycle !== undefined) return { jumps, cycle };
      const { width: bits, high } = over.interval;
      candidate = BigInt.asUintN(circle, candidate + BigInt.asUintN(bits, high - candidate));
    }
    return { jumps };
  }

  private obstacle(layers: readonly Layer[], candidate: bigint): Forbidden | undefined {
    for (const layer of layers) {
      this.budget.spend(WORK_PER_TEST * layer.known.length);
      const known = layer.known.find((forbidden) => intervalContains(forbidden.interval, candidate));
      if (known !== undefined) return known;
      for (const source of layer.sources) {
        const found = this.forbid(source, candidate);
        if (found === undefined) continue;
        const isContained = ({ interval: old }: Forbidden): boolean =>
          old.width === found.interval.width && encloses(found.interval, old);
        layer.known = [...layer.known.filter((old) => !isContained(old)), found];
        return found;
      }
    }
    return undefined;
  }

  private forbid(source: Source, candidate: bigint): Forbidden | undefined {
    const { unary } = source;
    const sample = BigInt.asUintN(unary.width, candidate);
    if (unary.kind !== "slice" && !violates(unary, sample)) return undefined;
    const isSimple = unary.kind === "bits" || ("p" in unary && bitLength(unary.p | unary.r) < 16);
    this.budget.spend(WORK_PER_INTERVAL + (isSimple ? 0 : (unary.kind === "polynomial" ? 300 : 10) * unary.width));
    for (const { name, part } of this.strategies) {
      const found = part.forbid(unary, sample);
      if (found === undefined) continue;
      const fits = Number.isInteger(found.width) && found.width >= 1 && found.width <= unary.width;
      const reduced = fits ? interval(found.width, found.low, found.high) : undefined;
      if (reduced === undefined || !intervalContains(reduced, sample)) {
        const text = `[${found.low}; ${found.high}[ on ${found.width} bits`;
        throw new InternalError(
          `the interval strategy "${name}" gave ${text} for the ${unary.width}-bit sample ${sample}`,
        );
      }
      this.statistics.count(`strategy.${name}`);
      return { interval: reduced, source, strategy: name };
    }
    if (unary.kind === "slice") return undefined;
    return { interval: interval(bitsUsed(unary), sample, sample + 1n), source, strategy: "single-value" };
  }
}
