// The final check. A model stands if the real operators give the formulas their believed values, however wrong some
// abstractions are. Otherwise those to blame are refined: comparisons first, then operations, by lemmas before
// circuits.
import type { Steps, Term } from "@polysat/core";
import type { LemmaRule } from "../../lemmas/rule.js";
import { type Signal, TRUE } from "../gates/gate-graph.js";
import type { Workspace } from "../workspace.js";
import type { Abstraction, PostponedAtom } from "./abstractions.js";
import { justification } from "./justification.js";
import { Lemmas } from "./lemmas.js";
import { magnitudeClause } from "./magnitudes.js";
import { PartialCircuit } from "./partial-circuits.js";

export class Refiner {
  readonly lemmas: Lemmas;
  private tiedAtoms = 0;

  constructor(
    private readonly workspace: Workspace,
    rules: readonly LemmaRule[],
  ) {
    this.lemmas = new Lemmas(workspace, rules);
  }

  /** Adds clauses that refute the model, unless all the roots have their believed values. Returns whether it did. */
  *refine(roots: readonly Term[]): Steps<boolean> {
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
    if (loose.size > 0) yield* this.tieAtoms(loose);
    else {
      const wrong = [...blamed].filter(
        (term) => abstractions.operations.has(term) && believed.of(term) !== believed.meaning(term),
      );
      yield* this.refineOperations(
        wrong.map((term) => abstractions.operations.get(term) as Abstraction),
        roots,
      );
    }
    yield* clausifier.flushSteps();
    return true;
  }

  private *tieAtoms(loose: ReadonlyMap<Term, PostponedAtom>): Steps {
    const { assignment, abstractions, clausifier, tuning } = this.workspace;
    // If the query needs many of its comparisons, finding them one model at a time only disturbs the search.
    const needsAll = this.tiedAtoms + loose.size >= tuning.comparisonShare * abstractions.atoms.size;
    abstractions.mayPostpone = !needsAll;
    try {
      for (const [term, atom] of loose) yield* this.tieAtom(term, atom, Number(assignment.believed.of(term)));
      for (const [term, atom] of needsAll ? abstractions.atoms : []) {
        for (const value of [0, 1]) {
          if (!atom.tied[value] && clausifier.isUsed(atom.signal ^ value ^ 1)) yield* this.tieAtom(term, atom, value);
        }
      }
    } finally {
      abstractions.mayPostpone = true;
    }
  }

  private *tieAtom(term: Term, atom: PostponedAtom, value: number): Steps {
    const { abstractions, blaster, clausifier, services } = this.workspace;
    const circuit = abstractions.definitions.get(atom.signal) ?? (yield* blaster.circuit(term))[0];
    if (!atom.tied.includes(true)) this.tiedAtoms++;
    atom.tied[value] = true;
    abstractions.definitions.set(atom.signal, circuit);
    clausifier.require([atom.signal ^ value, circuit ^ value ^ 1]);
    services.statistics.count("bitblast.refine.comparison");
  }

  private *refineOperations(culprits: readonly Abstraction[], roots: readonly Term[]): Steps {
    const { workspace, lemmas } = this;
    const view = lemmas.viewOf(justification(roots, workspace.assignment, workspace.services.budget, () => true));
    const unexplained: Abstraction[] = [];
    for (const culprit of culprits) {
      if (!(yield* lemmas.refute(culprit, view)) && !this.refuteLength(culprit)) unexplained.push(culprit);
      if (workspace.services.budget.isBreakDue()) yield;
    }
    if (unexplained.length > 0) yield* lemmas.addOthers(view);
    const guards: Signal[] = [];
    for (const culprit of unexplained) guards.push(yield* new PartialCircuit(workspace, culprit).add());
    // Under its guard an abstraction is exact, so a model found there needs no more refinement.
    yield* workspace.steering.wish(guards.filter((guard) => guard !== TRUE));
  }

  /** Takes turns with partial circuits, since either may be what the query needs. */
  private refuteLength(culprit: Abstraction): boolean {
    const { workspace } = this;
    const clause = culprit.magnitudeRounds < culprit.circuitRounds ? magnitudeClause(workspace, culprit) : undefined;
    if (clause === undefined) return false;
    culprit.magnitudeRounds++;
    workspace.clausifier.require(clause);
    workspace.services.statistics.count("bitblast.refine.magnitude");
    return true;
  }
}
