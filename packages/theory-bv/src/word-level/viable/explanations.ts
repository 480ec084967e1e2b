// Asks the conflict explainer, and makes a lemma of its answer.
import { type Injector, InternalError, type Named, ServicesToken } from "@polysat/core";
import type { Valuation } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import type { Because } from "../constraints/constraint.js";
import { Normaliser } from "../constraints/normaliser.js";
import {
  type ConflictExplainer,
  ConflictExplainerToken,
  type ConflictExplanation,
  type ConflictPremise,
  type ValueConflict,
} from "../strategies/conflict-explainer.js";
import { explainConflict, type Lemma } from "./conflict-lemma.js";
import { type Source, ViableValues, type Walk } from "./viable-values.js";

/** The built-in explanation. It answers every conflict. */
export class IntervalExplainer implements ConflictExplainer {
  private readonly normal: Normaliser;
  private readonly viable: ViableValues;

  constructor(injector: Injector) {
    this.normal = new Normaliser(injector.get(ServicesToken).statistics);
    this.viable = ViableValues.of(injector);
  }

  explain(conflict: ValueConflict): ConflictExplanation {
    return explainConflict(conflict, this.normal, this.viable);
  }
}

/** The conflict in which a walk has ended. */
export function conflictOf(variable: Variable, { cycle = [], clash }: Walk, valuation: Valuation): ValueConflict {
  return { variable, premises: clash ?? [...new Set(cycle.map(({ source }) => source))], cover: cycle, valuation };
}

export class Explanations {
  private readonly builtIn: IntervalExplainer;
  private readonly chosen: Named<ConflictExplainer>;

  constructor(
    injector: Injector,
    private readonly normal: Normaliser,
  ) {
    this.builtIn = new IntervalExplainer(injector);
    this.chosen = injector.all(ConflictExplainerToken)[0] ?? { name: "interval-explainer", part: this.builtIn };
  }

  lemmaFor(conflict: ValueConflict): Lemma {
    const { name, part } = this.chosen;
    const explanation = part.explain(conflict) ?? this.builtIn.explain(conflict);
    const { conclusions, premises = conflict.premises, rule = name, isExact } = explanation;
    const reasonFor = (premise: ConflictPremise): Because => {
      if (conflict.premises.includes(premise)) return (premise as Source).because;
      throw new InternalError(`the conflict explainer "${name}" gave a premise that is not one of the conflict's`);
    };
    const normalised = conclusions.map((conclusion) => {
      if (typeof conclusion === "boolean") return conclusion;
      const { lhs, rhs } = conclusion;
      if (lhs.width === rhs.width) return this.normal.withSides(conclusion, lhs, rhs);
      throw new InternalError(`the conflict explainer "${name}" compared ${lhs.width} bits with ${rhs.width}`);
    });
    return { rule, premises: premises.map(reasonFor), conclusions: normalised, isExact };
  }
}
