import { Budget } from "@polysat/core";
import { CdclSolver } from "@polysat/sat";
import type { Literal } from "../terms/term.js";
import type { Substitution, SubsumptionEngine } from "./engine.js";
import { ForcedMatches } from "./forced-matches.js";
import { MatchPropagator } from "./match-propagator.js";
import { MatchTable } from "./match-table.js";

/**
 * Subsumption as a SAT problem (Rath, Biere and Kovács, 2022). Each match of two literals is a variable. Clauses say
 * that every literal of the side premise is matched, and `MatchPropagator` holds the other constraints. Most checks
 * end during set-up, before the one solver is touched.
 */
export class SatSubsumption implements SubsumptionEngine {
  private readonly table: MatchTable;
  private readonly solver: CdclSolver;
  private readonly propagator: MatchPropagator;
  private readonly forced: ForcedMatches;
  /** By row: a match that is true in the model. */
  private readonly chosen: number[] = [];

  /** A check that takes more work than `patience` finds nothing. The engine sets the budget's turns for that. */
  constructor(
    private readonly budget: Budget = new Budget(),
    private readonly patience: number = Number.POSITIVE_INFINITY,
  ) {
    this.table = new MatchTable(budget);
    this.forced = new ForcedMatches(this.table, budget);
    this.solver = new CdclSolver({ budget, inprocessing: false });
    this.propagator = new MatchPropagator(this.table, this.solver, budget);
    this.solver.connect(this.propagator);
  }

  subsumes(side: readonly Literal[], main: readonly Literal[]): Substitution | undefined {
    if (!this.table.fill(side, main, "subsumption") || !this.solve(false)) return undefined;
    return this.table.substitution(side, this.chosen);
  }

  resolves(side: readonly Literal[], main: readonly Literal[]): number | undefined {
    if (!this.table.fill(side, main, "resolution") || !this.solve(true)) return undefined;
    return this.table.resolvedColumn(this.chosen);
  }

  private solve(resolution: boolean): boolean {
    const { table, solver, chosen } = this;
    if (!this.forced.propagate(resolution)) return false;
    if (table.matches === table.rows) {
      for (let row = 0; row < table.rows; row++) chosen[row] = row;
      return true;
    }
    solver.reset();
    this.propagator.watch(resolution);
    for (let match = 0; match < table.matches; match++) solver.observe(solver.newVariable());
    for (let row = 0; row < table.rows; row++) this.requireOne(table.rowStart[row], table.rowStart[row + 1], false);
    if (resolution) this.requireOne(0, table.matches, true);
    this.budget.spend(50);
    this.budget.startTurn(this.patience);
    const status = solver.solve();
    this.budget.startTurn(Number.POSITIVE_INFINITY);
    if (status !== "sat") return false;
    // A row may have several true matches. A complementary one must not be passed over.
    for (let match = 0; match < table.matches; match++) {
      if (solver.value(2 * match) > 0) chosen[table.row[match]] = match;
    }
    for (let match = 0; resolution && match < table.matches; match++) {
      if (table.complementary[match] && solver.value(2 * match) > 0) chosen[table.row[match]] = match;
    }
    return true;
  }

  /** Adds the clause of the matches in a range, or of just the complementary ones. */
  private requireOne(start: number, end: number, complementary: boolean): void {
    const clause: number[] = [];
    for (let match = start; match < end; match++) {
      if (!complementary || this.table.complementary[match]) clause.push(2 * match);
    }
    this.solver.addClause(clause);
  }
}

/**
 * A substitution that makes `side` a sub-multiset of `main`, if there is one. For many checks, keep one
 * `SatSubsumption`: this function sets up a solver each time.
 */
export function subsumes(side: readonly Literal[], main: readonly Literal[]): Substitution | undefined {
  return new SatSubsumption().subsumes(side, main);
}
