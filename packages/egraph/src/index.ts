import { type EGraph, EGraphToken, type Plugin, plugin, ServicesToken, TrailToken } from "@polysat/core";
import { CongruenceClosure } from "./congruence-closure.js";

export { CongruenceClosure };

/** Gives each engine a `CongruenceClosure` as its e-graph. */
export const congruenceClosure: Plugin<EGraph> = plugin(EGraphToken, {
  name: "congruence-closure",
  summary: "backtrackable congruence closure with explanations",
  create: (injector) => new CongruenceClosure(injector.get(TrailToken), injector.get(ServicesToken)),
});
