// Turns a cycle of forbidden intervals into a lemma that does not mention the variable (Rath 2024, section 8.3).

import { Polynomial, type Valuation } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { inverse, trailingZeros } from "../../language/numbers.js";
import { type Because, type Condition, Constraint, VALID } from "../constraints/constraint.js";
import type { Normaliser } from "../constraints/normaliser.js";
import type { ConflictExplanation, ConflictPremise, ValueConflict } from "../strategies/conflict-explainer.js";
import { linearSource } from "./sources.js";
import type { ViableValues } from "./viable-values.js";

/** If the premises hold, one of the conclusions does. */
export interface Lemma {
  readonly rule: string;
  readonly premises: Because;
  readonly conclusions: readonly Condition[];
  /** The conclusions say what the premises say of the other variables, not just that their values must change. */
  readonly isExact?: boolean;
}

/** `2^zeros·x ∉ [low; high[`. */
interface Window {
  readonly zeros: number;
  readonly low: Polynomial;
  readonly high: Polynomial;
}

/** An interval on the low `bits` bits of x. Its bounds are scaled, so that those bits come first in a common width. */
interface Arc extends Window {
  readonly bits: number;
}

/** The table of section 9.2, for a coefficient that is ± a power of two. */
export function symbolicWindow(constraint: Constraint, x: Variable): Window | undefined {
  const { rhs, positive, width } = constraint;
  const lhs = constraint.comparesWithZero ? constraint.lhs.monicIn(x) : constraint.lhs;
  const [p, r] = [lhs.coefficientOf(x), rhs.coefficientOf(x)];
  if (p !== r && p !== 0n && r !== 0n) return undefined;
  const [q, s] = [lhs.without(x), rhs.without(x)];
  const bounds = [r === 0n ? s.minus(q).offset(1n) : s.scaled(-1n), p === 0n ? q.minus(s) : q.scaled(-1n)];
  const [low, high] = positive ? bounds : bounds.reverse();
  const zeros = trailingZeros(p | r);
  if ((p | r) === 1n << BigInt(zeros)) return { zeros, low, high };
  if ((p | r) !== BigInt.asUintN(width, -1n << BigInt(zeros))) return undefined;
  return { zeros, low: high.scaled(-1n).offset(1n), high: low.scaled(-1n).offset(1n) };
}

/** Explains why one variable has no viable value. */
class CycleExplainer {
  /** What is true of the other variables now, and makes the intervals cover the circle. */
  private conditions: Condition[] = [];
  /** Whether a condition fixes a whole polynomial to its value, which makes the lemma weak. */
  isPinned = false;

  constructor(
    private readonly x: Variable,
    private readonly valuation: Valuation,
    private readonly normal: Normaliser,
  ) {}

  explain(cycle: ValueConflict["cover"]): ConflictExplanation {
    const sources = [...new Set(cycle.map(({ source }) => source))];
    const eliminated = this.byEquation(sources);
    if (eliminated !== undefined) return eliminated;
    const width = Math.max(...sources.map(({ unary }) => unary.width));
    const isMixed = cycle.some(({ interval }) => interval.width !== cycle[0].interval.width);
    const arcs = cycle.map((forbidden) => this.arcOf(forbidden, width));
    const [{ interval }] = cycle;
    if (interval.low !== interval.high) this.link(arcs);
    else if (this.holds(this.normal.isZero(arcs[0].high.minus(arcs[0].low))))
      this.requireEqual(arcs[0].low, arcs[0].high);
    else this.requireInside(this.roundedUp(arcs[0], arcs[0].high), arcs[0]);
    // A strategy may have reached beyond what the symbolic bounds show.
    if (!this.conditions.every((condition) => this.holds(condition))) return this.explainByValues(sources);
    return this.lemma(isMixed ? "mixed-width-conflict" : "interval-conflict", sources);
  }

  /** The weakest lemma: the sources cannot hold with the rest of each at its present value. */
  explainByValues(sources: readonly ConflictPremise[]): ConflictExplanation {
    this.conditions = [];
    for (const source of sources) this.pin(source);
    return this.lemma("pinned-conflict", sources);
  }

