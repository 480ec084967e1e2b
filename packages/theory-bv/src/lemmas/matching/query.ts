// The terms of one check, and how an instance has to be worded to meet them. Preprocessing simplifies a term by what
// the other assertions say. The same steps are taken here, with their reasons as further premises, so the lemma stays
// valid.
import { type Budget, eq, iteOp, not, postOrder, type Rewriter, subterms, type Term } from "@polysat/core";
import { addOp, mulOp, mulOverflowsOp, udivOp, uremOp } from "../../language/basis.js";
import { extract, mul, mulOverflows, zeroExtend } from "../../language/builders.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { byOperator, type LemmaView } from "../view.js";
import { cached } from "./pattern.js";
import { WORK_PER_STEP } from "./term-index.js";
import { isOperation } from "./triggers.js";

const NARROWABLE = [addOp, mulOp, udivOp, uremOp, iteOp];

const widthsOf = (words: readonly Term[]): number[] => [...new Set(words.map(widthOf))].sort((a, b) => b - a);

/** A term that equals another under some premises. */
type Replacement = readonly [term: Term, premises: readonly Term[]];

export class Query {
  readonly terms: ReadonlySet<Term>;
  readonly asserted: ReadonlySet<Term>;
  /** The widths of its words, and of the operands of its operations, the widest first. */
  readonly widths: readonly number[];
  readonly operationWidths: readonly number[];
  readonly list: LemmaView["terms"];
  private readonly narrowWidths = new Map<Term["op"], readonly number[]>();

  constructor(
    readonly assertions: readonly Term[],
    private readonly rewriter: Rewriter,
    private readonly budget: Budget,
  ) {
    this.terms = new Set(subterms(assertions));
    this.asserted = new Set(assertions);
    this.widths = widthsOf([...this.terms].filter(isBitVec));
    this.operationWidths = widthsOf([...this.terms].filter(isOperation).map(({ args }) => args[0]));
    this.list = byOperator(() => this.terms, budget);
    budget.spend(WORK_PER_STEP * this.terms.size);
  }

  /** Whether an atom of the formula occurs in the query. */
  readonly sharesAtom = (formula: Term): boolean =>
    formula.args.length === 0 || isBitVec(formula.args[0])
      ? this.terms.has(formula)
      : formula.args.some(this.sharesAtom);

  /** Whether a new term is an operation. A test for overflow is part of its product, if the query has that. */
  readonly isCostly = (term: Term): boolean =>
    isOperation(term) && !(term.op === mulOverflowsOp && this.terms.has(this.rewriter.rewrite(mul(...term.args))));

  /** The terms of a clause that the query lacks, each after its arguments. */
  novelties(clause: readonly Term[]): Term[] {
    const found = new Set<Term>();
    for (const formula of clause) {
      const isDone = (term: Term): boolean => this.terms.has(term) || found.has(term);
      postOrder(formula, isDone, (term) => found.add(term));
    }
    this.budget.spend(WORK_PER_STEP * found.size);
    return [...found];
  }

  /** A valid clause in normal form, in the query's own terms as far as possible. */
  reworded(valid: readonly Term[]): Term[] {
    const { rewriter } = this;
    const clause = valid.map((formula) => rewriter.rewrite(formula));
    const images = new Map<Term, Term>();
    const premises: Term[] = [];
    const take = ([term, reasons]: Replacement): Term => {
      premises.push(...reasons);
      return rewriter.rewrite(term);
    };
    for (const term of this.novelties(clause)) {
      const args = term.args.map((arg) => images.get(arg) ?? arg);
      if (term.op === iteOp) args[0] = take(this.decided(args[0]));
      const rebuilt = rewriter.rewrite(term.table.rebuild(term, args));
      images.set(term, this.terms.has(rebuilt) ? rebuilt : take(this.narrowed(rebuilt)));
    }
    const denials = premises.map((premise) => rewriter.rewrite(not(premise)));
    const literals = new Set([...denials, ...clause.map((formula) => images.get(formula) ?? formula)]);
    return [...literals].filter((formula) => formula.value !== false);
  }

  /** The truth value of a condition that is asserted or denied. */
  private decided(condition: Term): Replacement {
    const { table } = condition;
    if (this.asserted.has(condition)) return [table.true, [condition]];
    return this.asserted.has(not(condition)) ? [table.false, [not(condition)]] : [condition, []];
  }

  /** The same operation on the low bits of the operands, if the query has that. */
  private narrowed(term: Term): Replacement {
    const { op, args, table } = term;
    if (!isBitVec(term) || !NARROWABLE.includes(op) || (op === mulOp && !isOperation(term))) return [term, []];
    for (const width of cached(this.narrowWidths, op, () => widthsOf(this.list(op).filter(isBitVec)))) {
      if (width >= widthOf(term)) continue;
      const low = args.map((arg) => (isBitVec(arg) ? extract(arg, width - 1, 0) : arg));
      const narrow = this.rewriter.rewrite(table.apply(op, low));
      if (narrow.op !== op || !this.terms.has(narrow)) continue;
      const widened = (part: Term): Term => zeroExtend(part, widthOf(term) - width);
      if (op === addOp || op === iteOp) return [widened(narrow), [eq(term, widened(narrow))]];
      // The premises avoid the wide product or quotient, which is what the engine is to be spared.
      const areShort = args.map((arg, i) => eq(arg, widened(low[i])));
      if (op === mulOp) return [widened(narrow), [...areShort, not(mulOverflows(low[0], low[1]))]];
      return [table.apply(op, low.map(widened)), areShort];
    }
    return [term, []];
  }
}
