import {
  type Budget,
  type Census,
  eqOp,
  iteOp,
  notOp,
  type Services,
  type Steps,
  substitute,
  subterms,
  type Term,
} from "@polysat/core";
import { backward, operandOfAtom } from "../../domain/backward.js";
import { forward } from "../../domain/forward.js";
import { Range } from "../../domain/range.js";
import { basisOperators, extractOp, sleOp, uleOp } from "../../language/basis.js";
import { constantValue } from "../../language/builders.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { isConstant } from "../../rewriting/shapes.js";
import { rangeOptions } from "../options.js";

const WORK_PER_ARGUMENT = 50;

/** An asserted formula that compares its subject, or a slice of it, with a constant. */
interface Bound {
  readonly formula: Term;
  readonly subject: Term;
  readonly atom: Term;
  readonly constant: bigint;
  /** Bounds are applied in ascending order of these, so that one that follows from another adds nothing. */
  readonly rank: number;
  readonly slack: bigint;
}

const [SLICE, UNSIGNED, SIGNED, EXCLUSION] = [0, 1, 2, 3];

function boundOf(formula: Term): Bound | undefined {
  const holds = formula.op !== notOp;
  const atom = holds ? formula : formula.args[0];
  const { op, args } = atom;
  if (op !== eqOp && op !== uleOp && op !== sleOp) return undefined;
  const position = op === eqOp && isConstant(args[0]) ? 1 : 0;
  const term = args[position];
  const constant = constantValue(args[1 - position]);
  if (constant === undefined || isConstant(term) || !isBitVec(term)) return undefined;
  if (op !== eqOp) {
    const limit = op === sleOp ? BigInt.asIntN(widthOf(term), constant) : constant;
    const rank = op === sleOp ? SIGNED : UNSIGNED;
    return { formula, subject: term, atom, constant, rank, slack: holds ? limit : -limit };
  }
  if (term.op === extractOp && (holds || widthOf(term) === 1)) {
    return { formula, subject: term.args[0], atom, constant, rank: SLICE, slack: 0n };
  }
  return holds ? undefined : { formula, subject: term, atom, constant, rank: EXCLUSION, slack: constant };
}

/** The values that a bound leaves its subject, or undefined if they add nothing of use to its range. */
function news({ formula, atom, constant, rank }: Bound, range: Range): Range | undefined {
  // A value that is missing from the middle simplifies next to nothing, and would inform all terms above.
  if (rank === EXCLUSION && !range.spans.some(({ first, last }) => constant === first || constant === last)) {
    return undefined;
  }
  const term = atom.args[isConstant(atom.args[0]) ? 1 : 0];
  const values = operandOfAtom(atom, formula === atom, 0, Range.exactly(widthOf(term), constant));
  const allowed = rank === SLICE ? backward(term, values, [Range.full(range.width)], 0) : values;
  return range.isWithin(allowed) ? undefined : allowed;
}

/** The ranges of the subterms of a conjunction, bottom-up from its bounds on them. */
export class RangeAnalysis {
  /** The formulas that narrowed a range, each with the term whose range it was. They must stay in the goal. */
  readonly sources = new Map<Term, Term>();
  /** Whether some range is empty. The analysis then stopped. */
  isContradictory = false;
  private readonly ranges: (Range | undefined)[];
  /** For each term with sources, the range that it has without them. */
  private readonly unbounded = new Map<Term, Range>();
  private readonly widest: number;
  private readonly full = new Map<number, Range>();

  /** With `roots`, only their subterms get ranges. */
  static *of(
    census: Census,
    services: Pick<Services, "budget" | "options">,
    roots?: readonly Term[],
  ): Steps<RangeAnalysis> {
    const analysis = new RangeAnalysis(census, services.options);
    yield* analysis.analyse(roots, services.budget);
    return analysis;
  }

  private constructor(
    private readonly census: Census,
    options: Services["options"],
  ) {
    this.widest = options.get(rangeOptions.widest);
    this.ranges = new Array<Range | undefined>(census.terms.length).fill(undefined);
  }

  private *analyse(roots: readonly Term[] | undefined, budget: Budget): Steps {
    const { census } = this;
    const bounds = new Map<Term, Bound[]>();
    for (const formula of census.formulas) {
      budget.spend(WORK_PER_ARGUMENT);
      if (budget.isBreakDue()) yield;
      const bound = boundOf(formula);
      if (bound === undefined || !this.isAnalysed(bound.subject)) continue;
      if (bounds.get(bound.subject)?.push(bound) === undefined) bounds.set(bound.subject, [bound]);
    }
    for (const term of roots === undefined ? census.terms : subterms(roots)) {
      let range = this.isAnalysed(term) ? this.forward(term, budget) : undefined;
      const own = bounds.get(term);
      budget.spend(1 + WORK_PER_ARGUMENT * (own?.length ?? 0));
      if (budget.isBreakDue()) yield;
      if (own !== undefined) range = this.bounded(term, range ?? this.fullRange(term), own);
      this.ranges[census.position(term)] = range;
      this.isContradictory = range?.isEmpty ?? false;
      if (this.isContradictory) break;
    }
  }

  /** Whether the term is a bit-vector that gets a range. That of a very wide one would take kilobytes. */
  readonly isAnalysed = (term: Term): boolean =>
    isBitVec(term) && widthOf(term.op === extractOp ? term.args[0] : term) <= this.widest;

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
    const width = isBitVec(term) ? widthOf(term) : 1;
    const range = this.full.get(width) ?? Range.full(width);
    this.full.set(width, range);
    return range;
  }

  private forward(term: Term, budget: Budget): Range | undefined {
    if (isConstant(term)) return Range.exactly(widthOf(term), term.value as bigint);
    const { op, args } = term;
    if (op === iteOp ? !args.slice(1).every(this.isInformed) : !args.some(this.isInformed)) return undefined;
    if (op !== iteOp && !basisOperators.includes(op)) return undefined;
    budget.spend(args.length * (WORK_PER_ARGUMENT + widthOf(term) / 8));
    const range = forward(term, args.map(this.rangeOf));
    return range.isFull ? undefined : range;
  }

  private bounded(term: Term, start: Range, bounds: Bound[]): Range {
    this.unbounded.set(term, start);
    let range = start;
    for (const bound of bounds.sort((a, b) => a.rank - b.rank || (a.slack < b.slack ? -1 : 1))) {
      const allowed = news(bound, range);
      if (allowed === undefined) continue;
      range = range.intersect(allowed);
      if (range.isEmpty) break;
      this.sources.set(bound.formula, term);
    }
    return range;
  }

  /**
   * Replaces subterms bottom-up by what `rule` makes of them, which may rely on the ranges of their arguments. The
   * sources keep saying what they said, so by induction on terms the result is equivalent.
   */
  *simplify(rule: (term: Term) => Term | undefined): Steps<readonly Term[]> {
    const { census } = this;
    const images = yield* census.replaceSteps(rule);
    if (images === census.formulas) return images;
    return census.formulas.map((formula, i) => {
      const subject = this.sources.get(formula);
      return subject === undefined ? images[i] : substitute(formula, new Map([[subject, census.image(subject)]]));
    });
  }
}
