// The theory obeys only relevant atoms, but other theories and the e-graph act on all. This finds where they can tell.
import { andOp, type Budget, eqOp, iteOp, notOp, orOp, postOrder, type Term, type TheoryContext } from "@polysat/core";
import { basisOperators } from "../language/basis.js";
import { isBitVec } from "../language/sort.js";

const FAMILIAR_OPERATORS = new Set([andOp, orOp, notOp, eqOp, iteOp, ...basisOperators]);

function isOperation({ op }: Term): boolean {
  return FAMILIAR_OPERATORS.has(op);
}

/** Where the integer theory meets the others. */
export class Boundary {
  /** The terms of queries, and those of the theory's own lemmas. */
  private readonly ours = new Set<Term>();
  private readonly atoms: Term[] = [];
  /** The arguments and results of other theories' operators. */
  readonly exposed = new Set<Term>();
  /** The formulas on whose values other theories rely. */
  private readonly consulted = new Set<Term>();

  constructor(
    private readonly context: TheoryContext,
    private readonly budget: Budget,
  ) {}

  /** Reads a query's formulas. */
  read(formulas: readonly Term[]): void {
    const { ours } = this;
    for (const formula of formulas) {
      postOrder(
        formula,
        (term) => ours.has(term),
        (term) => {
          this.budget.spend(10);
          ours.add(term);
          this.exposeIfForeign(term);
        },
      );
    }
  }

  /** Notes a term that was registered with the theory. */
  register(term: Term, isFromOwnLemma: boolean): void {
    if (isBitVec(term)) this.exposeIfForeign(term);
    else {
      this.atoms.push(term);
      if (isFromOwnLemma) this.ours.add(term);
    }
  }

  /** Notes a formula that another theory relies on, and so the atoms below its connectives. */
  consult(formula: Term): void {
    const { consulted } = this;
    postOrder(
      formula,
      (term) => consulted.has(term) || term.sort !== formula.sort,
      (term) => consulted.add(term),
    );
  }

  /** The atoms outside `relevant` that somebody could see the values contradict. */
  brokenAtoms(relevant: ReadonlySet<Term>, valueOfTerm: (term: Term) => bigint): Term[] {
    const { context } = this;
    const { egraph } = context;
    this.budget.spend(15 * this.atoms.length);
    return this.atoms.filter((atom) => {
      if (relevant.has(atom)) return false;
      const isConsulted = this.consulted.has(atom);
      // An irrelevant operation has an arbitrary value, which says nothing of the relevant terms that share its arguments.
      if (isConsulted && atom.args.some((side) => isOperation(side) && !relevant.has(side))) return true;
      if (!egraph.has(atom)) {
        if (!this.ours.has(atom)) return true;
        if (!isConsulted) return false;
      }
      const isTrue = context.truth(context.literal(atom)) === 1;
      // The members of a class have one value.
      if (isTrue && egraph.has(atom) && atom.op === eqOp) return false;
      return atom.op.fold(atom.args.map(valueOfTerm), atom) !== isTrue;
    });
  }

  private exposeIfForeign(term: Term): void {
    if (term.args.length === 0 || term.op.rank !== undefined || FAMILIAR_OPERATORS.has(term.op)) return;
    for (const part of [term, ...term.args]) if (isBitVec(part)) this.exposed.add(part);
  }
}
