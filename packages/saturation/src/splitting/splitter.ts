import { InternalError, type Statistics } from "@polysat/core";
import { CdclSolver } from "@polysat/sat";
import { Clause, conditionsOf } from "../clauses/clause.js";
import { isPositive, type Literal } from "../terms/term.js";
import type { TermBank } from "../terms/term-bank.js";
import { componentsOf } from "./components.js";

/** A part of a clause that a SAT literal stands for. */
interface Component {
  readonly literal: number;
  /** The component as a clause, under the condition `literal`. */
  readonly definition: Clause;
  assumed: boolean;
  /** Active clauses that have it among their conditions. */
  dependents: Clause[];
  /** Clauses that are redundant only while it is assumed. */
  setAside: Clause[];
}

/** A first-order clause that the SAT solver knows as a propositional one. */
interface Fact {
  readonly clause: Clause;
  readonly components: readonly Component[];
}

function satClauseOf({ clause, components }: Fact): number[] {
  return [...clause.conditions.map((condition) => condition ^ 1), ...components.map(({ literal }) => literal)];
}

/**
 * Splitting with a SAT solver (Voronkov, "AVATAR", 2014). A clause whose parts share no variable is handed to the
 * solver, and the search goes on with just the parts that a model picks. What follows from a part carries it as a
 * condition, and an empty clause with conditions refutes only that model.
 */
export class Splitter {
  private readonly solver: CdclSolver;
  /** By SAT literal. A ground literal and its complement share a variable. */
  private readonly components = new Map<number, Component>();
  private readonly literalsByShape = new Map<string, number>();
  private readonly facts = new Map<string, Fact>();
  /** The facts that stand in for a split clause. */
  private readonly splits: Fact[] = [];
  /** A clause may be set aside under several components, and comes back once. */
  private readonly restored = new Set<Clause>();
  private assumed: Component[] = [];
  private stale = false;

  constructor(
    private readonly terms: TermBank,
    private readonly statistics: Statistics,
  ) {
    this.solver = new CdclSolver({ budget: terms.budget, inprocessing: false });
  }

  /** Whether the clause belongs to the current branch. */
  holds({ conditions }: Clause): boolean {
    return conditions.every((condition) => this.component(condition).assumed);
  }

  /** Like `split`, for the new clauses that are not worth queueing first: those of the input, and ground ones. */
  splitEarly(clause: Clause): boolean {
    return (
      (clause.age === 0 || clause.literals.every(({ variableCount }) => variableCount === 0)) && this.split(clause)
    );
  }

  /** Takes over a clause if it has several components. */
  split(clause: Clause): boolean {
    if (clause.literals.length < 2) return false;
    this.terms.budget.spend(100 + 15 * clause.size);
    const parts = componentsOf(clause.literals);
    if (parts.length < 2) return false;
    const fact = { clause, components: parts.map((part) => this.componentFor(part, clause)) };
    const key = `split ${satClauseOf(fact).sort()} of ${clause.conditions.toSorted()}`;
    if (this.tell(key, fact)) {
      this.splits.push(fact);
      this.statistics.count("saturation.splits");
    }
    this.stale ||= !fact.components.some(({ assumed }) => assumed);
    return true;
  }

  /** Rules out the branches in which the conditions of an empty clause all hold. */
  closeBranch(clause: Clause): void {
    this.tell(`closed ${clause.conditions.toSorted()}`, { clause, components: [] });
    this.stale = true;
  }

  /** Notes an active clause. A ground unit that the solver has a variable for is passed on to it. */
  activated(clause: Clause): void {
    const { literals, conditions } = clause;
    for (const condition of conditions) this.component(condition).dependents.push(clause);
    if (literals.length > 1 || literals[0].variableCount > 0) return;
    if (!this.literalsByShape.has(String(literals[0].id))) return;
    const unit = this.componentFor(literals, clause);
    if (conditions.includes(unit.literal)) return;
    this.tell(`unit ${unit.literal} of ${conditions.toSorted()}`, { clause, components: [unit] });
  }

  /** Notes that a clause was simplified away, so that it comes back if its side premises go before it does. */
  setAside(clause: Clause, by: readonly Clause[]): void {
    for (const condition of conditionsOf(by)) {
      if (!clause.conditions.includes(condition)) this.component(condition).setAside.push(clause);
    }
  }