  private lemma(rule: string, sources: readonly ConflictPremise[]): ConflictExplanation {
    const conclusions = this.conditions.map((condition) => this.normal.not(condition));
    const isExact =
      rule === "interval-conflict" && !this.isPinned && sources.every(({ unary }) => unary.kind !== "bits");
    return { rule, premises: sources, conclusions, isExact };
  }

  /** An equation 2^k·x + q = 0 needs 2^k to divide q, and gives the multiples of 2^k·x in another constraint. */
  private byEquation(sources: readonly ConflictPremise[]): ConflictExplanation | undefined {
    const { x, normal } = this;
    for (const source of sources) {
      const equation = source.constraint;
      if (!equation?.isEquation) continue;
      const monic = equation.lhs.monicIn(x);
      const zeros = trailingZeros(monic.coefficientOf(x));
      const divisible = zeros === 0 || normal.isZero(monic.resized(zeros));
      if (!this.holds(divisible)) return { rule: "parity-of-equation", premises: [source], conclusions: [divisible] };
      for (const other of sources) {
        if (other.constraint === undefined || other.constraint === equation) continue;
        const width = Math.max(monic.width, other.constraint.width);
        const solution = monic.widened(width);
        const unit = solution.coefficientOf(x);
        const sides = [other.constraint.lhs.widened(width), other.constraint.rhs.widened(width)];
        if (sides.some((side) => side.coefficientOf(x) % unit !== 0n)) continue;
        const [lhs, rhs] = sides.map((side) => side.plus(solution, -side.coefficientOf(x) / unit));
        const result = normal.withSides(other.constraint, lhs, rhs);
        if (!this.holds(result))
          return { rule: "substitution", premises: [source, other], conclusions: [result], isExact: true };
      }
    }
    return undefined;
  }

  /** The symbolic bounds if the strategy found just those, else its numbers with the rest of the constraint pinned. */
  private arcOf({ interval, source }: ValueConflict["cover"][number], width: number): Arc {
    const bits = interval.width;
    const window = source.constraint && symbolicWindow(source.constraint, this.x);
    if (window !== undefined && window.low.width - window.zeros === bits) {
      const unit = 1n << BigInt(window.zeros);
      const [low, high] = [window.low, window.high].map((bound) =>
        BigInt.asUintN(bits, (bound.evaluate(this.valuation) + unit - 1n) / unit),
      );
      if (interval.low === interval.high ? low === high : low === interval.low && high === interval.high) {
        return { bits, zeros: width - bits, low: window.low.widened(width), high: window.high.widened(width) };
      }
    }
    this.pin(source);
    const [low, high] = [interval.low, interval.high].map((bound) => Polynomial.constant(bits, bound).widened(width));
    return { bits, zeros: width - bits, low, high };
  }

  private pin({ constraint }: ConflictPremise): void {
    if (constraint === undefined) return;
    const { x, normal } = this;
    [constraint.lhs, constraint.rhs].forEach((side, i) => {
      const rest = side.without(x);
      if (rest.isConstant) return;
      this.isPinned = true;
      const value = Polynomial.constant(rest.width, rest.evaluate(this.valuation));
      if (side.coefficientOf(x) !== 0n) this.requireEqual(rest, value);
      // A side without x may move in the direction that makes the constraint harder.
      else
        this.conditions.push(
          (i === 0) === constraint.positive ? normal.atMost(value, rest) : normal.atMost(rest, value),
        );
    });
  }

  /** The end of each widest interval leads into the next, either directly or across a run of narrower ones. */
  private link(arcs: readonly Arc[]): void {
    const widest = Math.max(...arcs.map(({ bits }) => bits));
    const first = arcs.findIndex(({ bits }) => bits === widest);
    let from = arcs[first];
    let run: Arc[] = [];
    for (let i = 1; i <= arcs.length; i++) {
      const arc = arcs[(first + i) % arcs.length];
      if (arc.bits < widest) run.push(arc);
      else {
        this.cross(this.roundedUp(from, from.high), run, arc);
        from = arc;
        run = [];
      }
    }
  }

