// Finds patterns that the rewriter or the query's author has spelt otherwise. Every reading is an identity, because the
// matched term takes the place of the pattern in the lemma.
import type { Budget, Operator, Rewriter, Term, Value } from "@polysat/core";
import { addOp, bitAndOp, bitNotOp, bitOrOp, bitXorOp, mulOp } from "../../language/basis.js";
import { bitNot, bitXor, neg, sub } from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { type Binding, cached, instantiate } from "./pattern.js";
import { RESPELT, spellingsOf } from "./spellings.js";
import { type Reading, TermIndex, WORK_PER_STEP } from "./term-index.js";

const ASSOCIATIVE = [addOp, mulOp, bitAndOp, bitOrOp, bitXorOp];
/** The ways to match a list of operands grow as a power of its length. */
const MOST_REGROUPED = 6;

const isBound = (pattern: Term, binding: Binding): boolean =>
  binding.has(pattern) || (!pattern.isVariable && pattern.args.every((arg) => isBound(arg, binding)));

const isNegation = ({ op, args }: Term): boolean => op === mulOp && args[0].value === ones(widthOf(args[0]));

/** Sums and complements are matched last, when their variables may be known. */
function urgency(pattern: Term): number {
  if (pattern.args.length === 0) return 0;
  return pattern.op === addOp || pattern.op === bitNotOp || isNegation(pattern) ? 2 : 1;
}

/** A `TermIndex` that also matches modulo associativity, other spellings, and what the rewriter makes equal. */
export class LooseIndex extends TermIndex {
  private readonly spellings = new Map<Term, readonly Term[]>();

  constructor(
    list: (op: Operator) => readonly Term[],
    budget: Budget,
    private readonly rewriter: Rewriter,
    valueOfAtom?: (atom: Term) => Value,
  ) {
    super(list, budget, valueOfAtom);
  }

  protected override collect(op: Operator): readonly Term[] {
    const respelt = RESPELT.flatMap((source) => this.list(source).flatMap((term) => this.spellingsOf(term)));
    return [...new Set([...this.list(op), ...respelt.filter((term) => term.op === op)])];
  }

  protected override readings(pattern: Term, term: Term, binding: Binding): Reading[] {
    if (isBound(pattern, binding) && this.normal(pattern, binding) === term) return [[[], []]];
    const forms = isBitVec(term) ? [term, ...this.spellingsOf(term)] : [term];
    const readings = forms.flatMap((form) => [
      ...super.readings(pattern, form, binding),
      ...this.regroupings(pattern, form),
    ]);
    return [...readings, ...this.solutions(pattern, term, binding)].map(([patterns, terms]) => {
      const order = [...patterns.keys()].sort((i, j) => urgency(patterns[i]) - urgency(patterns[j]));
      return [order.map((i) => patterns[i]), order.map((i) => terms[i])];
    });
  }

  private spellingsOf(term: Term): readonly Term[] {
    if (!RESPELT.includes(term.op) || !isBitVec(term.args[0])) return [];
    return cached(this.spellings, term, () => {
      this.budget.spend(4 * WORK_PER_STEP);
      return spellingsOf(term, this.rewriter);
    });
  }

  private normal(pattern: Term, binding: Binding): Term {
    return this.rewriter.rewrite(instantiate(pattern, binding, pattern.table));
  }

  /** Any one operand of the term against the others. Nested operands are opened only if the pattern has several too. */
  private regroupings({ op, args, table }: Term, term: Term): Reading[] {
    if (term.op !== op || !ASSOCIATIVE.includes(op) || term.args.length > MOST_REGROUPED) return [];
    const opens = args.length > 2 || args.some((arg) => arg.op === op && !isNegation(arg));
    const operands = opens ? term.args.flatMap((arg) => (arg.op === op ? arg.args : [arg])) : term.args;
    if (operands.length < 3 || operands.length > MOST_REGROUPED) return [];
    const joined = (terms: readonly Term[]): Term => (terms.length === 1 ? terms[0] : table.apply(op, terms));
    const halves = [args[0], joined(args.slice(1))];
    return operands.flatMap((operand, i): Reading[] => {
      const rest = this.rewriter.rewrite(joined(operands.toSpliced(i, 1)));
      return [
        [halves, [operand, rest]],
        [halves, [rest, operand]],
      ];
    });
  }

  /** Solves for the one unknown operand where constants have merged: `p − 1` matches 7, and also `a + 2`. */
  private solutions(pattern: Term, term: Term, binding: Binding): Reading[] {
    const { op, args, table } = pattern;
    const open = args.filter((arg) => !isBound(arg, binding));
    const hasMerged = term.value !== undefined || (term.op === op && term.args[0].value !== undefined);
    if (open.length !== 1 || !hasMerged) return [];
    const undo = op === addOp ? sub : op === bitXorOp ? bitXor : undefined;
    const known = args.filter((arg) => arg !== open[0]).map((arg) => instantiate(arg, binding, table));
    let operand: Term | undefined;
    if (undo !== undefined) operand = known.reduce((rest, arg) => undo(rest, arg), term);
    else if (op === bitNotOp) operand = bitNot(term);
    else if (isNegation(pattern)) operand = neg(term);
    return operand === undefined ? [] : [[open, [this.rewriter.rewrite(operand)]]];
  }
}