  /** Moves to an open branch if need be, and appends the clauses that it adds. With none left, gives the refutation. */
  chooseBranch(added: Clause[]): Clause | undefined {
    if (!this.stale) return undefined;
    this.stale = false;
    this.statistics.count("saturation.branches");
    const status = this.solver.solve([]);
    if (status === "unsat") return this.refutation();
    if (status !== "sat") throw new InternalError(`the splitter's SAT solver answered "${status}"`);
    const dropped = this.assumed.filter(({ literal }) => this.solver.value(literal) < 0);
    for (const component of dropped) component.assumed = false;
    this.assumed = this.assumed.filter(({ assumed }) => assumed);
    this.assumeWhatSplitsNeed(added);
    for (const component of dropped) this.withdraw(component, added);
    return undefined;
  }

  /** Assumes one true component of each split clause of the branch. Other true ones would only add work. */
  private assumeWhatSplitsNeed(added: Clause[]): void {
    for (let before = -1; before < this.assumed.length; ) {
      before = this.assumed.length;
      this.terms.budget.spend(8 * this.splits.length);
      for (const { clause, components } of this.splits) {
        if (components.some(({ assumed }) => assumed) || !this.holds(clause)) continue;
        const chosen = components.find(({ literal }) => this.solver.value(literal) > 0);
        if (chosen === undefined) throw new InternalError("the splitter's model leaves a split clause false");
        chosen.assumed = true;
        this.assumed.push(chosen);
        added.push(chosen.definition.copy());
      }
    }
  }

  private withdraw(component: Component, added: Clause[]): void {
    this.terms.budget.spend(10 * (component.dependents.length + component.setAside.length));
    for (const clause of component.dependents) clause.state = "removed";
    for (const clause of component.setAside) {
      if (this.restored.has(clause) || !this.holds(clause)) continue;
      this.restored.add(clause);
      added.push(clause.copy());
    }
    component.dependents = [];
    component.setAside = [];
  }

  private component(literal: number): Component {
    return this.components.get(literal) as Component;
  }

  private componentFor(part: readonly Literal[], origin: Clause): Component {
    const { terms, literalsByShape } = this;
    const literals = terms.normalize(part.toSorted((a, b) => a.symbol - b.symbol || a.size - b.size));
    const shape = literals.map(({ id }) => id).join();
    let literal = literalsByShape.get(shape);
    if (literal === undefined) {
      const ground = literals[0].variableCount === 0;
      literal = this.solver.newVariable() + (ground && !isPositive(literals[0]) ? 1 : 0);
      this.solver.prefer(literal | 1);
      literalsByShape.set(shape, literal);
      if (ground) literalsByShape.set(String(terms.not(literals[0]).id), literal ^ 1);
    }
    if (!this.components.has(literal)) {
      const definition = new Clause(literals, "split-definition", [], [literal]);
      definition.age = origin.age;
      definition.fromGoal = origin.fromGoal;
      this.components.set(literal, { literal, definition, assumed: false, dependents: [], setAside: [] });
    }
    terms.budget.spend(100);
    return this.component(literal);
  }

  /** Gives the solver a fact. False if it has it already. */
  private tell(key: string, fact: Fact): boolean {
    this.terms.budget.spend(300);
    if (this.facts.has(key)) return false;
    this.facts.set(key, fact);
    this.solver.addClause(satClauseOf(fact));
    return true;
  }

  /** The empty clause, from the facts that a second solver finds to be enough. */
  private refutation(): Clause {
    const solver = new CdclSolver({ budget: this.terms.budget, inprocessing: false });
    const facts = [...this.facts.values()];
    const selectors = facts.map(() => solver.newVariable());
    const offset = 2 * facts.length;
    for (let i = 0; i < this.literalsByShape.size; i++) solver.newVariable();
    for (const [i, fact] of facts.entries()) {
      solver.addClause([selectors[i] ^ 1, ...satClauseOf(fact).map((literal) => literal + offset)]);
    }
    if (solver.solve(selectors) !== "unsat") throw new InternalError("the splitter's refutation does not replay");
    const premises = solver.failedAssumptions().flatMap((selector) => {
      const { clause, components } = facts[selector >> 1];
      return [clause, ...components.map(({ definition }) => definition)];
    });
    return new Clause([], "sat-refutation", [...new Set(premises)], []);
  }
}
