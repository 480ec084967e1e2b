import { type Configuration, CoreSolver } from "@polysat/core";
import { withChanges } from "../host/changes.js";
import { UsageError } from "../host/failure.js";
import { preset } from "../presets.js";
import type { CliOptions } from "./options.js";
import { printDiagnostic } from "./output.js";

/** The configuration that the flags describe. */
export async function configurationFor(options: CliOptions): Promise<Configuration> {
  const { config, satBackend, threads = 1 } = options;
  if (threads < 1) throw new UsageError("--threads must be at least 1");
  // Only the word-level engine has much to explain.
  const implied = options.explain && satBackend === undefined ? "polysat" : undefined;
  const chosen =
    config === undefined
      ? preset(options.preset ?? implied)
      : await (await import(/* rare */ "../host/config-file.js")).loadConfiguration(config, options.preset);
  const base =
    threads === 1
      ? withChanges(chosen, options)
      : (await import(/* rare */ "../threads/racing.js")).withRace(chosen, { ...options, threads });
  if (satBackend === undefined) return base;
  if (!base.has("bitblast"))
    throw new UsageError("--sat-backend is for the bit-level engine, which is not in this solver");
  const { externalBackend } = await import(/* rare */ "@polysat/sat/external");
  return base.add({ ...externalBackend(satBackend), engines: ["bitblast"] });
}

/** Makes solvers as the flags ask. A script's own seed counts unless `--seed` is given. */
export async function solverFactory(options: CliOptions): Promise<(seed: number | undefined) => CoreSolver> {
  const isAlone = options.checkLemmas && (options.threads ?? 1) > 1;
  if (isAlone) printDiagnostic("polysat: warning: --threads has no effect, because the audit cannot see other threads");
  const configuration = await configurationFor(isAlone ? { ...options, threads: 1 } : options);
  const checker = options.checkLemmas ? await import(/* rare */ "../checking/audit.js") : undefined;
  const idle = options.config === undefined ? undefined : await import(/* rare */ "../checking/idle-plugins.js");
  let isFirst = true;
  return (seed) => {
    const create = (chosen: Configuration): CoreSolver =>
      new CoreSolver(chosen, { seed: options.seed ?? seed, checkContracts: options.checkContracts });
    const solver =
      idle && isFirst ? idle.createWithWarnings(configuration, create, printDiagnostic) : create(configuration);
    isFirst = false;
    checker?.checkLemmas(solver);
    return solver;
  };
}
