import { CoreSolver, type Model, not, type Term } from "@polysat/core";
import { bitVecSort } from "@polysat/theory-bv";
import { proverConfiguration } from "../checking/provers.js";

/** Premises, and the literals that a conclusion may be made of. */
export interface LemmaTemplate {
  readonly given: readonly Term[];
  /** The same number at every width, in the same order. */
  readonly candidates: readonly Term[];
  /** The triggers of the rules, as in `Statement`. */
  readonly on?: readonly Term[];
}

const NAMES = "abcdefgh";

/** Looks for values of one width that make a choice of candidates false. It has no lemma rules, so none proves itself. */
export class Refuter {
  readonly template: LemmaTemplate;
  private readonly solver: CoreSolver;

  constructor(
    schema: (...operands: Term[]) => LemmaTemplate,
    private readonly width: number,
    private readonly work: number,
  ) {
    this.solver = new CoreSolver(proverConfiguration());
    const { terms } = this.solver;
    const operand = (_: unknown, i: number): Term => terms.variable(NAMES[i] ?? `v${i}`, bitVecSort(terms, width));
    this.template = schema(...Array.from({ length: schema.length }, operand));
  }

  /** Whether one of the chosen candidates always holds, even without the premises. */
  isTautology(chosen: readonly number[]): boolean {
    return this.refute([], chosen) === undefined;
  }

  /** A maximal choice that includes this one and can be false under the premises; undefined if this one cannot. */
  grow(chosen: readonly number[]): number[] | undefined {
    const { given, candidates } = this.template;
    const falseIn = (model: Model): number[] => [...candidates.keys()].filter((i) => !model.evaluate(candidates[i]));
    const first = this.refute(given, chosen);
    if (first === undefined) return undefined;
    let grown = falseIn(first);
    for (const next of candidates.keys()) {
      const model = grown.includes(next) ? undefined : this.refute(given, [...grown, next]);
      if (model !== undefined) grown = falseIn(model);
    }
    return grown;
  }

  private refute(premises: readonly Term[], chosen: readonly number[]): Model | undefined {
    const assumptions = [...premises, ...chosen.map((i) => not(this.template.candidates[i]))];
    const result = this.solver.check({ assumptions, work: this.work });
    if (result.status !== "unknown") return result.status === "sat" ? result.model : undefined;
    throw new Error(
      `lemma discovery stopped at width ${this.width} (${result.reason}); use narrower widths or more work`,
    );
  }
}
