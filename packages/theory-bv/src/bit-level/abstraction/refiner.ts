// The final check. A model stands if the real operators give the formulas their believed values, however wrong some
// abstractions are. Otherwise those to blame are refined: comparisons first, then operations, by lemmas before circuits.
import type { Literal, Term } from "@polysat/core";
import type { LemmaRule } from "../../lemmas/rule.js";
import { type Signal, TRUE } from "../gates/gate-graph.js";
import type { Workspace } from "../workspace.js";
import type { Abstraction, PostponedAtom } from "./abstractions.js";
import { justification } from "./justification.js";
import { Lemmas } from "./lemmas.js";
import { PartialCircuit } from "./partial-circuits.js";

export class Refiner {
  /** The guards of the newest partial circuits. Deciding them first steers the search to where it is exact. */
  readonly wishes: Literal[] = [];
  private readonly lemmas: Lemmas;

  constructor(
    private readonly workspace: Workspace,
    rules: readonly LemmaRule[],
  ) {
    this.lemmas = new Lemmas(workspace, rules);
  }

  /** Adds clauses that refute the model, unless all the roots have their believed values. Returns whether it did. */
  refine(roots: readonly Term[]): boolean {
    const { assignment, abstractions, clausifier, services } = this.workspace;
    const { actual, believed } = assignment;
    const loose = new Map<Term, PostponedAtom>();
    const blamed = justification(roots, assignment, services.budget, (term) => {
      if (actual.of(term) === believed.of(term)) return false;
      const atom = abstractions.atoms.get(term);
      if (atom === undefined || atom.tied[Number(believed.of(term))]) return true;
      loose.set(term, atom);
      return false;
    });
    if (loose.size === 0 && blamed.size === 0) return false;
    for (const [term, atom] of loose) this.tieAtom(term, atom);
    if (loose.size === 0) {
      const wrong = [...blamed].filter(
        (term) => abstractions.operations.has(term) && believed.of(term) !== believed.meaning(term),
      );
      this.refineOperations(
        wrong.map((term) => abstractions.operations.get(term) as Abstraction),
        roots,
      );
    }
    clausifier.flush();
    return true;
  }

  private tieAtom(term: Term, atom: PostponedAtom): void {
    const { assignment, abstractions, blaster, clausifier, services } = this.workspace;
    const value = Number(assignment.believed.of(term));
    const [circuit] = blaster.circuit(term);
    atom.tied[value] = true;
    abstractions.definitions.set(atom.signal, circuit);
    clausifier.require([atom.signal ^ value, circuit ^ value ^ 1]);
    services.statistics.count("bitblast.refine.comparison");
  }

  private refineOperations(culprits: readonly Abstraction[], roots: readonly Term[]): void {
    const { workspace, lemmas } = this;
    const view = lemmas.viewOf(justification(roots, workspace.assignment, workspace.services.budget, () => true));
    const unexplained = culprits.filter((culprit) => !lemmas.refute(culprit, view));
    const guards = unexplained.map((culprit) => new PartialCircuit(workspace, culprit).add());
    this.wishFor(guards.filter((guard) => guard !== TRUE));
  }

  private wishFor(guards: readonly Signal[]): void {
    if (guards.length === 0) return;
    const { context, clausifier } = this.workspace;
    this.wishes.length = 0;
    for (const guard of guards) this.wishes.push(clausifier.equivalent(guard));
    // A new unit takes the search back to level 0, where the guards are still open.
    context.addClause([context.newVariable()]);
  }
}
