import { createRequire } from "node:module";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Report, Task } from "./messages.js";

/** A synchronous check cannot hear of a worker's death, so a pulse that stops for so many milliseconds counts as one. */
const LONGEST_SILENCE = 1500;

/** One worker thread, as a thread that never yields can watch it. */
export class Racer {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly pulse = new Int32Array(new SharedArrayBuffer(4));
  private lastPulse = 0;
  private lastHeard = Date.now();
  private hasReported = false;

  constructor(task: Omit<Task, "pulse">) {
    const { port1, port2: port } = new MessageChannel();
    const entry = createRequire(import.meta.url).resolve("#race-worker");
    this.port = port1;
    this.worker = new Worker(entry, {
      workerData: { task: { ...task, pulse: this.pulse }, port },
      transferList: [port],
      execArgv: [],
    });
    // A crash shows as silence; unheard, it would end the process.
    this.worker.on("error", () => undefined).unref();
  }

  get isWorking(): boolean {
    const pulse = Atomics.load(this.pulse, 0);
    if (pulse !== this.lastPulse) this.lastHeard = Date.now();
    this.lastPulse = pulse;
    return !this.hasReported && Date.now() - this.lastHeard < LONGEST_SILENCE;
  }

  /** The report, the one time that it has just arrived. */
  poll(): Report | undefined {
    const report = receiveMessageOnPort(this.port)?.message as Report | undefined;
    this.hasReported ||= report !== undefined;
    return report;
  }

  stop(): void {
    this.port.close();
    void this.worker.terminate();
  }
}
