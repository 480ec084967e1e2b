import { type Plugin, plugin, type SatBackend, SatBackendToken, ServicesToken } from "@polysat/core";
import { CdclSolver } from "./cdcl-solver.js";

/** The built-in SAT backend, named `cdcl`: a `CdclSolver` with its default options. */
export const cdclBackend: Plugin<SatBackend> = plugin(SatBackendToken, {
  name: "cdcl",
  summary: "conflict-driven clause learning with inprocessing",
  create(injector) {
    const { budget, statistics, seed } = injector.get(ServicesToken);
    return new CdclSolver({ budget, statistics, seed });
  },
});
