import {
  type Configuration,
  CoreSolver,
  PreprocessPassToken,
  plugin,
  Random,
  RewritesToken,
  runToEnd,
  ScheduleToken,
  type Sort,
  type Term,
} from "@polysat/core";
import { checkLemmas, preset, presetNames } from "@polysat/frontends";
import type { Problem } from "../../packages/frontends/src/testing/problem.js";

/** A way to run the solver. */
export interface Contestant {
  readonly name: string;
  readonly configuration: Configuration;
  /** After each command, a check is started and then ended in its middle. */
  readonly isInterrupted?: boolean;
}

function unsimplified(configuration: Configuration): Configuration {
  const simplifying = configuration.plugins.filter(
    ({ token }) => token === RewritesToken || token === PreprocessPassToken,
  );
  return configuration.remove(...simplifying.map(({ name }) => name));
}

/**
 * Without every other rewrite, so that each of the rest, the passes and the engines meet terms that are half in normal
 * form.
 */
function halved(configuration: Configuration, parity: number): Configuration {
  const rewrites = configuration.plugins.flatMap(({ token, members = [] }) => (token === RewritesToken ? members : []));
  return configuration.remove(...rewrites.filter((_, i) => i % 2 === parity).map(({ name }) => name));
}

/** Breaks and turns are so short that even a small problem is paused in every phase. */
function restless(configuration: Configuration): Configuration {
  const shortTurns = plugin(ScheduleToken, {
    name: "short-turns",
    create: () => ({
      *turns(_query, engines) {
        for (let work = 40; ; work *= 1.1) for (const engine of engines) yield { engine, work };
      },
    }),
  });
  const schedules = configuration.plugins.filter(({ token }) => token === ScheduleToken).map(({ name }) => name);
  return configuration
    .remove(...schedules)
    .add(shortTurns)
    .set({ "check.break-interval": 20, "bitblast.eager-cost": 0, "bitblast.eager-rows": 0 });
}

/** Ends a check after some steps, as a signal or a caller that loses interest would. */
function interrupt(solver: CoreSolver, random: Random): void {
  let reason: string | undefined;
  const steps = solver.steps({ stop: () => reason });
  for (let left = random.below(1 << random.below(10)); left > 0; left--) if (steps.next().done) return;
  reason = "interrupted";
  if (random.chance(0.5)) runToEnd(steps);
  else steps.return({ status: "unknown", reason });
}

/** Every preset, and each single engine without rewrites and passes, which would otherwise hide most of its cases. */
export const contestants: readonly Contestant[] = [
  ...presetNames.map((name) => ({ name, configuration: preset(name) })),
  ...presetNames.slice(1).map((name) => ({ name: `${name}-raw`, configuration: unsimplified(preset(name)) })),
  ...[0, 1].map((parity) => ({ name: `halved-${parity}`, configuration: halved(preset(), parity) })),
  { name: "restless", configuration: restless(preset()), isInterrupted: true },
  { name: "restless-bitblast", configuration: restless(unsimplified(preset("bitblast"))), isInterrupted: true },
];

/** What a solver said of one check: that these formulas are satisfiable, or that they are not. */
export interface Claim {
  readonly status: "sat" | "unsat" | "unknown";
  /** For `unsat`, the assertions and only the assumptions of the core. */
  readonly formulas: readonly Term[];
  /** The declared sorts that are finite in the model, with their sizes. */
  readonly sizes: ReadonlyMap<Sort, number>;
}

export interface RunOptions {
  readonly seed: number;
  /** The work allowed for each check. */
  readonly work: number;
  /** Turns on the contract checks and the audit. */
  readonly checked: boolean;
}

/** Many small problems find more faults than long proofs of a few steps. */
const BRIEF_AUDIT = { "audit.samples": 8, "audit.enumerated-bits": 4, "audit.step-work": 4e6, "audit.check-work": 4e6 };

/** Runs a problem. The solver itself checks each model, and throws if one is wrong. */
export function run(
  { table, commands }: Problem,
  { configuration, isInterrupted }: Contestant,
  { seed, work, checked }: RunOptions,
): Claim[] {
  const solver = new CoreSolver(checked ? configuration.set(BRIEF_AUDIT) : configuration, {
    terms: table,
    seed,
    checkContracts: checked,
  });
  if (checked) checkLemmas(solver);
  const claims: Claim[] = [];
  const random = new Random(table.size);
  for (const { kind, formulas } of commands) {
    if (kind === "assert") for (const formula of formulas) solver.assert(formula);
    else if (kind === "push") solver.push();
    else if (kind === "pop" && solver.depth > 0) solver.pop();
    else if (kind === "check") {
      const result = solver.check({ assumptions: formulas, work });
      const universes = result.status === "sat" ? [...result.model.universes] : [];
      claims.push({
        sizes: new Map(universes.map(([sort, values]) => [sort, values.length])),
        status: result.status,
        formulas: solver.assertions.concat(result.status === "unsat" ? result.core : formulas),
      });
    }
    if (isInterrupted) interrupt(solver, random);
  }
  return claims;
}
