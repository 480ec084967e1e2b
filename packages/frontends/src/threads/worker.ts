// The entry of a worker thread: it decides one task and reports once.
import { type MessagePort, workerData } from "node:worker_threads";
import { type Configuration, CoreSolver } from "@polysat/core";
import { withChanges } from "../host/changes.js";
import { loadConfiguration, otherOwner } from "../host/config-file.js";
import { preset } from "../presets.js";
import { ScriptReader } from "../smtlib/script-reader.js";
import { packModel, type Report, type Task } from "./messages.js";
import { wrapSchedule } from "./wrap-schedule.js";

async function configurationOf(task: Task): Promise<Configuration> {
  if (task.config === undefined) return preset(task.preset);
  // This also lends the installed packages to a module that has none of its own.
  await otherOwner(task);
  return loadConfiguration(task.config, task.preset);
}

async function decide(task: Task): Promise<Report> {
  const configuration = wrapSchedule(withChanges(await configurationOf(task), task), (inner) => ({
    *turns(query, engines) {
      const own = engines.filter(({ name }) => name !== task.skipped);
      for (const turn of inner.turns(query, own)) {
        if (own.every(({ retired }) => retired)) return;
        yield turn;
      }
    },
  }));
  const solver = new CoreSolver(configuration, { seed: task.seed });
  const { symbols, assertions } = new ScriptReader(solver).read(task.script);
  const formulas = assertions.map(({ formula }) => formula);
  const assumptions = formulas.splice(formulas.length - task.assumptions);
  for (const formula of formulas) solver.assert(formula);
  const result = solver.check({ assumptions, stop: () => void Atomics.add(task.pulse, 0, 1) });
  if (result.status === "sat")
    return { status: "sat", model: packModel(result.model, symbols, formulas.concat(assumptions)) };
  if (result.status === "unsat")
    return { status: "unsat", core: result.core.map((formula) => assumptions.indexOf(formula)) };
  return { status: "unknown" };
}

const { task, port } = workerData as { task: Task; port: MessagePort };
let hasReported = false;

function report(message: Report): void {
  if (!hasReported) port.postMessage(message);
  hasReported = true;
}

/** Sends the text, since what a plugin throws may not survive the copy. */
function reportFailure(error: unknown): void {
  const { message, stack } = error instanceof Error ? error : { message: String(error), stack: undefined };
  report({ status: "failed", message, stack });
}

// The events of a `Worker` would reach the solver's thread only after its check.
process.on("uncaughtException", reportFailure);
process.on("exit", (code) => reportFailure(`it exited with code ${code}`));
await decide(task).then(report).catch(reportFailure);
