// Narrow multipliers and dividers can hold up clause learning for seconds, though the query has only some twenty input
// bits. Once the search has cost a fair part of what trying all inputs would, this tries them.
import { postOrder, type Term } from "@polysat/core";
import { circuitCosts } from "../abstraction/cost.js";
import { Blaster } from "../blaster.js";
import { Gates } from "../gates/gates.js";
import { isInterpreted, sizeOf } from "../operators.js";
import type { Workspace } from "../workspace.js";
import { TruthTable } from "./truth-table.js";

/** Blocks of assignments are counted within V8's small integers, and more would take hours. */
const MOST_INPUT_BITS = 30;
/** A bound on the gates of the query, estimated from its widths. */
const MOST_GATES = 200_000;
const WORK_PER_TERM = 10;

export class Enumerator {
  private assertions: readonly Term[] = [];
  /** The work of the search on these assertions. */
  private searchWork = 0;
  private isDone = false;
  private inputs: Term[] = [];
  private table: TruthTable | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** To be called throughout the search, with its work since the last call. */
  tick(work: number): void {
    const { context, services, tuning } = this.workspace;
    if (this.assertions !== context.assertions) {
      this.assertions = context.assertions;
      this.searchWork = 0;
      this.isDone = false;
      this.table = undefined;
    }
    this.searchWork += work;
    if (this.isDone || this.searchWork < tuning.sideWorkInterval) return;
    const table = this.table ?? this.prepare();
    this.table = table;
    this.isDone = table === undefined;
    if (table === undefined || table.cost > tuning.enumerationRatio * this.searchWork) return;
    while (!table.isFinished && !services.budget.turnIsOver) table.step();
    if (table.isFinished) this.conclude(table.row);
  }

  private prepare(): TruthTable | undefined {
    const { budget } = this.workspace.services;
    const seen = new Set<Term>();
    let gateCount = 0;
    const visit = (term: Term): void => {
      budget.spend(WORK_PER_TERM);
      seen.add(term);
      const width = term.args.reduce((widest, arg) => Math.max(widest, sizeOf(arg)), sizeOf(term));
      gateCount += width * (circuitCosts.has(term.op) ? 2 * width : term.args.length);
    };
    const inputs = new Set<Term>();
    const isDone = (term: Term): boolean => {
      if (term.value === undefined && !isInterpreted(term)) inputs.add(term);
      return seen.has(term) || !isInterpreted(term) || inputs.size > MOST_INPUT_BITS;
    };
    for (const formula of this.assertions) postOrder(formula, isDone, visit);
    this.inputs = [...inputs];
    if (gateCount > MOST_GATES || this.inputs.reduce((sum, input) => sum + sizeOf(input), 0) > MOST_INPUT_BITS)
      return undefined;
    const gates = new Gates(budget);
    const blaster = new Blaster(gates);
    const signals = this.inputs.flatMap((input) => blaster.bits(input));
    return new TruthTable(gates, signals, gates.all(this.assertions.map((formula) => blaster.signal(formula))));
  }

  /**
   * Without a row the assertions exclude each other, which holds in every scope. A row is left to the search to verify.
   */
  private conclude(row: number | undefined): void {
    const { blaster, clausifier, gates, services, steering } = this.workspace;
    this.isDone = true;
    services.statistics.count("bitblast.enumerations");
    for (const input of this.inputs) this.workspace.adopt(input);
    if (row === undefined) {
      clausifier.require(this.assertions.map((formula) => blaster.signal(formula) ^ 1));
      clausifier.flush();
    } else {
      const bits = this.inputs.flatMap((input) => blaster.bits(input));
      steering.insist(gates.all(bits.map((bit, i) => bit ^ ((row >> i) & 1) ^ 1)));
    }
  }
}
