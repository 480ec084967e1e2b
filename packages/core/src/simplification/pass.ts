import { type Plugin, plugin } from "../composition/plugin.js";
import { PreprocessPassToken, type Services, ServicesToken } from "../composition/tokens.js";
import type { Goal, PreprocessPass } from "../interfaces/preprocess.js";

/** Options of `preprocessPass`. */
export interface PassOptions {
  /**
   * `always` (the default): the pass runs in every round. `often` and `seldom`: its runs on one goal may go over 40,000
   * or 12,000 terms in all. Past that it runs again only if the goal has lost a quarter of its terms since its last
   * run. `seldom` also skips goals of more than 250,000 terms.
   */
  readonly repeats?: "always" | "often" | "seldom";
}

const ALLOWANCES = { often: 40_000, seldom: 12_000 };
const LARGEST_FOR_SELDOM = 250_000;
const SHRUNK = 0.75;

/** The plugin for a pass that is a function of the goal. */
export function preprocessPass(
  name: string,
  summary: string,
  run: (goal: Goal, services: Services) => void,
  { repeats = "always" }: PassOptions = {},
): Plugin<PreprocessPass> {
  return plugin(PreprocessPassToken, {
    name,
    summary,
    create(injector) {
      const services = injector.get(ServicesToken);
      const history = new WeakMap<Goal, { total: number; latest: number }>();
      return {
        run(goal) {
          if (repeats !== "always") {
            const size = goal.census.terms.length;
            if (repeats === "seldom" && size > LARGEST_FOR_SELDOM) return;
            const { total, latest } = history.get(goal) ?? { total: 0, latest: Number.POSITIVE_INFINITY };
            if (total + size > ALLOWANCES[repeats] && size > SHRUNK * latest) return;
            history.set(goal, { total: total + size, latest: size });
          }
          run(goal, services);
        },
      };
    },
  });
}
