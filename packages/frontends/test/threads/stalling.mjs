// A configuration whose engines never get anywhere on the main thread until `mayWork` says so, so that workers decide.
import { isMainThread } from "node:worker_threads";
import { EngineToken, plugin, ServicesToken } from "../../../../dist/core.js";

export function stalling(mayWork) {
  const slow = (original) =>
    plugin(EngineToken, {
      name: original.name,
      create(injector) {
        const { budget, statistics } = injector.get(ServicesToken);
        const engine = original.create(injector);
        const pause = new Int32Array(new SharedArrayBuffer(4));
        return {
          solve(query) {
            if (mayWork(statistics)) return engine.solve(query);
            Atomics.wait(pause, 0, 0, 5);
            budget.spend(1e6);
            return { status: "paused" };
          },
        };
      },
    });
  return (base) => {
    const engines = isMainThread ? base.plugins.filter(({ token }) => token === EngineToken) : [];
    return engines.reduce((configuration, engine) => configuration.replace(engine.name, slow(engine)), base);
  };
}

export default stalling(() => false);
