import {
  Configuration,
  CoreSolver,
  InternalError,
  type Model,
  not,
  type Operator,
  PreprocessPassToken,
  type SolverEvents,
  subterms,
  type Term,
} from "@polysat/core";
import { LemmaRuleToken } from "@polysat/theory-bv";
import { preset } from "../presets.js";

/** The work allowed for one proof, about 20 ms. */
const WORK_PER_LEMMA = 2_000_000;

/** The bit-level engine without lemma rules, since a rule must not take part in its own proof. */
export function proverConfiguration(): Configuration {
  const { plugins } = preset("bitblast");
  return new Configuration(plugins.filter(({ token }) => token !== LemmaRuleToken && token !== PreprocessPassToken));
}

class LemmaChecker {
  private readonly prover: CoreSolver;
  private readonly operators: ReadonlySet<Operator>;
  /** Variables that engines made. They are witnesses, so a lemma about them need not hold for all their values. */
  private readonly witnesses = new Set<Term>();
  /** During search: the number of terms already searched for witnesses. */
  private scanned: number | undefined;

  constructor(private readonly solver: CoreSolver) {
    this.prover = new CoreSolver(proverConfiguration(), { terms: solver.terms });
    this.operators = new Set(this.prover.vocabularies.flatMap(({ operators }) => operators));
    solver.events.on("turn", () => {
      this.scanned ??= solver.terms.size;
    });
    solver.events.on("answer", () => {
      this.collectWitnesses();
      this.scanned = undefined;
    });
    solver.events.on("lemma", (lemma) => solver.statistics.count(`lemma-check.${this.check(lemma)}`));
  }

  private check({ rule, clause }: SolverEvents["lemma"]): "proved" | "undecided" | "skipped" {
    this.collectWitnesses();
    const parts = subterms(clause);
    if (!parts.every((term) => this.isPublic(term))) return "skipped";
    this.prover.resetAssertions();
    for (const formula of clause) this.prover.assert(not(formula));
    const result = this.prover.check({ work: WORK_PER_LEMMA });
    if (result.status === "sat") {
      throw new InternalError(`the rule "${rule}" gave an invalid lemma: ${describe(clause, parts, result.model)}`);
    }
    this.solver.budget.poll();
    return result.status === "unsat" ? "proved" : "undecided";
  }

  private isPublic(term: Term): boolean {
    if (term.op.rank !== undefined) return !this.witnesses.has(term);
    return term.value !== undefined || this.operators.has(term.op);
  }

  private collectWitnesses(): void {
    const { terms } = this.solver;
    for (; this.scanned !== undefined && this.scanned < terms.size; this.scanned++) {
      const term = terms.at(this.scanned);
      if (term.isVariable) this.witnesses.add(term);
    }
  }
}

function describe(clause: readonly Term[], parts: readonly Term[], model: Model): string {
  const values = parts
    .filter((term) => term.isVariable)
    .map((term) => `${term} = ${term.sort.print(model.evaluate(term))}`);
  return `(or ${clause.join(" ")}) is false${values.length > 0 ? ` for ${values.join(", ")}` : ""}`;
}

/**
 * Has the bit-level engine prove each lemma, conflict and reason as the solver emits it. An invalid one ends the check with
 * an `InternalError` that names its rule. The statistics count `lemma-check.proved`, `lemma-check.undecided` (out of
 * budget) and `lemma-check.skipped` (about an engine's private symbols).
 */
export function checkLemmas(solver: CoreSolver): void {
  new LemmaChecker(solver);
}
