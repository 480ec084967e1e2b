import { type Option, option } from "../composition/option.js";
import { type Plugin, plugin } from "../composition/plugin.js";
import { PreprocessPassToken, type Services, ServicesToken } from "../composition/tokens.js";
import type { Goal, PreprocessPass } from "../interfaces/preprocess.js";
import { runToEnd, type Steps } from "../runtime/steps.js";
import type { Census } from "./census.js";

/** Options of `preprocessPass`. */
export interface PassOptions {
  /**
   * `always` (the default): the pass runs in every round. `often` and `seldom`: its runs on one goal may go over 40,000
   * or 12,000 terms in all. Past that it runs again only if the goal has lost a quarter of its terms since its last
   * run. `seldom` also skips goals of more than 250,000 terms. These figures are the defaults of options.
   */
  readonly repeats?: "always" | "often" | "seldom";
  /** The options that the pass reads from its services. */
  readonly options?: readonly Option[];
}

const limits = {
  often: option("preprocess.often-terms", {
    default: 40_000,
    meaning: "the terms that a cheap pass may go over in all its runs on one goal, before the goal has to shrink",
  }),
  seldom: option("preprocess.seldom-terms", { default: 12_000, meaning: "the same as often-terms, for a costly pass" }),
  largest: option("preprocess.largest-goal", {
    default: 250_000,
    meaning: "the most terms on which a costly pass runs",
  }),
  shrunk: option("preprocess.shrunk-share", {
    default: 0.75,
    max: 1,
    meaning: "the share of its terms to which a large goal must shrink for a pass to run again",
  }),
};
const LIMITS: readonly Option[] = Object.values(limits);

type PassFunction = (goal: Goal, services: Services) => unknown;

function isSteps(result: unknown): result is Steps {
  return typeof (result as Steps | undefined)?.next === "function";
}

/** The census of a goal, taken with breaks if the goal can. */
export function* censusOf(goal: Goal): Steps<Census> {
  return goal.censusSteps === undefined ? goal.census : yield* goal.censusSteps();
}

class FunctionPass implements PreprocessPass {
  private readonly history = new WeakMap<Goal, { total: number; latest: number }>();

  constructor(
    private readonly simplify: PassFunction,
    private readonly services: Services,
    private readonly repeats: Required<PassOptions>["repeats"],
  ) {}

  run(goal: Goal): void {
    runToEnd(this.steps(goal));
  }

  *steps(goal: Goal): Steps {
    const { repeats, history } = this;
    if (repeats !== "always") {
      const { options } = this.services;
      const size = (yield* censusOf(goal)).terms.length;
      if (repeats === "seldom" && size > options.get(limits.largest)) return;
      const { total, latest } = history.get(goal) ?? { total: 0, latest: Number.POSITIVE_INFINITY };
      if (total + size > options.get(limits[repeats]) && size > options.get(limits.shrunk) * latest) return;
      history.set(goal, { total: total + size, latest: size });
    }
    const result = this.simplify(goal, this.services);
    if (isSteps(result)) yield* result;
  }
}

/** The plugin for a pass that is a function of the goal. A generator function is run as `Steps`, with its breaks. */
export function preprocessPass(
  name: string,
  summary: string,
  run: (goal: Goal, services: Services) => void,
  { repeats = "always", options }: PassOptions = {},
): Plugin<PreprocessPass> {
  return plugin(PreprocessPassToken, {
    name,
    summary,
    options: repeats === "always" ? options : LIMITS.concat(options ?? []),
    create: (injector) => new FunctionPass(run, injector.get(ServicesToken), repeats),
  });
}
