// The last tier of the waterfall, which makes the engine complete. To split an atom is to state the bit rules for it
// and for the operations below it, all bits at once; from then on the SAT solver's choice of bits satisfies it.
import {
  type Budget,
  eq,
  eqOp,
  ite,
  iteOp,
  type Literal,
  type Operator,
  type Term,
  TermNumbers,
  type TheoryContext,
} from "@polysat/core";
import * as basis from "../../language/basis.js";
import { bitXor, constantLike, udiv, ule } from "../../language/builders.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { bit, bitOfAtom } from "../../lemmas/bit-terms.js";
import { clausalForm } from "../../lemmas/clausal-form.js";
import { Patterns } from "../../lemmas/matching/pattern.js";
import { clauseOf, type LemmaRule } from "../../lemmas/rule.js";
import type { Atoms } from "../atoms.js";
import { isAtom } from "../bounds.js";
import { isInterpreted } from "../constraints/encoder.js";

/** The tiers whose rules determine an operation. */
const DEFINING_TIERS = ["bits", "division"];
const WORK_PER_CLAUSE = 100;
/** The work of stating one bit of a sum. */
const WORK_PER_BIT = 1500;

/** Roughly how many bits have to be stated for one term. A wide product counts extra, as its bits seldom help. */
function bitCount({ op, args }: Term): number {
  const width = widthOf(args[args.length - 1]);
  const productBits = width * width * Math.max(1, width / 16);
  if (op === basis.mulOp || op === basis.mulOverflowsOp) {
    const constant = args.find((arg) => arg.value !== undefined)?.value as bigint | undefined;
    if (constant === undefined) return productBits;
    const runs = constant.toString(2).split(/0+/).length;
    return (width * runs) / 2;
  }
  if (op === basis.udivOp || op === basis.uremOp) return 2 * productBits;
  if (op === basis.shlOp || op === basis.lshrOp || op === basis.ashrOp) return (width * Math.log2(width)) / 2;
  const isWiring = [basis.extractOp, basis.concatOp, basis.bitNotOp, basis.signExtendOp].includes(op);
  return isWiring ? 0 : (width * (args.length - 1)) / (op === basis.addOp ? 1 : 2);
}

/** An equation of the engine's own would join the e-graph, so it is written as an inequality. */
function asInequality({ args: [p, q] }: Term): Term {
  return ule(bitXor(p, q), constantLike(p, 0n));
}

/** States bit rules on demand. Its work can pause between turns. */
export class Splitter {
  /** The bits that have atoms, for each term that the theory does not interpret. */
  private readonly leaves = new Map<Term, Map<number, Literal>>();
  private readonly requested = new TermNumbers();
  private readonly charged = new TermNumbers();
  /** For each operation, how many positions its rules have been stated for. */
  private readonly stated = new TermNumbers();
  private readonly agenda: (() => void)[] = [];
  private definitions: Map<Operator, LemmaRule[]> | undefined;

  constructor(
    private readonly rules: readonly LemmaRule[],
    private readonly atoms: Atoms,
    private readonly budget: Budget,
  ) {}

  get isBusy(): boolean {
    return this.agenda.length > 0;
  }

  isSplit(atom: Term): boolean {
    return this.requested.get(atom) !== 0;
  }

  /** The work that splitting these atoms would take. */
  estimate(atoms: readonly Term[]): number {
    return this.newTerms(atoms).reduce((sum, term) => sum + WORK_PER_BIT * bitCount(term), 0);
  }

  split(atoms: readonly Term[]): void {
    for (const term of this.newTerms(atoms)) this.charged.set(term, 1);
    for (const atom of atoms) this.request(atom);
  }

  /** Works until all is stated or the turn is over. */
  resume(): void {
    const { clauseCount } = this.atoms;
    while (this.isBusy && !(this.budget.turnIsOver && this.atoms.clauseCount > clauseCount)) this.agenda.pop()?.();
  }

  /** The given values of uninterpreted terms, with the bits that have atoms set as the SAT solver has them. */
  valuesOfLeaves(given: ReadonlyMap<Term, bigint>, context: TheoryContext): Map<Term, bigint> {
    const values = new Map(given);
    for (const [leaf, bits] of this.leaves) {
      const digits = [...(values.get(leaf) ?? 0n).toString(2).padStart(widthOf(leaf), "0")];
      for (const [position, literal] of bits)
        digits[digits.length - 1 - position] = context.truth(literal) === 1 ? "1" : "0";
      this.budget.spend(5 * digits.length);
      values.set(leaf, BigInt(`0b${digits.join("")}`));
    }
    return values;
  }

