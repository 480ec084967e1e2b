import type { Services } from "../composition/tokens.js";
import { InternalError } from "../errors.js";
import { type Literal, literalsOf, type Reason } from "../interfaces/literal.js";
import type { SolverEvents } from "../runtime/events.js";
import type { Counter } from "../runtime/statistics.js";
import type { UndoableStack } from "../runtime/trail.js";
import type { Term } from "../terms/term.js";
import type { Clauses } from "./clauses.js";
import type { Theories } from "./theories.js";

const negate = (literal: Literal): Literal => literal ^ 1;

/** Passes implications, conflicts and lemmas to the SAT backend, keeps their reasons, and counts and reports them. */
export class Inferences {
  inConflict = false;
  /** Whether the backend is searching. Outside its search, an implication has to be a clause. */
  searching = false;
  private readonly reasons = new Map<Literal, Reason>();
  private readonly counters = new Map<string, Counter>();

  constructor(
    private readonly engine: string,
    private readonly clauses: Clauses,
    private readonly theories: Theories,
    private readonly services: Services,
    /** The lazy reasons under watch whose facts still stand. */
    private readonly watched: UndoableStack<() => readonly Literal[]>,
  ) {}

  imply(literal: Literal, reason: Reason, rule?: string): void {
    const { clauses, services } = this;
    const truth = clauses.sat.value(literal);
    if (truth === 1) return;
    if (truth === -1) {
      this.conflict([literal ^ 1, ...literalsOf(reason)], rule);
      return;
    }
    this.verify(reason, "a reason");
    this.count(rule);
    if (services.events.active) this.report([literal, ...literalsOf(reason).map(negate)], "reason", rule);
    if (this.searching && clauses.atomOf(literal) !== undefined) {
      this.reasons.set(literal, this.audited(literal, reason, rule));
      clauses.additions++;
      clauses.sat.imply(literal);
    } else {
      clauses.add([literal, ...literalsOf(reason).map(negate)]);
    }
  }

  explain(literal: Literal): readonly Literal[] {
    return literalsOf(this.reasons.get(literal) as Reason);
  }

  conflict(literals: readonly Literal[], rule?: string): void {
    this.verify(literals, "a conflict");
    this.count(rule);
    const clause = literals.map(negate);
    if (this.services.events.active) this.report(clause, "conflict", rule);
    this.inConflict = true;
    this.clauses.add(clause, true);
  }

  /** `formulas` are the clause's items as the theory gave them. */
  lemma(clause: readonly Literal[], formulas: readonly (Term | Literal)[], rule?: string): void {
    this.count(rule);
    if (this.services.events.active) this.report(formulas, "lemma", rule);
    this.clauses.add(clause);
  }

  /** Under contract checks, makes sure that a reason is true now. */
  verify(reason: Reason, role: string, author = this.theories.running): void {
    if (!this.services.checkContracts) return;
    for (const literal of literalsOf(reason)) {
      if (this.clauses.sat.value(literal) === 1) continue;
      const culprit = this.clauses.formulaOf(literal) ?? `the literal ${literal}`;
      throw new InternalError(`"${author}" gave ${role} with ${culprit}, which is not true yet`);
    }
  }

  /** Under contract checks, makes a lazy reason fail if it later cites an atom that is not true now. */
  pinned(reason: Reason, author = this.theories.running): Reason {
    if (!this.services.checkContracts || typeof reason !== "function") return reason;
    const { clauses } = this;
    const trueNow = clauses.trueAtoms();
    const guarded = (): readonly Literal[] => {
      const literals = reason();
      const late = literals.find((literal) => clauses.atomOf(literal) !== undefined && !trueNow.has(literal));
      if (late === undefined) return literals;
      throw new InternalError(`"${author}" gave a lazy reason with ${clauses.formulaOf(late)}, which was not true yet`);
    };
    this.watched.push(guarded);
    return guarded;
  }

  /** Asks for each pinned reason, as a conflict might. */
  reviewReasons(): void {
    for (const reason of this.watched.items) reason();
  }

  /** Under an audit, a lazy reason is reported again when it is used, since its answer may have changed by then. */
  audited(consequence: Term | Literal, reason: Reason, rule = this.theories.running): Reason {
    if (typeof reason !== "function" || this.services.auditor === undefined) return reason;
    return () => {
      const literals = reason();
      this.report([consequence, ...literals.map(negate)], "reason", rule);
      return literals;
    };
  }

  private count(rule: string | undefined): void {
    if (rule === undefined) return;
    let counter = this.counters.get(rule);
    if (counter === undefined) {
      counter = this.services.statistics.counter(`rule.${rule}`);
      this.counters.set(rule, counter);
    }
    counter.value++;
  }

  /** Emits the event for a valid clause. */
  report(items: readonly (Term | Literal)[], role: SolverEvents["lemma"]["role"], rule?: string): void {
    const clause = items.map((item) => (typeof item === "number" ? this.clauses.formulaOf(item) : item));
    const { events, auditor } = this.services;
    const name = rule ?? this.theories.running;
    if (clause.every((formula) => formula !== undefined)) {
      events.emit("lemma", { engine: this.engine, rule: name, role, clause });
    } else auditor?.unreadable(name);
  }
}
