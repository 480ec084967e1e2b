import type { Valuation, Variable } from "@polysat/arithmetic";
import type { Budget, Operator, Term } from "@polysat/core";
import { bitAndOp } from "../language/basis.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { type LemmaInstance, LemmaMatcher } from "../lemmas/matching/matcher.js";
import type { LemmaRule } from "../lemmas/rule.js";
import type { LemmaView } from "../lemmas/view.js";
import type { Relevancy } from "./relevancy.js";
import { TIERS } from "./rules.js";
import { isPower } from "./translation/reductions.js";
import type { Translator } from "./translation/translator.js";

const VALUE_LEMMAS_PER_TERM = 8;

/** Holds a solution of the integer facts against the operators that they do not pin down. */
export class Refiner {
  private readonly matcher: LemmaMatcher;
  private readonly valueLemmas = new Map<Term, number>();

  constructor(
    rules: readonly LemmaRule[],
    private readonly translator: Translator,
    private readonly values: Valuation,
    budget: Budget,
  ) {
    this.matcher = new LemmaMatcher(rules, budget);
  }

  /** Adds a lemma to the definition of each relevant term with a wrong value. `stuck` means that no rule applied. */
  refine(relevancy: Relevancy): "exact" | "refined" | "stuck" {
    const { definitions } = this.translator;
    const open = new Map<Term, Variable>();
    for (const variable of relevancy.variables) {
      const { term } = definitions.of(variable);
      if (term !== undefined && (term.op === bitAndOp || isPower(term))) open.set(term, variable);
    }
    const view: LemmaView = {
      terms: (op: Operator) => [...open.keys()].filter((term) => term.op === op),
      value: (term) => (isBitVec(term) ? this.reliableValue(term, relevancy) : undefined),
    };
    let outcome: "exact" | "refined" | "stuck" = "exact";
    for (const [term, variable] of open) {
      const operands = term.args.map((arg) => view.value(arg) as bigint);
      if (term.op.fold(operands, term) === this.values.get(variable)) continue;
      const instance = this.lemmaAbout(term, view);
      if (instance !== undefined) definitions.addClause(variable, instance.rule.name, instance.clause);
      if (outcome !== "refined") outcome = instance === undefined ? "stuck" : "refined";
    }
    return outcome;
  }

  private lemmaAbout(term: Term, view: LemmaView): LemmaInstance | undefined {
    const used = this.valueLemmas.get(term) ?? 0;
    for (const tier of Object.values(TIERS)) {
      if (tier === TIERS.values && used >= VALUE_LEMMAS_PER_TERM) continue;
      const [instance] = this.matcher.violated(view, { tier, about: term });
      if (instance === undefined) continue;
      if (tier === TIERS.values) this.valueLemmas.set(term, used + 1);
      return instance;
    }
    return undefined;
  }

  private reliableValue(term: Term, relevancy: Relevancy): bigint | undefined {
    const polynomial = this.translator.knownLift(term)?.polynomial;
    if (polynomial === undefined) return undefined;
    if (!this.values.monomials.variablesOf(polynomial).every((one) => relevancy.variables.has(one))) return undefined;
    return BigInt.asUintN(widthOf(term), this.values.evaluate(polynomial));
  }
}
