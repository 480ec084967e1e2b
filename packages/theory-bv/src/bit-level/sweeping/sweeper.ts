// Sweeps beside the search, with a share of its work, so that an easy query pays nothing. Equivalences become binary
// clauses, which the SAT solver turns into substitutions.
import { type Counter, Random } from "@polysat/core";
import { NO_LITERAL } from "../gates/clausifier.js";
import type { Signal } from "../gates/gate-graph.js";
import { ENGINE, type Workspace } from "../workspace.js";
import { Sweep } from "./sweep.js";

/** About what the first simulation costs. With less credit, no proof would follow it. */
const WORK_TO_START_PER_GATE = 100;
/** What a merge earns, so that a sweep that succeeds goes on. */
const CREDIT_PER_MERGE = 20_000;

export class Sweeper {
  private sweep: Sweep | undefined;
  private sweptSize = 0;
  private credit = 0;
  private readonly merges: Counter;

  constructor(private readonly workspace: Workspace) {
    this.merges = workspace.services.statistics.counter("bitblast.sweep.merges");
  }

  /** To be called throughout the search, with its work since the last call. */
  tick(work: number): void {
    const { sweepShare, sideWorkInterval } = this.workspace.tuning;
    this.credit += sweepShare * work;
    if (this.credit >= sideWorkInterval) this.work();
  }

  private work(): void {
    const { gates: graph, services } = this.workspace;
    const { budget } = services;
    if (this.sweep === undefined) {
      if (graph.size < 2 * this.sweptSize) this.credit = 0;
      if (this.credit <= WORK_TO_START_PER_GATE * graph.size) return;
    }
    const start = budget.spent;
    const sweep = this.sweep ?? this.start();
    while (!sweep.isFinished && budget.spent - start < this.credit && !budget.turnIsOver) sweep.step(this.merge);
    this.credit -= budget.spent - start;
    this.sweep = sweep.isFinished ? undefined : sweep;
  }

  private start(): Sweep {
    const { gates: graph, clausifier, abstractions, services } = this.workspace;
    const encoded: Signal[] = [];
    for (let signal = 2; signal < 2 * graph.size; signal += 2) {
      if (clausifier.existingLiteral(signal) !== NO_LITERAL) encoded.push(signal);
    }
    this.sweptSize = graph.size;
    return new Sweep(
      graph,
      encoded,
      abstractions.definitions,
      () => services.createSatBackend(ENGINE),
      new Random(services.seed),
    );
  }

  private readonly merge = (a: Signal, b: Signal): void => {
    const { definitions } = this.workspace.abstractions;
    if (definitions.get(a & ~1) === (b ^ (a & 1)) || definitions.get(b & ~1) === (a ^ (b & 1))) return;
    this.merges.value++;
    this.credit += CREDIT_PER_MERGE;
    this.workspace.clausifier.identify(a, b);
  };
}
