import { Statistics } from "@polysat/core";
import { Interpreter } from "../smtlib/interpreter.js";
import { print } from "./output.js";
import type { Run, RunResult } from "./run.js";
import { solverFactory } from "./solvers.js";

/** Signals and messages reach a check only in a turn of the event loop. */
const MILLISECONDS_BETWEEN_TURNS = 20;

/** Runs the commands that are complete and prints their replies. Returns whether one was an error. */
async function answer(interpreter: Interpreter, isDialogue: boolean): Promise<boolean> {
  const interrupt = (): void => interpreter.interrupt();
  let failed = false;
  let latestTurn: number | undefined;
  for (const reply of interpreter.steps()) {
    if (reply !== undefined) {
      if (isDialogue && latestTurn !== undefined) process.off("SIGINT", interrupt);
      latestTurn = undefined;
      failed ||= reply.kind === "error";
      print(reply.text);
    } else if (latestTurn === undefined) {
      // Ctrl-C ends only the check. At any other time, and for a file, it ends the process as usual.
      if (isDialogue) process.on("SIGINT", interrupt);
      latestTurn = Date.now();
    } else if (Date.now() - latestTurn >= MILLISECONDS_BETWEEN_TURNS) {
      await new Promise(setImmediate);
      latestTurn = Date.now();
    }
  }
  return failed;
}

/** Runs an SMT-LIB script. The exit code is 1 if any command was refused. */
export async function runSmtLib({ options, source, stop, observers }: Run): Promise<RunResult> {
  const createSolver = await solverFactory(options);
  const totals = new Statistics();
  let current = new Statistics();
  const addUp = (): void => {
    for (const [name, value] of Object.entries(current.toJSON())) totals.count(name, value);
  };
  const interpreter = new Interpreter({
    createSolver(seed) {
      const solver = createSolver(seed);
      observers?.watchSolver(solver);
      addUp();
      current = solver.statistics;
      return solver;
    },
    timeout: options.timeout,
    work: options.workLimit,
    settings: options.settings,
    stop,
  });
  interpreter.feed(source.head);
  let failed = await answer(source.isDialogue ? interpreter : interpreter.close(), source.isDialogue);
  if (source.isDialogue && !interpreter.exited) {
    for await (const chunk of source.rest) {
      failed = (await answer(interpreter.feed(chunk), true)) || failed;
      if (interpreter.exited) break;
    }
    failed = (await answer(interpreter.close(), true)) || failed;
  }
  if (options.stats || options.checkLemmas) addUp();
  return { exitCode: failed ? 1 : 0, statistics: totals.toJSON() };
}