  private newTerms(roots: readonly Term[]): Term[] {
    const terms = new Set(roots);
    for (const term of terms) {
      for (const arg of term.args)
        if (isBitVec(arg) && isInterpreted(arg) && this.charged.get(arg) === 0) terms.add(arg);
    }
    this.budget.spend(20 * terms.size);
    return [...terms];
  }

  private request(atom: Term): void {
    if (this.isSplit(atom)) return;
    this.requested.set(atom, 1);
    const [word, position] = bitOfAtom(atom) ?? [];
    if (word === undefined || position === undefined || bit(word, position) !== atom) {
      this.agenda.push(() => this.define(atom, widthOf(atom.args[0])));
    } else if (word.op === iteOp) {
      this.agenda.push(() => this.defineChoice(atom, word, position));
    } else if (isInterpreted(word)) {
      this.agenda.push(() =>
        this.define(word.op === basis.uremOp ? udiv(word.args[0], word.args[1]) : word, position + 1),
      );
    } else {
      this.leaves.set(word, (this.leaves.get(word) ?? new Map()).set(position, this.atoms.literalOf(atom)));
    }
  }

  /** A condition from the query is left to the SAT solver, and its atoms are split only if they come out wrong. */
  private defineChoice(atom: Term, choice: Term, position: number): void {
    const [condition, whenTrue, whenFalse] = choice.args;
    const formula = eq(atom, ite(condition, bit(whenTrue, position), bit(whenFalse, position)));
    this.state([formula], "choice-bit", true, this.atoms.isCondition(condition) ? condition : undefined);
  }

  /** States the rules of a term or atom, for the positions below `count`. */
  private define(term: Term, count: number): void {
    const from = this.stated.get(term);
    if (count <= from) return;
    this.stated.set(term, count);
    const [p, q] = term.args;
    const equation = term.op === eqOp ? eq(p, q) : undefined;
    if (equation !== undefined && equation !== term) {
      const [given, ordered] = [term, equation].map((atom) => this.atoms.literalOf(atom));
      for (const sign of [0, 1]) this.atoms.lemma([given ^ sign, ordered ^ sign ^ 1], "equal-bits");
    }
    for (const rule of this.definitionsOf(term.op)) {
      const hasPosition = Object.keys(rule.parameters.ranges(widthOf(p))).length > 0;
      const instantiate = (...parameters: number[]): void => {
        const statement = rule.schema(...parameters)(p, q);
        if (statement !== undefined) this.state(clauseOf(statement), rule.name, !hasPosition, equation);
      };
      if (hasPosition) for (let i = count - 1; i >= from; i--) this.agenda.push(() => instantiate(i));
      else if (from === 0) this.agenda.push(instantiate);
    }
  }

  /**
   * Adds a statement as clauses, and requests the bits that it mentions. With `deep`, other atoms are requested too; a
   * rule with a position defines its own. `opaque` is a formula to take as it is.
   */
  private state(clause: readonly Term[], rule: string, deep: boolean, opaque?: Term): void {
    const [only] = clause;
    if (clause.length === 1 && only.op === eqOp && isBitVec(only.args[0])) {
      for (let i = widthOf(only.args[0]) - 1; i >= 0; i--) {
        this.agenda.push(() => this.state([eq(bit(only.args[0], i), bit(only.args[1], i))], rule, false));
      }
      return;
    }
    const known = new Map<Term, Literal>();
    const literalOf = (formula: Term, positive: boolean): Literal => {
      let literal = known.get(formula);
      if (literal === undefined) {
        const atom = formula.op === eqOp && formula !== opaque ? asInequality(formula) : formula;
        if (bitOfAtom(atom) !== undefined || (deep && formula !== opaque && isAtom(atom))) this.request(atom);
        literal = this.atoms.literalOf(atom);
        known.set(formula, literal);
      }
      return positive ? literal : literal ^ 1;
    };
    for (const literals of clausalForm(clause, literalOf, opaque)) {
      this.budget.spend(WORK_PER_CLAUSE);
      this.atoms.lemma(literals, rule);
    }
  }

  private definitionsOf(op: Operator): readonly LemmaRule[] {
    if (this.definitions === undefined) {
      this.definitions = new Map();
      const patterns = new Patterns(this.budget);
      for (const rule of this.rules.filter(({ tier }) => DEFINING_TIERS.includes(tier))) {
        const [pattern] = patterns.of(rule, 2);
        // A definition speaks of the two operands of its operation and of nothing else.
        const head = pattern?.variables.length <= 2 ? pattern.triggers[0][0].pattern.op : undefined;
        const key = head === basis.uremOp ? basis.udivOp : head;
        if (key !== undefined) this.definitions.set(key, [...(this.definitions.get(key) ?? []), rule]);
      }
    }
    return this.definitions.get(op) ?? [];
  }
}
