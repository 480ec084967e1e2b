import { createRequire } from "node:module";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Report, Task } from "./messages.js";

/** A synchronous check cannot hear of a worker's death, so a pulse that stops for so many milliseconds counts as one. */
const LONGEST_SILENCE = 1500;

/** A loaded machine can keep a worker from starting for seconds, so only this much silence is reported as a failure. */
const FATAL_SILENCE = 20_000;

/** One worker thread, as a thread that never yields can watch it. */
export class Racer {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly pulse = new Int32Array(new SharedArrayBuffer(4));
  private lastPulse = 0;
  private lastHeard = Date.now();
  private hasReported = false;
  private hasFailed = false;

  constructor(
    task: Omit<Task, "pulse">,
    private readonly onFailure: (cause: unknown) => void,
  ) {
    const { port1, port2: port } = new MessageChannel();
    const entry = createRequire(import.meta.url).resolve("#race-worker");
    this.port = port1;
    this.worker = new Worker(entry, {
      workerData: { task: { ...task, pulse: this.pulse }, port },
      transferList: [port],
      execArgv: [],
    });
    // This is how a worker that cannot start, or runs out of memory, is heard of, at the next turn of the event loop.
    this.worker.on("error", (error) => this.fail(error)).unref();
  }

  get isWorking(): boolean {
    return !this.hasReported && !this.hasFailed && this.silence() < LONGEST_SILENCE;
  }

  /** The report, the one time that it has just arrived. */
  poll(): Report | undefined {
    const report = receiveMessageOnPort(this.port)?.message as Report | undefined;
    this.hasReported ||= report !== undefined;
    if (report?.status === "failed") this.fail(Object.assign(new Error(report.message), { stack: report.stack }));
    else if (!this.hasReported && this.silence() >= FATAL_SILENCE) this.fail("it stopped responding");
    return report;
  }

  stop(): void {
    try {
      // A failure since the last poll is reported too.
      this.poll();
    } finally {
      this.port.close();
      void this.worker.terminate();
    }
  }

  /** The milliseconds since the pulse last changed. */
  private silence(): number {
    const pulse = Atomics.load(this.pulse, 0);
    if (pulse !== this.lastPulse) this.lastHeard = Date.now();
    this.lastPulse = pulse;
    return Date.now() - this.lastHeard;
  }

  private fail(cause: unknown): void {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.onFailure(cause);
  }
}
