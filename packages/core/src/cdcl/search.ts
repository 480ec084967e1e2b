import type { Services } from "../composition/tokens.js";
import { InternalError } from "../errors.js";
import type { EGraph } from "../interfaces/egraph.js";
import { type Literal, literalsOf, type Reason, type Truth } from "../interfaces/literal.js";
import type { PropagatingSatBackend, SatBackend } from "../interfaces/sat-backend.js";
import type { Polarity, TheoryContext } from "../interfaces/theory.js";
import type { Trail } from "../runtime/trail.js";
import { eq } from "../terms/boolean.js";
import type { Sort, Value } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import { Clauses } from "./clauses.js";
import { Combination } from "./combination.js";
import { DeclaredSorts } from "./declared-sorts.js";
import { EGraphBridge } from "./egraph-bridge.js";
import { Inferences } from "./inferences.js";
import { Internalizer } from "./internalizer.js";
import { OfflineBackend } from "./offline-backend.js";
import { Theories } from "./theories.js";

/** The state of one CDCL(T) engine, and the face that it shows to its theories. */
export class Search implements TheoryContext {
  readonly sat: PropagatingSatBackend;
  readonly theories = new Theories();
  readonly clauses: Clauses;
  readonly inferences: Inferences;
  readonly declaredSorts: DeclaredSorts;
  readonly bridge: EGraphBridge;
  readonly internalizer: Internalizer;
  readonly combination: Combination;
  readonly trueLiteral: Literal;
  assertions: readonly Term[] = [];

  constructor(
    readonly engine: string,
    backend: SatBackend,
    readonly egraph: EGraph,
    readonly trail: Trail,
    readonly services: Services,
  ) {
    const { propagator } = backend.capabilities;
    this.sat = propagator ? (backend as PropagatingSatBackend) : new OfflineBackend(backend, services.budget);
    this.clauses = new Clauses(this.sat, services.budget);
    this.trueLiteral = this.clauses.trueLiteral;
    this.clauses.label(this.trueLiteral, services.terms.true);
    this.inferences = new Inferences(engine, this.clauses, this.theories, services, trail.stack());
    this.declaredSorts = new DeclaredSorts(egraph, services.budget);
    this.bridge = new EGraphBridge(egraph, this.clauses, this.theories, this.inferences, trail, this.declaredSorts);
    this.internalizer = new Internalizer(this.clauses, this.theories, this.bridge, services);
    this.bridge.internalizer = this.internalizer;
    this.combination = new Combination(this);
  }

  get inConflict(): boolean {
    return this.inferences.inConflict;
  }

  literal(formula: Term): Literal {
    return this.encode(formula, "both");
  }

  formula(literal: Literal): Term | undefined {
    return this.clauses.formulaOf(literal);
  }

  truth(literal: Literal): Truth {
    return this.sat.value(literal);
  }

  levelOf(literal: Literal): number {
    return this.sat.levelOf(literal);
  }

  share(term: Term): void {
    this.bridge.share(this.internalizer.register(term));
  }

  value(term: Term): Value {
    return this.combination.valueOf(term);
  }

  closeSort(sort: Sort): readonly Term[] {
    return this.declaredSorts.close(sort);
  }

  imply(literal: Literal, reason: Reason, rule?: string): void {
    this.inferences.imply(literal, this.inferences.pinned(reason), rule);
  }

  equate(a: Term, b: Term, reason: Reason): void {
    this.inferences.verify(reason, "a reason");
    if (this.services.auditor !== undefined) {
      this.inferences.report([eq(a, b), ...literalsOf(reason).map((literal) => literal ^ 1)], "reason");
    }
    const [left, right] = [a, b].map((side) => this.internalizer.register(side));
    this.bridge.share(left);
    this.bridge.share(right);
    this.bridge.merge(left, right, this.inferences.pinned(reason));
  }

  conflict(literals: readonly Literal[], rule?: string): void {
    this.inferences.conflict(literals, rule);
  }

  lemma(clause: readonly (Term | Literal)[], rule?: string): void {
    const literals = clause.map((item) => (typeof item === "number" ? item : this.encode(item, "positive")));
    this.inferences.lemma(literals, clause, rule);
  }

  prefer(literal: Literal, urgent?: boolean): void {
    this.sat.prefer(literal, urgent);
  }

  scatter(terms: readonly Term[]): void {
    this.combination.scatter(terms);
  }

  newVariable(meaning?: Term): Literal {
    const literal = this.clauses.newVariable();
    if (meaning !== undefined) this.clauses.label(literal, meaning);
    return literal;
  }

  addClause(clause: readonly Literal[]): void {
    this.clauses.add(clause);
  }

  private encode(formula: Term, polarity: Polarity): Literal {
    if (formula.sort !== formula.table.bool) {
      throw new InternalError(`"${this.theories.running}" asked for the literal of ${formula}, which is no formula`);
    }
    const basic = this.internalizer.register(formula);
    this.theories.noteConsulted(basic);
    return this.internalizer.literalOf(basic, polarity);
  }
}
