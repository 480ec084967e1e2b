import { InternalError } from "../errors.js";
import type { Literal } from "../interfaces/literal.js";
import type { Propagator, PropagatorVerdict } from "../interfaces/sat-backend.js";
import type { FinalCheck } from "../interfaces/theory.js";
import type { Counter } from "../runtime/statistics.js";
import { offersSteps, runToEnd, type Steps } from "../runtime/steps.js";
import { eqOp } from "../terms/boolean.js";
import type { Atom } from "./clauses.js";
import type { Search } from "./search.js";
import type { Snapshots } from "./snapshots.js";
import { CORE, type NamedTheory } from "./theories.js";

const WORK_PER_NOTICE = 8;
const WORK_PER_FINAL_CHECK = 200;

/** The T of CDCL(T): follows the SAT backend's search, and runs the e-graph and the theories along it. */
export class TheoryPropagator implements Propagator {
  /** Why the last final check gave up. */
  reasonForGivingUp: string | undefined;
  /** Literals of atoms that became true at level 0. */
  readonly units: Literal[] = [];
  private readonly propagating: readonly NamedTheory[];
  private readonly deciding: readonly NamedTheory[];
  private readonly finalChecks: Counter;

  constructor(
    private readonly search: Search,
    private readonly snapshots: Snapshots | undefined,
  ) {
    this.propagating = search.theories.all.filter(({ part }) => part.propagate !== undefined);
    this.deciding = search.theories.all.filter(({ part }) => part.decide !== undefined);
    this.finalChecks = search.services.statistics.counter(`engine.${search.engine}.final-checks`);
  }

  assigned(literal: Literal): void {
    const { clauses, bridge, theories, trail, services } = this.search;
    const atom = clauses.atomOf(literal) as Atom;
    const { formula } = atom;
    const value = (literal & 1) === 0;
    services.budget.spend(WORK_PER_NOTICE);
    if (trail.level === 0) this.units.push(literal);
    if (atom.shared) bridge.assigned(atom, literal);
    for (let i = 0; i < atom.theories.length; i++) theories.enter(atom.theories[i]).assigned?.(formula, value, literal);
    if (atom.shared && !value && formula.op === eqOp) {
      const owner = theories.ownerOfTerm(formula);
      if (owner !== undefined) theories.enter(owner).distinct?.(formula.args[0], formula.args[1], literal);
    }
  }

  newLevel(): void {
    this.snapshots?.newLevel();
    this.search.trail.newLevel();
  }

  backtrack(level: number): void {
    const { trail, bridge, inferences, services, engine } = this.search;
    if (level >= trail.level) return;
    inferences.inConflict = false;
    trail.backtrack(level);
    bridge.backtrack(level);
    this.snapshots?.backtrack(level);
    if (services.events.active) services.events.emit("backtrack", { engine, level });
  }

  /** Stops as soon as the backend has something new, since unit propagation is cheaper than any theory. */
  propagate(): void {
    const { clauses, bridge, theories } = this.search;
    const before = clauses.additions;
    const { variableCount } = clauses;
    let merges: number;
    do {
      bridge.propagate();
      merges = bridge.additions;
      for (let i = 0; i < this.propagating.length; i++) {
        // New variables alone do not make the backend call again.
        if (clauses.additions - before > clauses.variableCount - variableCount || this.search.inConflict) return;
        theories.enter(this.propagating[i]).propagate?.();
      }
    } while (bridge.additions > merges);
  }

  explain(literal: Literal): readonly Literal[] {
    return this.search.inferences.explain(literal);
  }

  decide(): Literal | undefined {
    const { search } = this;
    for (let i = 0; i < this.deciding.length; i++) {
      const theory = this.deciding[i];
      const merges = search.bridge.additions;
      const literal = search.theories.enter(theory).decide?.();
      // A new atom may already follow from the e-graph, which must not find that out one level too late.
      if (search.bridge.additions > merges) search.bridge.propagate();
      if (literal === undefined) continue;
      const formula = search.services.events.active ? search.formula(literal) : undefined;
      if (formula) search.services.events.emit("decision", { engine: search.engine, theory: theory.name, formula });
      return literal;
    }
    return undefined;
  }

  finalCheck(): PropagatorVerdict {
    return runToEnd(this.finalCheckSteps());
  }

  *finalCheckSteps(): Steps<PropagatorVerdict> {
    const { clauses, bridge } = this.search;
    const before = clauses.additions;
    this.search.inferences.reviewReasons();
    for (;;) {
      this.finalChecks.value++;
      this.search.services.budget.spend(WORK_PER_FINAL_CHECK);
      const merges = bridge.additions;
      this.reasonForGivingUp = yield* this.checkTheories();
      if (clauses.additions === before && bridge.additions > merges) this.propagate();
      if (clauses.additions > before) return "continue";
      if (bridge.additions === merges) return this.reasonForGivingUp === undefined ? "accept" : "give-up";
    }
  }

  /** Runs the final checks until one adds something. Returns the reason if no model can be had. */
  private *checkTheories(): Steps<string | undefined> {
    const { clauses, bridge, theories, combination, internalizer, declaredSorts } = this.search;
    const before = clauses.additions + bridge.additions;
    const progressed = (): boolean => clauses.additions + bridge.additions > before;
    declaredSorts.reset();
    if (theories.inCheckOrder === undefined) return "the sorts of two theories are nested in each other";
    for (const theory of theories.inCheckOrder) {
      const part = theories.enter(theory);
      const hasSteps = offersSteps(part, "finalCheck", "finalCheckSteps");
      const verdict = hasSteps ? yield* part.finalCheckSteps?.() as Steps<FinalCheck> : part.finalCheck();
      if (progressed()) return undefined;
      if (verdict === "gave-up") return `the theory "${theory.name}" gave up`;
      if (verdict !== "consistent") {
        throw new InternalError(`the final check of "${theory.name}" returned "${verdict}", but it added nothing`);
      }
      theories.running = CORE;
      combination.alignClasses(theory);
      if (progressed()) return undefined;
    }
    for (const sort of theories.nestedSorts) {
      if (declaredSorts.isUnprepared(sort)) return `the theory of ${sort} takes its parameters to be infinite`;
    }
    if (internalizer.unsupported === undefined) combination.alignFunctions();
    return internalizer.unsupported;
  }
}
