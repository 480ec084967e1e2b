import { CoreSolver, eq, not, type Plugin, Random, type Term, TermTable } from "@polysat/core";
import {
  add,
  bitVec,
  bitVecSort,
  type ConflictExplainer,
  ConflictExplainerToken,
  type ConflictExplanation,
  type Constraint,
  mul,
  ule,
  type Valuation,
  type ValueConflict,
  type Variable,
} from "@polysat/theory-bv";
import { preset } from "../presets.js";
import { faultOf, PluginFault, requireKind, type SamplingOptions } from "./fault.js";
import { allValues, rulesOut } from "./unary-constraints.js";

/** Three variables of at most four bits can be enumerated for each lemma. */
const WIDTHS = [2, 3, 3, 4];
const WORK_PER_RUN = 300_000;

/** Nothing but the search for values stands between a problem and its conflicts. */
const SETTINGS = {
  "preprocess.rounds": 0,
  "rewrite.deep": false,
  "polysat.bounds": false,
  "polysat.ring": false,
  "polysat.guesses": 0,
  "polysat.bit-rules": false,
};

/** Comparisons among a few linear terms, so that the same side occurs in several. */
function randomProblem(terms: TermTable, random: Random): Term[] {
  const width = random.pick(WIDTHS);
  const variables = ["x", "y", "z"].map((name) => terms.variable(name, bitVecSort(terms, width)));
  const constant = (): Term => bitVec(terms, width, random.bits(width));
  const summand = (): Term => (random.chance(0.5) ? random.pick(variables) : mul(constant(), random.pick(variables)));
  const sides = [...variables, summand(), add(summand(), constant()), add(summand(), summand()), constant()];
  return Array.from({ length: 3 + random.below(4) }, () => {
    const atom = (random.chance(0.15) ? eq : ule)(random.pick(sides), random.pick(sides));
    return random.chance(0.5) ? not(atom) : atom;
  });
}

function* assignments(variables: readonly Variable[]): Generator<Map<Variable, bigint>> {
  if (variables.length === 0) yield new Map();
  else {
    for (const rest of assignments(variables.slice(1))) {
      for (const value of allValues(variables[0].width)) yield rest.set(variables[0], value);
    }
  }
}

function judge(conflict: ValueConflict, explanation: ConflictExplanation): string | undefined {
  const { conclusions, premises = conflict.premises } = explanation;
  const holds = (conclusion: Constraint | boolean, valuation: Valuation): boolean =>
    typeof conclusion === "boolean" ? conclusion : conclusion.holds(valuation);
  const factorsOf = (constraint: Constraint | boolean | undefined): Variable[] =>
    typeof constraint === "object"
      ? [constraint.lhs, constraint.rhs].flatMap(({ summands }) => summands.flatMap(({ variable }) => variable.factors))
      : [];
  const concluded = conclusions.flatMap(factorsOf);
  const variables = new Set([conflict.variable, ...concluded, ...premises.flatMap((p) => factorsOf(p.constraint))]);
  for (const values of assignments([...variables])) {
    const valuation: Valuation = ({ factors }) => factors.reduce((all, f) => all * (values.get(f) as bigint), 1n);
    const x = valuation(conflict.variable);
    if (!premises.every(({ constraint, unary }) => constraint?.holds(valuation) ?? !rulesOut(unary, x))) continue;
    if (conclusions.some((conclusion) => holds(conclusion, valuation))) continue;
    return `its lemma is false for ${[...values].map(([{ term }, value]) => `${term} = ${value}`).join(", ")}`;
  }
  if (concluded.includes(conflict.variable))
    return `a conclusion mentions ${conflict.variable.term}, which has no value`;
  const isIdle = conclusions.some((conclusion) => holds(conclusion, conflict.valuation));
  return isIdle ? "a conclusion is true already, so its lemma does not rule out the conflict" : undefined;
}

/**
 * Checks by enumeration that each lemma of an explainer is valid and rules out its conflict, on `runs` random linear
 * problems of 2 to 4 bits, by default 300. Throws a `PluginFault` with the problem, or if the explainer never answers.
 */
export function checkConflictExplainer(
  explainer: Plugin<ConflictExplainer>,
  { seed = 0, runs = 300 }: SamplingOptions = {},
): void {
  requireKind(explainer, ConflictExplainerToken);
  let answered = false;
  let fault: string | undefined;
  const watched: Plugin<ConflictExplainer> = {
    ...explainer,
    create(injector) {
      const part = explainer.create(injector);
      return {
        explain(conflict) {
          const explanation = part.explain(conflict);
          answered ||= explanation !== undefined;
          fault ??= explanation && judge(conflict, explanation);
          return explanation;
        },
      };
    },
  };
  const configuration = preset("polysat").replace("interval-explainer", watched).set(SETTINGS);
  const random = new Random(seed);
  for (let run = 0; run < runs; run++) {
    const terms = new TermTable();
    const problem = randomProblem(terms, random);
    const solver = new CoreSolver(configuration, { terms });
    for (const formula of problem) solver.assert(formula);
    const crash = faultOf(() => void solver.check({ work: WORK_PER_RUN }));
    fault ??= crash;
    if (fault === undefined) continue;
    throw new PluginFault(`the conflict explainer "${explainer.name}" failed: ${fault}`, problem.join("\n"));
  }
  if (!answered) throw new PluginFault(`the conflict explainer "${explainer.name}" never answered`);
}
