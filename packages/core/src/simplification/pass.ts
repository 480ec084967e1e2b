import { type Plugin, plugin } from "../composition/plugin.js";
import { PreprocessPassToken, type Services, ServicesToken } from "../composition/tokens.js";
import type { Goal, PreprocessPass } from "../interfaces/preprocess.js";

/** The plugin for a pass that keeps nothing from one run to the next. */
export function preprocessPass(
  name: string,
  summary: string,
  run: (goal: Goal, services: Services) => void,
): Plugin<PreprocessPass> {
  return plugin(PreprocessPassToken, {
    name,
    summary,
    create(injector) {
      const services = injector.get(ServicesToken);
      return { run: (goal) => run(goal, services) };
    },
  });
}
