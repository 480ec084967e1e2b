// Runs scripts off the page's thread. It needs no shared memory, since the page stops a run by ending the worker.
import { CoreSolver, Statistics } from "@polysat/core";
import { Interpreter, type Reply } from "polysat";
import { narrate, type Step } from "polysat/tracing";
import type { Output, Report, Request } from "./protocol.js";
import { configure } from "./switches.js";

const MILLISECONDS_BETWEEN_REPORTS = 150;

function outputOf(reply: Reply): Output {
  if (reply.kind !== "error") return reply;
  const { line, column, reason } = reply.error;
  return { kind: "error", text: reason, place: { line, column } };
}

function run({ script, preset, off }: Request): void {
  const outputs: Output[] = [];
  const steps: Step[] = [];
  let statistics = new Statistics();
  let latestReport = performance.now();

  const report = (isLast: boolean): void => {
    const news = { outputs: outputs.splice(0), steps: steps.splice(0) };
    postMessage({ ...news, statistics: statistics.toJSON(), isLast } satisfies Report);
    latestReport = performance.now();
  };
  const reportIfDue = (): undefined => {
    if (performance.now() - latestReport >= MILLISECONDS_BETWEEN_REPORTS) report(false);
  };
  const createSolver = (seed: number | undefined): CoreSolver => {
    const solver = new CoreSolver(configure(preset, off), { seed });
    narrate(solver, (step) => steps.push(step));
    statistics = solver.statistics;
    return solver;
  };

  try {
    for (const reply of new Interpreter({ createSolver, stop: reportIfDue }).feed(script).close().steps()) {
      if (reply !== undefined) outputs.push(outputOf(reply));
      reportIfDue();
    }
  } catch (error) {
    outputs.push({ kind: "error", text: error instanceof Error ? error.message : String(error) });
  }
  report(true);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => run(data));
