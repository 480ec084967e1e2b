// Which of the theory's atoms a model has to satisfy. The atoms of the engine's own lemmas need not be: a lemma holds
// in every model anyway. Nor need an atom of the query that is false and occurs only positively, or the reverse.
import {
  andOp,
  type Budget,
  type Cell,
  eqOp,
  iteOp,
  type Literal,
  notOp,
  orOp,
  type Term,
  TermNumbers,
  type TheoryContext,
} from "@polysat/core";
import { isBitVec } from "../language/sort.js";
import { isInterpreted } from "./constraints/encoder.js";

/** A formula that the engine did not make itself. */
export interface Input {
  readonly formula: Term;
  /** The literal of the formula. */
  readonly literal: Literal;
}

const POSITIVE = 1;
const NEGATIVE = 2;
const BOTH = 3;
const ASSERTED = 1;
const FOREIGN = 2;
const WORK_PER_TERM = 30;

/** The atoms and `ite` conditions of one engine, and its way to make atoms and lemmas. */
export class Atoms {
  /** The atoms from outside, oldest first. */
  readonly inputs: Input[] = [];
  /** The conditions of `ite` terms from outside. */
  readonly conditions: Input[] = [];
  /** The number of lemmas stated. */
  clauseCount = 0;
  /** Whether the terms being registered are the engine's own. */
  isCreating = false;
  private readonly inputOf = new Map<Term, Input>();
  private readonly conditionOf = new Map<Term, Input>();
  private readonly origins = new TermNumbers();
  private polarities = new TermNumbers();
  private assertions: readonly Term[] | undefined;
  /** Whether other theories take part, which may depend on any atom. */
  private isCombined = false;
  private readonly assignedInputs: Cell<number>;
  private readonly assignedConditions: Cell<number>;

  constructor(
    private readonly context: TheoryContext,
    private readonly budget: Budget,
  ) {
    this.assignedInputs = context.trail.cell(0);
    this.assignedConditions = context.trail.cell(0);
  }

  /** Takes note of a term from outside. */
  add(term: Term): void {
    const isChoice = term.op === iteOp && isBitVec(term);
    if (!isChoice && isBitVec(term)) return;
    const [formula, index, list] = isChoice
      ? [term.args[0], this.conditionOf, this.conditions]
      : [term, this.inputOf, this.inputs];
    if (index.has(formula)) return;
    const input = { formula, literal: this.context.literal(formula) };
    index.set(formula, input);
    list.push(input);
  }

  /** Another theory uses an atom, so both of its values count. */
  addForeign(atom: Term): void {
    this.add(atom);
    this.origins.set(atom, FOREIGN);
  }

  input(atom: Term): Input | undefined {
    return this.inputOf.get(atom);
  }

  isCondition(formula: Term): boolean {
    return this.conditionOf.has(formula);
  }

  /** Reads the assertions of a new check, and says whether there was one. */
  refresh(): boolean {
    const { assertions } = this.context;
    if (assertions === this.assertions) return false;
    this.assertions = assertions;
    this.polarities = new TermNumbers();
    const open = assertions.map((formula): [Term, number] => [formula, POSITIVE]);
    for (let next = open.pop(); next !== undefined; next = open.pop()) {
      const [term, polarity] = next;
      const known = this.polarities.get(term);
      if ((known | polarity) === known) continue;
      this.polarities.set(term, known | polarity);
      this.budget.spend(WORK_PER_TERM);
      this.visit(term);
      const { op, args } = term;
      const flipped = polarity === BOTH ? BOTH : polarity ^ BOTH;
      const inner = op === notOp ? flipped : op === andOp || op === orOp ? polarity : BOTH;
      for (const arg of args) open.push([arg, inner]);
    }
    return true;
  }

  /** Whether a model has to give the atom this truth value. */
  matters(atom: Term, value: boolean): boolean {
    if (this.isCombined || this.origins.get(atom) !== ASSERTED || this.context.egraph.has(atom)) return true;
    return (this.polarities.get(atom) & (value ? POSITIVE : NEGATIVE)) !== 0;
  }

  /** The true literals that matter, with their atoms. */
  relevant(): Input[] {
    return this.inputs.flatMap(({ formula, literal }) => {
      const value = this.context.truth(literal) === 1;
      return this.matters(formula, value) ? [{ formula, literal: value ? literal : literal ^ 1 }] : [];
    });
  }

  /** Whether all atoms and conditions from outside have truth values. */
  get areAssigned(): boolean {
    const isComplete = (list: readonly Input[], assigned: Cell<number>): boolean => {
      let count = assigned.value;
      while (count < list.length && this.context.truth(list[count].literal) !== 0) count++;
      if (count > assigned.value) assigned.value = count;
      return count === list.length;
    };
    return isComplete(this.inputs, this.assignedInputs) && isComplete(this.conditions, this.assignedConditions);
  }

  /** The literal of a formula of the engine's own. */
  literalOf(formula: Term): Literal {
    this.isCreating = true;
    const literal = this.context.literal(formula);
    this.isCreating = false;
    return literal;
  }

  lemma(clause: readonly Literal[], rule: string): void {
    this.clauseCount++;
    this.context.lemma(clause, rule);
  }

  private visit(term: Term): void {
    const { op, args, sort, table } = term;
    const isOwn = isInterpreted(term) || (op === eqOp && isBitVec(args[0]));
    if (isOwn) {
      // The engine may have made the term first, and then it was not noted.
      this.add(term);
      if (this.origins.get(term) === 0) this.origins.set(term, ASSERTED);
      return;
    }
    const isConnective = [notOp, andOp, orOp, eqOp, iteOp].includes(op);
    if ((sort !== table.bool && !isBitVec(term)) || (args.length > 0 && !isConnective)) this.isCombined = true;
  }
}
