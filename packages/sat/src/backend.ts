import { type Plugin, plugin, type SatBackend, SatBackendToken, ServicesToken } from "@polysat/core";
import { CdclSolver } from "./cdcl-solver.js";
import { cdclOptions } from "./options.js";

/** The built-in SAT backend, named `cdcl`: a `CdclSolver` with the options `sat.*`. */
export const cdclBackend: Plugin<SatBackend> = plugin(SatBackendToken, {
  name: "cdcl",
  summary: "conflict-driven clause learning with inprocessing",
  options: Object.values(cdclOptions),
  create(injector) {
    const { budget, statistics, seed, options } = injector.get(ServicesToken);
    return new CdclSolver({ budget, statistics, seed, ...options.read(cdclOptions) });
  },
});
