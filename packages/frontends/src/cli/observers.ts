// `--trace`, `--explain` and `--verbose`. Only runs with one of them load this file.
import type { CoreSolver, Statistics } from "@polysat/core";
import type { Prover, Signature } from "@polysat/saturation";
import { describeError, OutputClosed, UsageError } from "../host/failure.js";
import { describeProgress, narrate, printStep, TraceWriter } from "../tracing/index.js";
import type { CliOptions, InputLanguage } from "./options.js";
import { writeAll } from "./output.js";
import { openOutput } from "./output-file.js";

const MILLISECONDS_BETWEEN_REPORTS = 1000;
const LEGEND = "Words wrap round, and compare as unsigned. [a; b[ runs from a up to but without b, and may wrap too.\n";

/** Watches a run as the flags ask. */
export class Observers {
  /** Whether some of what was asked for could not be written. */
  failed = false;
  private readonly report = this.writerTo(2, "standard error");
  private readonly trace: TraceWriter | undefined;
  /** Undefined without `--verbose`. */
  private counters: Statistics | undefined;
  private nextReport = MILLISECONDS_BETWEEN_REPORTS / 2;

  constructor(
    private readonly options: CliOptions,
    language: InputLanguage,
  ) {
    const { trace, explain } = options;
    if (explain && language !== "smt2") throw new UsageError("--explain is for SMT-LIB input only");
    if (trace !== undefined && language === "dimacs") {
      throw new UsageError("--trace is not for DIMACS input, since the SAT solver has no events; try --proof");
    }
    if (trace !== undefined)
      this.trace = new TraceWriter(this.writerTo(openOutput(trace, "the trace", options), trace));
    if (explain) this.report(LEGEND);
  }

  /** Follows an SMT solver, from now on in place of any earlier one. */
  watchSolver(solver: CoreSolver): void {
    this.watchCounters(solver.statistics);
    this.trace?.follow(solver);
    if (!this.options.explain) return;
    narrate(solver, (step) => this.report(`${step.kind === "check" ? "\n" : ""}${printStep(step)}\n`));
  }

  /** Follows a first-order prover. */
  watchProver(prover: Prover, signature: Signature): void {
    this.watchCounters(prover.statistics);
    this.trace?.followProver(prover, signature);
  }

  /** Takes progress from these counters. */
  watchCounters(statistics: Statistics): void {
    if (this.options.verbose) this.counters = statistics;
  }

  /** Reports progress if it is time to. */
  poll(): void {
    if (this.counters !== undefined && performance.now() >= this.nextReport) this.reportProgress();
  }

  /** Reports progress now, with `--verbose`. */
  reportProgress(prefix = ""): void {
    if (this.counters === undefined) return;
    const now = performance.now();
    this.nextReport = now + MILLISECONDS_BETWEEN_REPORTS;
    const megabytes = Math.round(process.memoryUsage.rss() / 2 ** 20);
    this.report(
      `[${(now / 1000).toFixed(1)} s, ${megabytes} MB] ${prefix}${describeProgress(this.counters.toJSON())}\n`,
    );
  }

  /** Nothing is buffered, so a killed run loses nothing. A write that fails ends the writing, but not the solving. */
  private writerTo(descriptor: number, name: string): (text: string) => void {
    let isOpen = true;
    return (text) => {
      try {
        if (isOpen) writeAll(descriptor, text);
      } catch (error) {
        isOpen = false;
        if (error instanceof OutputClosed) return;
        this.failed = true;
        this.report(`polysat: ${name}: ${describeError(error)}\n`);
      }
    };
  }
}
