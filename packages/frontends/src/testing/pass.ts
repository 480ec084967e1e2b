import {
  eq,
  type Goal,
  InternalError,
  type Model,
  type Plugin,
  type PreprocessPass,
  PreprocessPassToken,
  plugin,
  Random,
  subterms,
  type Term,
} from "@polysat/core";
import { Interpretations, printValues } from "../checking/interpretations.js";
import { faultOf, PluginFault, requireKind } from "./fault.js";
import { TermSource } from "./near-misses.js";
import { shrink, simplerFormulas } from "./shrink.js";
import {
  SAMPLES,
  type SimplificationCheckOptions,
  Simplifier,
  variablesAt,
  WORK_LIMIT,
  withDefaults,
} from "./simplification.js";

/** Without examples, so many times as many goals are drawn, since few of them fit. */
const BLIND_FACTOR = 5;

/** What one run of a pass did to a goal. */
interface Outcome {
  readonly before: readonly Term[];
  after: readonly Term[];
  readonly definitions: Map<Term, Term>;
  hasChosen: boolean;
}

/** Runs a pass once on the solver's own goal. A goal with a frozen variable is open, and any other is closed. */
function observe(pass: PreprocessPass, goal: Goal, frozen: Term | undefined): Outcome {
  const outcome: Outcome = { before: goal.formulas, after: [], definitions: new Map(), hasChosen: false };
  const define = (variable: Term, definition: Term): void => {
    if (variable === frozen) throw new InternalError(`it eliminates ${variable}, which is frozen`);
    goal.define(variable, definition);
    outcome.definitions.set(variable, definition);
  };
  pass.run({
    get formulas() {
      return goal.formulas;
    },
    get census() {
      return goal.census;
    },
    closed: frozen === undefined,
    isFrozen: (variable) => variable === frozen,
    replace: (formulas) => goal.replace(formulas),
    define,
    choose(variable, definition) {
      if (frozen !== undefined) throw new InternalError(`it chooses ${variable}, but the goal is not closed`);
      define(variable, definition);
      outcome.hasChosen = true;
    },
  });
  // This also finds a cycle among definitions that the formulas do not use.
  goal.replace([...goal.formulas, ...[...outcome.definitions].map(([variable]) => eq(variable, variable))]);
  outcome.after = goal.formulas;
  return outcome;
}

/** How the new goal, with its definitions, fails to have the solutions of the old one. */
function differenceOf({ before, after, definitions, hasChosen }: Outcome, bits: number): string | undefined {
  const holds = (model: Model, formulas: readonly Term[]): boolean =>
    formulas.every((formula) => model.evaluate(formula));
  const old = new Interpretations(before, bits, SAMPLES);
  const point = (model: Model): string => printValues(old.variables, model);
  const symbols = subterms([...before, ...after, ...definitions.values()]).filter(({ op }) => op.rank !== undefined);
  const free = new Interpretations(symbols, bits, SAMPLES, definitions);
  const hasFresh = free.variables.some((variable) => !old.variables.includes(variable));
  const kept = new Set<string>();
  for (const model of free.models(new Random(0))) {
    const [was, is] = [holds(model, before), holds(model, after)];
    if (is && !was) return `gains a false solution: ${point(model)}`;
    if (was && !is && !hasChosen && !hasFresh) return `loses a solution: ${point(model)}`;
    if (is) kept.add(point(model));
  }
  if (definitions.size === 0 && !hasFresh) return undefined;
  for (const model of old.models(new Random(0))) {
    if (!holds(model, before)) continue;
    if (hasChosen)
      return free.isComplete && kept.size === 0 ? `loses every solution, such as ${point(model)}` : undefined;
    const obeys = ([variable, definition]: [Term, Term]): boolean => model.evaluate(eq(variable, definition)) === true;
    const isLost = free.isComplete ? !kept.has(point(model)) : !hasFresh && ![...definitions].every(obeys);
    if (isLost) return `loses a solution: ${point(model)}`;
  }
  return undefined;
}

