import { setMaxListeners } from "node:events";
import type { Installation } from "../planning/installation.js";
import type { PlannedRun } from "../planning/plan.js";
import type { Measurement } from "../results/record.js";
import { ProcessTable } from "./process-table.js";
import { measure } from "./task.js";

/** Runs to be done, here or by GNU Parallel. A run that is lost is never reported, and so stays pending. */
export interface Batch {
  readonly runs: readonly PlannedRun[];
  readonly polysat: Installation;
  readonly jobs: number;
  /** Aborting it kills what is running, and starts no more. */
  readonly stop: AbortController;
  readonly onResult: (run: PlannedRun, measurement: Measurement) => void;
  readonly onMessage: (line: string) => void;
}

/** Does the runs on this machine, `jobs` at a time. */
export async function runLocally({ runs, polysat, jobs, stop, onResult }: Batch): Promise<void> {
  const processes = new ProcessTable();
  const queue = runs.values();
  setMaxListeners(jobs + 1, stop.signal);
  const work = async (): Promise<void> => {
    for (const run of queue) {
      if (stop.signal.aborted) return;
      const measurement = await measure(run.task, polysat, processes, stop.signal);
      if (measurement !== undefined) onResult(run, measurement);
    }
  };
  try {
    await Promise.all(Array.from({ length: Math.min(jobs, runs.length) }, work));
  } catch (error) {
    stop.abort();
    throw error;
  }
}
