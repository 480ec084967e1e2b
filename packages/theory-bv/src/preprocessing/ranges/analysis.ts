import { type Budget, type Census, eqOp, iteOp, notOp, substitute, subterms, type Term } from "@polysat/core";
import { extractOp, sleOp, uleOp } from "../../language/basis.js";
import { ones } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { isConstant } from "../../rewriting/shapes.js";
import { Range } from "./range.js";
import { transfer } from "./transfer.js";

/** Wider terms are not analysed, since each range would take kilobytes. */
const WIDEST = 4096;
const WORK_PER_ARGUMENT = 50;

/** An asserted formula that compares one term, or a slice of it, with a constant. */
interface Bound {
  readonly formula: Term;
  /** Bounds are applied in ascending order of these, so that one that follows from another adds nothing. */
  readonly tier: number;
  readonly slack: bigint;
  narrow(range: Range): Range;
}

function orderBound(formula: Term, { op, args }: Term, holds: boolean): Bound {
  const width = widthOf(args[0]);
  const limit = op === sleOp ? BigInt.asIntN(width, args[1].value as bigint) : (args[1].value as bigint);
  const narrow = (range: Range): Range => {
    const [least, greatest] = op === sleOp ? range.signed : [range.least, range.greatest];
    const [low, high] = holds ? [least, limit] : [limit + 1n, greatest];
    return low > high ? Range.of(width, 1n, 0n) : range.intersect(Range.wrapping(width, low, high));
  };
  // A signed bound that fixes the sign goes first, since only then is the other one an unsigned interval.
  const tier = op === uleOp ? 1 : holds === limit < 0n ? 2 : 3;
  return { formula, tier, slack: holds ? limit : -limit, narrow };
}

function sliceBound(formula: Term, slice: Term, value: bigint): Bound {
  const width = widthOf(slice.args[0]);
  const low = BigInt(slice.indices[1]);
  const bits = Range.withBits(width, value << low, ones(width) ^ ((ones(widthOf(slice)) ^ value) << low));
  return { formula, tier: 0, slack: 0n, narrow: (range) => range.intersect(bits) };
}

function exclusion(formula: Term, value: bigint): Bound {
  const narrow = (range: Range): Range => {
    const { width, least, greatest, certain, possible } = range;
    return Range.of(width, least + BigInt(least === value), greatest - BigInt(greatest === value), certain, possible);
  };
  return { formula, tier: 4, slack: value, narrow };
}

function boundOf(formula: Term): [subject: Term, bound: Bound] | undefined {
  const holds = formula.op !== notOp;
  const atom = holds ? formula : formula.args[0];
  const { op, args } = atom;
  if (op !== eqOp && op !== uleOp && op !== sleOp) return undefined;
  const [term, constant] = op === eqOp && isConstant(args[0]) ? args.toReversed() : args;
  if (!isBitVec(term) || !isConstant(constant) || isConstant(term) || !isAnalysed(term)) return undefined;
  if (op !== eqOp) return [term, orderBound(formula, atom, holds)];
  const value = constant.value as bigint;
  if (term.op === extractOp && (holds || widthOf(term) === 1)) {
    return [term.args[0], sliceBound(formula, term, holds ? value : 1n - value)];
  }
  return holds ? undefined : [term, exclusion(formula, value)];
}

/** Whether the term is a bit-vector that gets a range. */
export function isAnalysed(term: Term): boolean {
  return isBitVec(term) && widthOf(term) <= WIDEST && (term.op !== extractOp || widthOf(term.args[0]) <= WIDEST);
}

/** The ranges of the subterms of a conjunction, bottom-up from its bounds on them. */
export class RangeAnalysis {
  /** The formulas that narrowed a range, each with the term whose range it was. They must stay in the goal. */
  readonly sources = new Map<Term, Term>();
  /** Whether some range is empty. The analysis then stopped. */
  readonly isContradictory: boolean = false;
  private readonly ranges: (Range | undefined)[];
  /** For each term with sources, the range that it has without them. */
  private readonly unbounded = new Map<Term, Range>();
  private readonly full = new Map<number, Range>();

  /** With `roots`, only their subterms get ranges. */
  constructor(
    private readonly census: Census,
    budget: Budget,
    roots?: readonly Term[],
  ) {
    this.ranges = new Array<Range | undefined>(census.terms.length).fill(undefined);
    const bounds = new Map<Term, Bound[]>();
    for (const [subject, bound] of census.formulas.map(boundOf).filter((entry) => entry !== undefined)) {
      if (bounds.get(subject)?.push(bound) === undefined) bounds.set(subject, [bound]);
    }
    for (const term of roots === undefined ? census.terms : subterms(roots)) {
      let range = isAnalysed(term) ? this.forward(term, budget) : undefined;
      const own = bounds.get(term);
      if (own !== undefined) range = this.bounded(term, range ?? this.fullRange(term), own);
      this.ranges[census.position(term)] = range;
      this.isContradictory = range?.isEmpty ?? false;
      if (this.isContradictory) break;
    }
  }

  /** The range of a subterm in all solutions. */
  readonly rangeOf = (term: Term): Range => this.knownRange(term) ?? this.fullRange(term);

  /** The range that follows from the term's arguments alone. Only this may simplify the term inside its own bounds. */
  rangeFromArguments(term: Term): Range {
    return this.unbounded.get(term) ?? this.rangeOf(term);
  }

  /** Whether anything is known about the term. */
  readonly isInformed = (term: Term): boolean => this.knownRange(term) !== undefined;

  private knownRange(term: Term): Range | undefined {
    return this.ranges[this.census.position(term)];
  }

  private fullRange(term: Term): Range {
    const width = widthOf(term);
    const range = this.full.get(width) ?? Range.of(width, 0n, ones(width));
    this.full.set(width, range);
    return range;
  }

  private forward(term: Term, budget: Budget): Range | undefined {
    if (isConstant(term)) return Range.exactly(widthOf(term), term.value as bigint);
    if (term.op === iteOp ? !term.args.slice(1).every(this.isInformed) : !term.args.some(this.isInformed)) {
      return undefined;
    }
    budget.spend(term.args.length * (WORK_PER_ARGUMENT + widthOf(term) / 8));
    const range = transfer(term, this.rangeOf);
    return range?.equals(this.fullRange(term)) ? undefined : range;
  }

  private bounded(term: Term, start: Range, bounds: Bound[]): Range {
    this.unbounded.set(term, start);
    let range = start;
    for (const bound of bounds.sort((a, b) => a.tier - b.tier || (a.slack < b.slack ? -1 : 1))) {
      const narrowed = bound.narrow(range);
      if (narrowed.isEmpty) return narrowed;
      if (narrowed.equals(range)) continue;
      this.sources.set(bound.formula, term);
      range = narrowed;
    }
    return range;
  }

  /**
   * Replaces subterms bottom-up by what `rule` makes of them, which may rely on the ranges of their arguments. The
   * sources keep saying what they said, so by induction on terms the result is equivalent.
   */
  simplify(rule: (term: Term) => Term | undefined): readonly Term[] {
    const { census } = this;
    const images = census.replace(rule);
    if (images === census.formulas) return images;
    return census.formulas.map((formula, i) => {
      const subject = this.sources.get(formula);
      return subject === undefined ? images[i] : substitute(formula, new Map([[subject, census.image(subject)]]));
    });
  }
}
