import type { Literal } from "../interfaces/literal.js";
import type { PropagatingSatBackend } from "../interfaces/sat-backend.js";
import type { Budget } from "../runtime/budget.js";
import { andOp, iteOp, not, orOp } from "../terms/boolean.js";
import type { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";
import type { NamedTheory } from "./theories.js";

/** Estimates: a variable with its clauses and watches, and what the terms behind an atom add to that. */
const BYTES_PER_VARIABLE = 600;
const BYTES_PER_ATOM = 1500;

/** A formula whose assignments the engine follows. */
export interface Atom {
  readonly formula: Term;
  readonly literal: Literal;
  /** The theories to tell. */
  readonly theories: readonly NamedTheory[];
  /** Whether it is a node of the e-graph. */
  shared: boolean;
}

/** The engine's side of the SAT backend: variables, the atoms behind them, and Tseitin's encoding. */
export class Clauses {
  readonly trueLiteral: Literal;
  variableCount = 0;
  /** Increases with each variable, clause and implication, so that progress can be verified. */
  additions = 0;
  private readonly atoms = new Map<number, Atom>();
  /** What the literals that are no atoms stand for. */
  private readonly formulas = new Map<Literal, Term>();

  constructor(
    readonly sat: PropagatingSatBackend,
    private readonly budget: Budget,
  ) {
    this.trueLiteral = this.newVariable();
    this.add([this.trueLiteral]);
  }

  newVariable(): Literal {
    this.variableCount++;
    this.budget.requireRoom(BYTES_PER_VARIABLE * this.variableCount + BYTES_PER_ATOM * this.atoms.size);
    this.additions++;
    return this.sat.newVariable();
  }

  newAtom(formula: Term, theories: readonly NamedTheory[]): Atom {
    const atom = { formula, literal: this.newVariable(), theories, shared: false };
    this.atoms.set(atom.literal >> 1, atom);
    this.sat.observe(atom.literal);
    return atom;
  }

  atomOf(literal: Literal): Atom | undefined {
    return this.atoms.get(literal >> 1);
  }

  /** The literals of atoms that are true now. */
  trueAtoms(): Set<Literal> {
    const literals = [...this.atoms.values()].flatMap(({ literal }) => [literal, literal ^ 1]);
    return new Set(literals.filter((literal) => this.sat.value(literal) === 1));
  }

  /** Notes a formula that the literal is equivalent to. */
  label(literal: Literal, formula: Term): void {
    if (!this.formulas.has(literal)) this.formulas.set(literal, formula);
  }

  formulaOf(literal: Literal): Term | undefined {
    const atom = this.atomOf(literal);
    if (atom !== undefined) return literal & 1 ? not(atom.formula) : atom.formula;
    const opposite = this.formulas.get(literal ^ 1);
    return opposite === undefined ? this.formulas.get(literal) : not(opposite);
  }

  add(clause: readonly Literal[], redundant = false): void {
    this.additions++;
    this.sat.addClause(clause, redundant);
  }

  equivalent(a: Literal, b: Literal): void {
    this.add([a ^ 1, b]);
    this.add([a, b ^ 1]);
  }

  /** Defines `output` as `and`, `or`, `ite` or equivalence of the inputs. */
  define(output: Literal, op: Operator, inputs: readonly Literal[]): void {
    if (op === andOp || op === orOp) {
      const flip = op === orOp ? 1 : 0;
      for (const input of inputs) this.add([output ^ flip ^ 1, input ^ flip]);
      this.add([output ^ flip, ...inputs.map((input) => input ^ flip ^ 1)]);
      return;
    }
    const [condition, whenTrue] = inputs;
    const whenFalse = op === iteOp ? inputs[2] : whenTrue ^ 1;
    for (const flip of [0, 1]) {
      this.add([condition ^ 1, whenTrue ^ flip ^ 1, output ^ flip]);
      this.add([condition, whenFalse ^ flip ^ 1, output ^ flip]);
    }
  }
}