  private cross(start: Polynomial, run: readonly Arc[], target: Arc): void {
    const { normal } = this;
    const narrowTo = (point: Polynomial, { bits }: Arc): Polynomial => point.scaled(1n << BigInt(target.bits - bits));
    if (run.length === 0 || this.holds(normal.isBetween(start, target.low, target.high))) {
      this.requireInside(start, target);
      return;
    }
    const mark = this.conditions.length;
    if (run.every(({ bits }) => bits === run[0].bits)) {
      // The run covers the gap up to the target if the gap is less than one period, and no longer than the run.
      const entry = narrowTo(start, run[0]);
      const end = run.reduce((point, arc) => {
        this.requireInside(point, arc);
        return this.roundedUp(arc, arc.high);
      }, entry);
      const landing = this.roundedUp(target, target.low);
      const gap = landing.minus(start);
      const period = Polynomial.constant(gap.width, 1n << BigInt(target.zeros + run[0].bits));
      this.conditions.push(normal.below(gap, period), normal.atMost(narrowTo(gap, run[0]), end.minus(entry)));
      this.requireInside(landing, target);
      if (this.conditions.slice(mark).every((condition) => this.holds(condition))) return;
      this.conditions.length = mark;
    }
    // Otherwise each interval carries the point at least as far as it does now.
    const end = run.reduce((point, arc) => {
      const entry = narrowTo(point, arc);
      const reach = this.roundedUp(arc, arc.high).minus(entry);
      const distance = reach.evaluate(this.valuation);
      this.requireInside(entry, arc);
      this.conditions.push(normal.atMost(Polynomial.constant(reach.width, distance), reach));
      return point.offset(distance >> BigInt(target.bits - arc.bits));
    }, start);
    this.requireInside(end, target);
  }

  /** The first multiple of 2^zeros from a bound upwards. That is a polynomial once the bound's low bits are pinned. */
  private roundedUp({ zeros }: Arc, bound: Polynomial): Polynomial {
    if (zeros === 0) return bound;
    const padding = BigInt.asUintN(zeros, -bound.evaluate(this.valuation));
    const rounded = bound.offset(padding);
    this.conditions.push(this.normal.isZero(rounded.resized(zeros)));
    return rounded;
  }

  private requireInside(point: Polynomial, { low, high }: Arc): void {
    this.conditions.push(this.normal.isBetween(point, low, high));
  }

  private requireEqual(a: Polynomial, b: Polynomial): void {
    this.conditions.push(this.normal.isZero(a.minus(b)));
  }

  private holds(condition: Condition): boolean {
    return typeof condition === "boolean" ? condition : condition.holds(this.valuation);
  }
}

/** The lemma for a cycle. If it would pin values, the constraints may still be intervals on one odd multiple of x. */
export function explainConflict(
  { variable: x, premises, cover, valuation }: ValueConflict,
  normal: Normaliser,
  viable: ViableValues,
): ConflictExplanation {
  const explainer = new CycleExplainer(x, valuation, normal);
  if (cover.length === 0) return explainer.explainByValues(premises);
  const lemma = explainer.explain(cover);
  if (!explainer.isPinned) return lemma;
  const symbolic = premises.filter((premise): premise is Required<ConflictPremise> => premise.constraint !== undefined);
  const width = Math.max(...symbolic.map(({ constraint }) => constraint.width));
  const coefficient = symbolic[0].constraint.lhs.coefficientOf(x) || symbolic[0].constraint.rhs.coefficientOf(x);
  const scale = inverse(coefficient >> BigInt(trailingZeros(coefficient)), width);
  const rescale = (side: Polynomial): Polynomial =>
    side.plus(Polynomial.of(side.width, x), side.coefficientOf(x) * (scale - 1n));
  const rescaled = symbolic.map(({ constraint: { kind, lhs, rhs, positive } }) => {
    const constraint = new Constraint(kind, rescale(lhs), rescale(rhs), positive);
    return linearSource({ constraint, because: VALID }, x, valuation);
  });
  const cycle = viable.walk(rescaled, width, 0n).cycle;
  const retry = new CycleExplainer(x, valuation, normal);
  const second = cycle && retry.explain(cycle);
  if (second === undefined || retry.isPinned) return lemma;
  const originals = new Map<ConflictPremise, ConflictPremise>(rescaled.map((source, i) => [source, symbolic[i]]));
  // The walk may add that the upper bits of x are 0, which needs no premise.
  return { ...second, premises: second.premises?.flatMap((premise) => originals.get(premise) ?? []) };
}
