import type { EGraph, EGraphListener } from "../interfaces/egraph.js";
import type { Literal, Reason } from "../interfaces/literal.js";
import type { Trail } from "../runtime/trail.js";
import type { Term } from "../terms/term.js";
import { TermNumbers } from "../terms/term-numbers.js";
import type { Atom, Clauses } from "./clauses.js";
import type { DeclaredSorts } from "./declared-sorts.js";
import type { Inferences } from "./inferences.js";
import type { Internalizer, SharingPolicy } from "./internalizer.js";
import type { NamedTheory, Theories } from "./theories.js";

/** An atom that was assigned before it was shared, so that its merge is undone earlier than its assignment. */
interface LateAtom {
  readonly atom: Atom;
  mergedAt: number;
}

const RUNNING = "e-graph";

/**
 * Decides which terms the e-graph gets, and carries assignments into it and its consequences out. An equation of a theory
 * joins only once one of its sides is shared, so a query without functions or arrays pays nothing.
 */
export class EGraphBridge implements SharingPolicy, EGraphListener {
  internalizer!: Internalizer;
  /** Increases with each shared term and merge, so that progress can be verified. */
  additions = 0;
  private hasWork = false;
  private readonly shared = new TermNumbers();
  private readonly sharedByTheory = new Map<NamedTheory, Term[]>();
  private readonly atoms = new Map<Term, Atom>();
  private readonly waitingEquations = new Map<Term, Term[]>();
  private late: LateAtom[] = [];
  private readonly impliedFormulas: Term[] = [];
  private readonly mergedPairs: Term[] = [];

  constructor(
    private readonly egraph: EGraph,
    private readonly clauses: Clauses,
    private readonly theories: Theories,
    private readonly inferences: Inferences,
    private readonly trail: Trail,
    private readonly declaredSorts: DeclaredSorts,
  ) {
    egraph.connect(this);
  }

  /** Starts to collect merges, if a theory wants to hear of them. */
  listenForTheories(): void {
    if (!this.theories.all.some(({ part }) => part.equal !== undefined)) return;
    this.egraph.attach({ merged: (root, absorbed) => void this.mergedPairs.push(root, absorbed) });
  }

  sharedTermsOf(theory: NamedTheory): readonly Term[] {
    return this.sharedByTheory.get(theory) ?? [];
  }

  considerEquation(equation: Term): void {
    const sides = equation.args.filter((side) => side.value === undefined);
    // A shared constant draws an equation in only if the other side is a constant too.
    const isShared = (sides.length > 0 ? sides : equation.args).some((side) => this.shared.get(side) !== 0);
    if (isShared || this.theories.ownerOfTerm(equation) === undefined) {
      this.share(equation);
      return;
    }
    for (const side of sides) {
      const waiting = this.waitingEquations.get(side);
      if (waiting === undefined) this.waitingEquations.set(side, [equation]);
      else waiting.push(equation);
    }
  }

  /** Shares a registered term. */
  share(root: Term): void {
    if (this.shared.get(root) !== 0) return;
    const stack = [root];
    for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
      if (this.shared.get(term) !== 0) continue;
      this.shared.set(term, 1);
      this.additions++;
      this.hasWork = true;
      this.egraph.add(term);
      if (term.op.congruent) for (const arg of term.args) stack.push(arg);
      if (term.sort === term.table.bool) {
        if (term.value === undefined) this.shareAtom(this.internalizer.atomOf(term));
        continue;
      }
      for (const equation of this.waitingEquations.get(term) ?? []) stack.push(equation);
      this.waitingEquations.delete(term);
      const owner = this.theories.ownerOf(term.sort);
      if (owner === undefined) {
        this.declaredSorts.add(term);
        continue;
      }
      if (!this.sharedByTheory.has(owner)) this.sharedByTheory.set(owner, []);
      this.sharedByTheory.get(owner)?.push(term);
    }
  }

  merge(a: Term, b: Term, reason: Reason): void {
    if (this.egraph.find(a) === this.egraph.find(b)) return;
    this.additions++;
    this.hasWork = true;
    this.egraph.merge(a, b, reason);
  }

  /** `literal` is the atom's literal or its negation, whichever is true. */
  assigned({ formula }: Atom, literal: Literal): void {
    this.merge(formula, literal & 1 ? formula.table.false : formula.table.true, literal);
  }

  backtrack(level: number): void {
    this.impliedFormulas.length = 0;
    this.mergedPairs.length = 0;
    // Nodes that outlive the backtrack may have congruences to find again.
    this.hasWork = this.additions > 0;
    if (this.late.length === 0) return;
    for (const entry of this.late) if (entry.mergedAt > level) entry.mergedAt = Number.POSITIVE_INFINITY;
  }

  /** Runs the e-graph to a fixed point or a conflict. */
  propagate(): void {
    while (this.hasWork && !this.inferences.inConflict) {
      if (this.late.length > 0) this.mergeLateAtoms();
      this.hasWork = false;
      this.theories.running = RUNNING;
      if (!this.egraph.propagate()) return;
      this.passOnImplications();
      this.passOnMerges();
    }
  }

  implied(formula: Term): void {
    this.impliedFormulas.push(formula);
  }

  conflict(literals: readonly Literal[]): void {
    this.inferences.conflict(literals);
  }

  private shareAtom(atom: Atom): void {
    atom.shared = true;
    this.atoms.set(atom.formula, atom);
    if (this.egraph.find(atom.formula).value !== undefined) this.implied(atom.formula);
    if (this.clauses.sat.value(atom.literal) !== 0) this.late.push({ atom, mergedAt: Number.POSITIVE_INFINITY });
  }

  private mergeLateAtoms(): void {
    const { sat } = this.clauses;
    const { level } = this.trail;
    this.late = this.late.filter((entry) => {
      if (entry.mergedAt <= level) return true;
      const { literal } = entry.atom;
      const truth = sat.value(literal);
      if (truth === 0) return false;
      this.assigned(entry.atom, truth === 1 ? literal : literal ^ 1);
      entry.mergedAt = level;
      return sat.levelOf(literal) < level;
    });
  }

  private passOnImplications(): void {
    const { egraph, impliedFormulas } = this;
    for (let i = 0; i < impliedFormulas.length && !this.inferences.inConflict; i++) {
      const formula = impliedFormulas[i];
      const atom = this.atoms.get(formula);
      if (atom === undefined) continue;
      const truthValue = egraph.find(formula);
      const literal = truthValue.value ? atom.literal : atom.literal ^ 1;
      if (this.clauses.sat.value(literal) !== 1)
        this.inferences.imply(literal, () => egraph.explain(formula, truthValue));
    }
    impliedFormulas.length = 0;
  }

  private passOnMerges(): void {
    const { mergedPairs, theories } = this;
    for (let i = 0; i < mergedPairs.length && !this.inferences.inConflict; i += 2) {
      const owner = theories.ownerOf(mergedPairs[i].sort);
      if (owner !== undefined) theories.enter(owner).equal?.(mergedPairs[i], mergedPairs[i + 1]);
    }
    mergedPairs.length = 0;
  }
}
