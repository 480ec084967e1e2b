import { type Configuration, CoreSolver } from "@polysat/core";
import { preset } from "../presets.js";
import type { CliOptions } from "./options.js";

/** The configuration that the flags describe. */
export async function configurationFor(options: CliOptions): Promise<Configuration> {
  const { config } = options;
  const base =
    config === undefined
      ? preset(options.preset)
      : await (await import("./config-file.js")).loadConfiguration(config, options.preset);
  return base;
}

/** Makes solvers as the flags ask. A script's own seed counts unless `--seed` is given. */
export async function solverFactory(options: CliOptions): Promise<(seed: number | undefined) => CoreSolver> {
  const configuration = await configurationFor(options);
  const checker = options.checkLemmas ? await import("../checking/lemma-checker.js") : undefined;
  return (seed) => {
    const solver = new CoreSolver(configuration, {
      seed: options.seed ?? seed,
      checkContracts: options.checkContracts,
    });
    checker?.checkLemmas(solver);
    return solver;
  };
}
