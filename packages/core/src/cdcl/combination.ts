import { InternalError } from "../errors.js";
import { argumentsKey, Model } from "../model/model.js";
import { eq, not } from "../terms/boolean.js";
import type { Operator } from "../terms/operator.js";
import type { Value, ValueKey } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import type { Search } from "./search.js";
import type { NamedTheory } from "./theories.js";

const WORK_PER_VALUE = 30;
/** With so many clashes in one round, scattering the arguments pays. */
const LEAST_CROWD = 8;
const LEAST_SCATTERED_SORT = 1n << 12n;
/** A prime that leaves room for small offsets from each scattered term. */
const SCATTER_STRIDE = 1021n;

/**
 * Model-based theory combination (de Moura and Bjørner, 2008). Theories never list the equalities they imply. Their values
 * are compared with the e-graph, and each disagreement becomes a lemma over an equation that both sides understand.
 */
export class Combination {
  private readonly scattered = new Set<Term>();

  constructor(private readonly search: Search) {}

  valueOf(term: Term): Value {
    const { search } = this;
    if (term.value !== undefined) return term.value;
    if (term.sort === term.table.bool) return search.truth(search.literal(term)) === 1;
    return search.theories.ownerOf(term.sort)?.part.value(term) ?? search.declaredSorts.valueOf(term);
  }

  /** Adds a lemma for each shared term of the theory whose value differs from that of its class. */
  alignClasses(theory: NamedTheory): void {
    const { search } = this;
    const terms = search.bridge.sharedTermsOf(theory);
    const witnesses = new Map<Term, Term>();
    const strays: [Term, Term][] = [];
    search.services.budget.spend(WORK_PER_VALUE * terms.length);
    for (const term of terms) {
      const root = search.egraph.find(term);
      const witness = root.value === undefined ? witnesses.get(root) : root;
      if (witness === undefined) witnesses.set(root, term);
      else if (!this.agree(witness, term)) strays.push([witness, term]);
    }
    for (const [witness, term] of strays) {
      const equation = eq(witness, term);
      if (search.truth(search.literal(equation)) === 1) {
        throw new InternalError(`"${theory.name}" is consistent, but its values contradict ${equation}`);
      }
      const causes = search.egraph.explain(witness, term).map((literal) => literal ^ 1);
      search.lemma([...causes, equation], "shared-equality");
    }
  }

  /** Adds Ackermann's lemma for applications that have equal arguments and different values. */
  alignFunctions(): void {
    const { search } = this;
    const graphs = new Map<Operator, Map<ValueKey, Term>>();
    const clashes: [Term, Term][] = [];
    for (const term of search.internalizer.applications) {
      // Without a theory's values among the arguments, congruence closure has done the job.
      if (!term.args.some((arg) => search.theories.ownerOf(arg.sort) !== undefined)) continue;
      search.services.budget.spend(WORK_PER_VALUE * (1 + term.args.length));
      const graph = graphs.get(term.op) ?? new Map<ValueKey, Term>();
      graphs.set(term.op, graph);
      const point = argumentsKey(term.op, this.valuesOf(term.args));
      const first = graph.get(point);
      if (first === undefined) graph.set(point, term);
      else if (!this.agree(first, term)) clashes.push([first, term]);
    }
    for (const [a, b] of clashes) {
      const differences = a.args.flatMap((arg, i) => (arg === b.args[i] ? [] : [not(eq(arg, b.args[i]))]));
      search.lemma([...differences, eq(a, b)], "ackermann");
    }
    if (clashes.length >= LEAST_CROWD)
      this.scatter(clashes.flatMap(([a, b]) => b.args.filter((arg, i) => arg !== a.args[i])));
  }

  scatter(terms: readonly Term[]): void {
    for (const term of terms) {
      const { sort, table } = term;
      const { cardinality } = sort;
      if (term.value !== undefined || this.scattered.has(term) || sort.parameters.length > 0) continue;
      if (cardinality === undefined || cardinality < LEAST_SCATTERED_SORT) continue;
      this.scattered.add(term);
      const position = (BigInt(this.scattered.size) * SCATTER_STRIDE) % cardinality;
      const hint = eq(term, table.constant(sort, sort.family.valueAt(position, sort)));
      this.search.prefer(this.search.literal(hint), true);
    }
  }

  /** The model of an accepted assignment. */
  model(): Model {
    const { variables, applications } = this.search.internalizer;
    this.search.services.budget.spend(WORK_PER_VALUE * (variables.length + applications.length));
    const model = new Model(new Map(this.search.declaredSorts.universes));
    for (const term of variables) model.assign(term, this.valueOf(term));
    for (const term of applications) model.assignAt(term.op, this.valuesOf(term.args), this.valueOf(term));
    return model;
  }

  private valuesOf(terms: readonly Term[]): Value[] {
    return terms.map((term) => this.valueOf(term));
  }

  private agree(a: Term, b: Term): boolean {
    return a.sort.key(this.valueOf(a)) === a.sort.key(this.valueOf(b));
  }
}
