import {
  type Engine,
  EngineToken,
  formulasOf,
  type Outcome,
  type Plugin,
  plugin,
  type Query,
  runForTurn,
  type Services,
  ServicesToken,
  type Steps,
} from "@polysat/core";
import { Network } from "./network.js"; // on demand
import { walkOptions } from "./options.js";
import { Walker } from "./walker.js"; // on demand

class LocalSearch implements Engine {
  private query: Query | undefined;
  private building: Steps<Network | undefined> | undefined;
  private walker: Walker | undefined;

  constructor(private readonly services: Services) {}

  solve(query: Query): Outcome {
    const { budget, statistics } = this.services;
    if (query !== this.query) this.building = Network.of(formulasOf(query), budget);
    this.query = query;
    if (this.building !== undefined) {
      const { done, value: network } = runForTurn(this.building, budget);
      if (!done) return { status: "paused" };
      this.building = undefined;
      this.walker = network && new Walker(network, this.services);
    }
    const { walker } = this;
    if (walker === undefined) return { status: "gave-up", reason: "local search knows only bit-vectors and functions" };
    const before = walker.moves;
    while (!walker.isSatisfied && !budget.turnIsOver) walker.move();
    statistics.count("local-search.moves", walker.moves - before);
    return walker.isSatisfied ? { status: "sat", model: walker.network.model() } : { status: "paused" };
  }
}

/** The engine `local-search`. It finds models, and never refutes. */
export const localSearch: Plugin<Engine> = plugin(EngineToken, {
  name: "local-search",
  summary: "finds models by propagating target values down to the inputs",
  options: Object.values(walkOptions),
  create: (injector) => new LocalSearch(injector.get(ServicesToken)),
});
