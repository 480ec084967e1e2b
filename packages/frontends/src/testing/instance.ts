import { type Budget, Configuration, CoreSolver, EngineToken, type Plugin, plugin } from "@polysat/core";

/** Makes a plugin's part as an engine would, with the services of a new solver. */
export function instantiate<T>(recipe: Plugin<T>): { readonly part: T; readonly budget: Budget } {
  let part: T | undefined;
  const host = plugin(EngineToken, {
    name: "test host",
    create(injector) {
      part = recipe.create(injector);
      return { solve: () => ({ status: "gave-up", reason: "it only hosts a part" }) };
    },
  });
  const solver = new CoreSolver(new Configuration([host]));
  solver.prepare();
  return { part: part as T, budget: solver.budget };
}