/**
 * Checks a preprocessing pass on examples and near misses of those, a third of them open and with a frozen variable.
 * Each model of the new goal, extended by the definitions, must satisfy the old goal. No solution may be lost, or after
 * `choose`, not all. The pass must change some goal. Throws a `PluginFault` with a shrunk goal.
 */
export function checkPass(pass: Plugin, options: SimplificationCheckOptions = {}): void {
  requireKind(pass, PreprocessPassToken);
  const { widths, exhaustiveBits, runs, seed, examples, sorts, configuration } = withDefaults(options);
  let run: ((part: PreprocessPass, goal: Goal) => void) | undefined;
  const observer = plugin(PreprocessPassToken, {
    name: pass.name,
    create(injector) {
      const part = pass.create(injector) as PreprocessPass;
      return { run: (goal) => run?.(part, goal) };
    },
  });
  const { solver, operators } = new Simplifier(configuration, observer);
  let changes = 0;

  const failureOn = (formulas: readonly Term[], frozen: Term | undefined): PluginFault | undefined => {
    let outcome: Outcome | undefined;
    let fault: string | undefined;
    run = (part, goal) => {
      run = undefined;
      fault = faultOf(() => {
        outcome = observe(part, goal, frozen);
        if (outcome.after === outcome.before && outcome.definitions.size === 0) return undefined;
        changes++;
        return differenceOf(outcome, exhaustiveBits);
      })?.replace(/^it /, "");
      // The solver has nothing left to do.
      goal.replace([solver.terms.false]);
    };
    solver.resetAssertions();
    for (const formula of formulas) solver.assert(formula);
    solver.check({ work: WORK_LIMIT });
    if (fault === undefined) return undefined;
    const { before = formulas, after, definitions = [] } = outcome ?? {};
    const variables = subterms(before).filter(({ isVariable }) => isVariable);
    const lines = [
      ...variables.map((variable) => `${variable === frozen ? "frozen" : "variable"}: ${variable} ${variable.sort}`),
      ...before.map((formula) => `before: ${formula}`),
      ...(after?.length === 0 ? ["true"] : (after ?? [])).map((formula) => `after: ${formula}`),
      ...[...definitions].map(([variable, definition]) => `definition: ${variable} := ${definition}`),
    ];
    return new PluginFault(`the pass "${pass.name}" ${fault}`, lines.join("\n"));
  };

  const random = new Random(seed);
  for (const [turn, width] of widths.entries()) {
    const variables = variablesAt(solver.terms, sorts, examples?.length ?? Math.max(2, sorts.length), width, turn);
    const originals = examples?.(...variables) ?? [];
    const source = new TermSource(examples === undefined ? variables : originals, operators, random);
    const goals = originals.map((original) => [original]);
    for (let i = 0; i < runs * (examples === undefined ? BLIND_FACTOR : 1); i++) {
      if (examples === undefined) goals.push(Array.from({ length: 1 + random.below(3) }, () => source.formula()));
      else for (const original of originals) goals.push([source.nearMiss(original)]);
    }
    for (const [i, goal] of goals.entries()) {
      const symbols = subterms(goal).filter(({ isVariable }) => isVariable);
      const frozen =
        i >= originals.length && symbols.length > 0 && random.chance(1 / 3) ? random.pick(symbols) : undefined;
      if (failureOn(goal, frozen) === undefined) continue;
      const fails = (candidate: readonly Term[]): boolean => failureOn(candidate, frozen) !== undefined;
      throw failureOn(shrink<readonly Term[]>(goal, simplerFormulas, fails), frozen);
    }
  }
  if (changes === 0) {
    throw new PluginFault(
      `the pass "${pass.name}" never changed a goal; give \`examples\` of formulas that it changes`,
    );
  }
}
