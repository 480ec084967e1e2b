// A move is an equation or a choice that carries bits of one word to another place. Slicing pays where a query is largely
// made of moves. Elsewhere it would only make the engines follow atoms that they can otherwise ignore.
import { eqOp, iteOp, type Services, type Term } from "@polysat/core";
import { concatOp, extractOp, signExtendOp } from "../language/basis.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { moveOptions } from "./options.js";
import { POSITIVE, Polarities } from "./polarity.js";

const WORK_PER_TERM = 4;

const isOpen = (term: Term): boolean => term.value === undefined;
const isSlice = (term: Term): boolean => term.op === extractOp;
const isPacked = (term: Term): boolean => term.op === concatOp && term.args.filter(isOpen).length > 1;
const holdsSlice = (term: Term): boolean => term.op === concatOp && term.args.some(isSlice);
const isCut = (term: Term): boolean => isSlice(term) || term.op === signExtendOp || isPacked(term) || holdsSlice(term);
const isFieldWrite = (term: Term): boolean => isPacked(term) && holdsSlice(term);

function isMove({ op, args }: Term, polarity: number, leastWidth: number): boolean {
  if ((op !== eqOp && op !== iteOp) || !isBitVec(args[1]) || widthOf(args[1]) < leastWidth) return false;
  if (op === iteOp) return args.some(isFieldWrite);
  return (polarity & POSITIVE) !== 0 && args.every(isOpen) && args.some(isCut);
}

/** Counts the terms of queries and the moves among them. */
export class MoveCount {
  private readonly polarities = new Polarities();
  private terms = 0;
  private moves = 0;
  /** The terms that the moves make up for. The wider they are, the more it would cost to treat them bit by bit. */
  private earned = 0;

  constructor(private readonly services: Services) {}

  /** Counts what is new in the formulas. Returns whether all so far is worth showing to the slicing plugin. */
  isDenseWith(formulas: readonly Term[]): boolean {
    const { budget, options } = this.services;
    const { leastWidth, smallTerms, termsPerMove, bitsPerTerm } = options.read(moveOptions);
    this.polarities.read(formulas, (term, gained, isNew) => {
      budget.spend(WORK_PER_TERM);
      if (isNew) this.terms++;
      if (!isMove(term, gained, leastWidth)) return;
      this.moves++;
      this.earned += Math.max(termsPerMove, widthOf(term.args[1]) / bitsPerTerm);
    });
    return this.moves > 0 && this.terms <= smallTerms + this.earned;
  }
}
