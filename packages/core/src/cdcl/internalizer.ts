import type { Services } from "../composition/tokens.js";
import type { Literal } from "../interfaces/literal.js";
import type { Polarity, Theory } from "../interfaces/theory.js";
import { runForTurn, type Steps } from "../runtime/steps.js";
import { andOp, eq, eqOp, iteOp, not, notOp, orOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { TermNumbers } from "../terms/term-numbers.js";
import { postOrder, postOrderSteps } from "../terms/walk.js";
import type { Atom, Clauses } from "./clauses.js";
import { CORE, type NamedTheory, type Theories } from "./theories.js";

/** Where registration meets the e-graph. */
export interface SharingPolicy {
  share(term: Term): void;
  /** An equation between terms of a theory's sort is new. */
  considerEquation(equation: Term): void;
}

const REGISTERED = 1;
const FROM_INPUT = 2;
const WORK_PER_TERM = 40;
/** Some tens of milliseconds. */
const LONGEST_ENCODING = 2_000_000;
const NO_THEORIES: readonly NamedTheory[] = [];
const OPPOSITE: Readonly<Record<Polarity, Polarity>> = { positive: "negative", negative: "positive", both: "both" };

function isConnective({ op, args, sort, table }: Term): boolean {
  if (op === eqOp) return args[0].sort === table.bool;
  return op === andOp || op === orOp || (op === iteOp && sort === table.bool);
}

/** Hands terms to the theories they concern, and gives formulas their literals. */
export class Internalizer {
  /** The uninterpreted symbols met so far, for the model. */
  readonly variables: Term[] = [];
  readonly applications: Term[] = [];
  /** Something met that no theory handles. Then `unsat` still stands, but `sat` would not. */
  unsupported: string | undefined;
  private readonly states = new TermNumbers();
  /** A formula's literal plus one. */
  private readonly literals = new TermNumbers();
  /** The position of a formula's encoding theory plus one. */
  private readonly encoders = new TermNumbers();
  private readonly expansions = new Map<Term, Term>();
  /** The makers of atoms that have served nobody else so far. */
  private readonly makers = new Map<Term, NamedTheory>();
  /** Atoms of the input whose encoding takes too long for one piece, with their encoders. */
  private readonly untied: (readonly [Atom, Theory])[] = [];
  private isReadingInput = false;
  private readonly isRegistered = (term: Term): boolean => {
    const state = this.states.get(term);
    if (state === REGISTERED && term.sort === term.table.bool) this.noteUse(term);
    return state !== 0;
  };
  private readonly visitInput = (term: Term): void => this.visit(term, FROM_INPUT);
  private readonly visitOwn = (term: Term): void => this.visit(term, REGISTERED);

  constructor(
    private readonly clauses: Clauses,
    private readonly theories: Theories,
    private readonly sharing: SharingPolicy,
    private readonly services: Services,
  ) {}

  /** Registers a formula of the query, and returns a literal that implies it. */
  *inputLiteral(formula: Term): Steps<Literal> {
    const { theories, services } = this;
    theories.running = CORE;
    if (!this.isRegistered(formula)) {
      this.isReadingInput = true;
      try {
        yield* postOrderSteps([formula], this.isRegistered, this.visitInput, services.budget);
      } finally {
        this.isReadingInput = false;
      }
    }
    if (this.untied.length > 0) yield* this.tieAtoms();
    const isNegated = formula.op === notOp;
    const positive = isNegated ? formula.args[0] : formula;
    const encoder = this.encoderOf(positive);
    if (encoder?.prepareEncoding !== undefined)
      yield* encoder.prepareEncoding(positive, isNegated ? "negative" : "positive");
    return this.literalOf(formula, "positive");
  }

  /** Encodes the atoms that were put off. The search must not start before. */
  *tieAtoms(): Steps {
    while (this.untied.length > 0) {
      const [{ formula, literal }, encoder] = this.untied[this.untied.length - 1];
      yield* encoder.prepareEncoding?.(formula, "both") ?? [];
      this.untied.pop();
      this.clauses.equivalent(literal, encoder.encode?.(formula, "both") as Literal);
    }
  }

  /** Registers a term that a theory or the engine made. Returns it without derived operators. */
  register(term: Term): Term {
    const basic = term.hasDerived ? this.expand(term) : term;
    postOrder(basic, this.isRegistered, this.visitOwn);
    return basic;
  }

  /** Whether the term comes from the query, so that other engines understand it. */
  isFromInput(term: Term): boolean {
    return this.states.get(term) === FROM_INPUT;
  }

  /** The literal of a registered formula. */
  literalOf(formula: Term, polarity: Polarity = "both"): Literal {
    const known = this.literals.get(formula);
    if (known !== 0) return known - 1;
    let sign = 0;
    let positive = formula;
    for (; positive.op === notOp; sign ^= 1) positive = positive.args[0];
    if (positive !== formula) return this.literalOf(positive, sign === 0 ? polarity : OPPOSITE[polarity]) ^ sign;
    const { part } = this.theories.all[this.encoders.get(formula) - 1];
    const literal = part.encode?.(formula, polarity) as Literal;
    if (polarity === "both" && this.literals.get(formula) === 0) {
      this.literals.set(formula, literal + 1);
      this.clauses.label(literal, formula);
    }
    return literal;
  }

  /** The atom of a registered formula, made now if nobody has followed the formula so far. */
  atomOf(formula: Term): Atom {
    const encoder = this.encoderOf(formula);
    if (encoder !== undefined && this.isSlowToEncode(formula, encoder)) {
      const atom = this.clauses.newAtom(formula, NO_THEORIES);
      this.untied.push([atom, encoder]);
      this.literals.set(formula, atom.literal + 1);
      return atom;
    }
    const literal = this.literalOf(formula);
    // Encoding may have led back here and made the atom.
    const known = this.clauses.atomOf(this.literalOf(formula));
    if (known?.formula === formula) return known;
    const atom = this.clauses.newAtom(formula, NO_THEORIES);
    this.clauses.equivalent(atom.literal, literal);
    this.literals.set(formula, atom.literal + 1);
    return atom;
  }

  private visit(term: Term, state: number): void {
    this.states.set(term, state);
    this.services.budget.spend(WORK_PER_TERM);
    const { theories } = this;
    if (term.sort.parameters.length > 0) theories.admit(term.sort);
    const owner = theories.ownerOfTerm(term);
    const concerned: NamedTheory[] = [];
    let claimed = false;
    for (const theory of theories.all) {
      const claims = theory.part.claims(term);
      if (claims || theory === owner) concerned.push(theory);
      claimed ||= claims;
    }
    const isFormula = term.sort === term.table.bool;
    const encoder = isFormula ? concerned.find(({ part }) => part.encode !== undefined) : undefined;
    const atom = isFormula ? this.giveLiteral(term, concerned, encoder) : undefined;
    const caller = theories.running;
    const maker = atom && concerned.find(({ name, part }) => name === caller && part.reused !== undefined);
    if (maker !== undefined) this.makers.set(term, maker);
    for (const theory of concerned) theories.enter(theory).register(term);
    theories.running = caller;
    if (atom !== undefined && encoder !== undefined) {
      if (this.isSlowToEncode(term, encoder.part)) this.untied.push([atom, encoder.part]);
      else this.clauses.equivalent(atom.literal, encoder.part.encode?.(term, "both") as Literal);
    }
    if (!claimed) this.interpret(term);
    if (term.op.rank !== undefined) (term.args.length === 0 ? this.variables : this.applications).push(term);
    if (term.op === eqOp && !isConnective(term)) this.sharing.considerEquation(term);
    else if (term.op.rank !== undefined && term.args.length > 0) this.sharing.share(term);
    else if (!isFormula && owner === undefined) this.sharing.share(term);
  }

  /** The theory that is yet to give the formula its literal, if any. */
  private encoderOf(formula: Term): Theory | undefined {
    const position = this.literals.get(formula) === 0 ? this.encoders.get(formula) : 0;
    return position === 0 ? undefined : this.theories.all[position - 1].part;
  }

  /** Registration has no breaks inside a term. So it starts on an encoding, and leaves a long one to `tieAtoms`. */
  private isSlowToEncode(formula: Term, encoder: Theory): boolean {
    const steps = this.isReadingInput ? encoder.prepareEncoding?.(formula, "both") : undefined;
    if (steps === undefined) return false;
    const { budget } = this.services;
    const { done } = budget.sideTurn(LONGEST_ENCODING, () => runForTurn(steps, budget));
    steps.return();
    return !done;
  }

  private noteUse(formula: Term): void {
    const atom = formula.op === notOp ? formula.args[0] : formula;
    const maker = this.makers.get(atom);
    if (maker === undefined || maker.name === this.theories.running) return;
    this.makers.delete(atom);
    maker.part.reused?.(atom);
  }

  /** Returns the formula's atom, if a theory or the e-graph is sure to follow it. */
  private giveLiteral(formula: Term, concerned: readonly NamedTheory[], encoder?: NamedTheory): Atom | undefined {
    const { clauses } = this;
    if (formula.op === notOp) return undefined;
    if (formula.value !== undefined) {
      this.literals.set(formula, (formula.value ? clauses.trueLiteral : clauses.trueLiteral ^ 1) + 1);
      return undefined;
    }
    const followers = encoder === undefined ? concerned : concerned.filter((theory) => theory !== encoder);
    if (encoder !== undefined && followers.length === 0) {
      this.encoders.set(formula, this.theories.all.indexOf(encoder) + 1);
      return undefined;
    }
    const connective = isConnective(formula);
    const followed = followers.length > 0 || !(connective || formula.isVariable);
    const atom = followed ? clauses.newAtom(formula, followers) : undefined;
    const literal = atom?.literal ?? clauses.newVariable();
    this.literals.set(formula, literal + 1);
    if (atom === undefined) clauses.label(literal, formula);
    if (connective) {
      const inputs = formula.args.map((arg) => this.literalOf(arg));
      clauses.define(literal, formula.op, inputs);
    }
    return atom;
  }

  /** Gives meaning to a term that no theory claims. */
  private interpret(term: Term): void {
    const { op, sort } = term;
    const isFormula = sort === term.table.bool;
    if (!isFormula && !sort.family.uninterpreted && this.theories.ownerOf(sort) === undefined) {
      this.unsupported ??= `no theory handles the sort ${sort}`;
    }
    if (op === iteOp && !isFormula) {
      const [condition, whenTrue, whenFalse] = term.args;
      for (const [guard, branch] of [
        [not(condition), whenTrue],
        [condition, whenFalse],
      ]) {
        const equation = this.register(eq(term, branch));
        this.clauses.add([this.literalOf(this.register(guard)), this.literalOf(equation)]);
      }
    } else if (
      op.rank === undefined &&
      term.value === undefined &&
      op !== notOp &&
      op !== eqOp &&
      !isConnective(term)
    ) {
      this.unsupported ??= `no theory handles the operator ${op.name}`;
    }
  }

  private expand(root: Term): Term {
    const { expansions } = this;
    const image = (term: Term): Term => (term.hasDerived ? (expansions.get(term) as Term) : term);
    postOrder(
      root,
      (term) => !term.hasDerived || expansions.has(term),
      (term) => {
        const rebuilt = term.table.rebuild(term, term.args.map(image));
        expansions.set(term, rebuilt.op.expand === undefined ? rebuilt : this.expand(rebuilt.op.expand(rebuilt)));
      },
    );
    return image(root);
  }
}
