// Decides, with little effort, whether two signals are equivalent. Its SAT solver sees only their cones, and none of
// the assertions, so that what it proves holds in every scope.
import type { SatBackend } from "@polysat/core";
import { Clausifier, NO_LITERAL } from "../gates/clausifier.js";
import type { GateGraph, Signal } from "../gates/gate-graph.js";

export type Comparison = "equivalent" | "different" | "unknown";

/** A counterexample assigns every variable, so a solver that has met many cones is replaced. */
const COUNTEREXAMPLES_PER_SOLVER = 50;

export class Prover {
  private sat: SatBackend;
  private clausifier: Clausifier;
  private counterexamples = 0;

  constructor(
    private readonly graph: GateGraph,
    private readonly createBackend: () => SatBackend,
  ) {
    [this.sat, this.clausifier] = this.newSolver();
  }

  compare(a: Signal, b: Signal, work: number): Comparison {
    if (this.counterexamples === COUNTEREXAMPLES_PER_SOLVER) {
      [this.sat, this.clausifier] = this.newSolver();
      this.counterexamples = 0;
    }
    const { sat, clausifier } = this;
    // A backend without the hook, such as another program, cannot be held to a little work.
    if (!sat.capabilities.propagator) return "unknown";
    const [x, y] = [clausifier.equivalent(a), clausifier.equivalent(b)];
    for (const sign of [0, 1]) {
      const status = this.graph.budget.sideTurn(work, () => sat.solve([x ^ sign, y ^ sign ^ 1]));
      if (status === "sat") this.counterexamples++;
      if (status !== "unsat") return status === "sat" ? "different" : "unknown";
      sat.addClause([x ^ sign ^ 1, y ^ sign]);
    }
    return "equivalent";
  }

  /** After `different`: the input's value in the counterexample, or 0 if it plays no part. */
  truth(input: Signal): number {
    const literal = this.clausifier.existingLiteral(input);
    return literal === NO_LITERAL ? 0 : this.sat.value(literal);
  }

  private newSolver(): [SatBackend, Clausifier] {
    const sat = this.createBackend();
    const trueLiteral = sat.newVariable();
    sat.addClause([trueLiteral]);
    return [sat, new Clausifier(this.graph, sat, trueLiteral)];
  }
}
