import type { Report, Request } from "./protocol.js";

/** The page's end of the worker. */
export class Runner {
  /** Whether a run has started and not ended. */
  isRunning = false;
  private worker: Worker | undefined;

  constructor(private readonly onReport: (report: Report) => void) {}

  /** Starts a run, in place of any that is under way. */
  start(request: Request): void {
    this.stop();
    this.isRunning = true;
    this.worker ??= this.spawn();
    this.worker.postMessage(request);
  }

  /** Ends the run at once, whatever the solver is doing. No further report comes. */
  stop(): void {
    if (!this.isRunning) return;
    this.isRunning = false;
    this.worker?.terminate();
    this.worker = undefined;
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Report>) => {
      if (worker !== this.worker) return;
      this.isRunning = !data.isLast;
      this.onReport(data);
    });
    worker.addEventListener("error", ({ message }) => {
      if (worker !== this.worker) return;
      this.stop();
      const text = `the solver's worker failed: ${message ?? "it could not be loaded"}`;
      this.onReport({ outputs: [{ kind: "error", text }], steps: [], statistics: {}, isLast: true });
    });
    return worker;
  }
}
