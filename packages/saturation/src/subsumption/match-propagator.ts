import type { Budget, PropagatingSatBackend, Propagator, PropagatorVerdict } from "@polysat/core";
import type { MatchTable } from "./match-table.js";

const END = -1;

/**
 * The constraints of the subsumption encoding that are not clauses. SAT variable `m` says that match `m` is used. Each
 * constraint acts as the binary clauses "not both" that it stands for, so the reason of an implication is one literal.
 *
 * - Compatibility: two matches do not give one variable different values.
 * - For subsumption, multiplicity: at most one match in each column.
 * - For resolution: complementary matches share one column, which has no other match.
 */
export class MatchPropagator implements Propagator {
  private resolution = false;
  /** Watches, as linked lists: the bindings of each first-order variable, and the matches in each column. */
  private readonly firstBinding: number[] = [];
  private readonly nextBinding: number[] = [];
  private readonly matchOfBinding: number[] = [];
  private readonly firstInColumn: number[] = [];
  private readonly nextInColumn: number[] = [];
  /** By match: the true match that excluded it. */
  private readonly excludedBy: number[] = [];
  /** By first-order variable: the level at which a match bound it. Its other values were excluded then. */
  private readonly boundAt: number[] = [];
  private readonly boundVariables: number[] = [];
  private boundCount = 0;
  private level = 0;
  private readonly reason = [0];

  constructor(
    private readonly table: MatchTable,
    private readonly solver: PropagatingSatBackend,
    private readonly budget: Budget,
  ) {}

  /** Builds the watches for the table's current contents. */
  watch(resolution: boolean): void {
    const { table, firstBinding, firstInColumn } = this;
    this.resolution = resolution;
    this.backtrack(-1);
    this.level = 0;
    const bindings = table.bindingStart[table.matches];
    for (let i = 0; i < bindings; i++) {
      while (firstBinding.length <= table.variable[i]) {
        firstBinding.push(END);
        this.boundAt.push(END);
      }
      firstBinding[table.variable[i]] = END;
    }
    for (let column = 0; column < table.columns; column++) firstInColumn[column] = END;
    for (let match = 0; match < table.matches; match++) {
      this.excludedBy[match] = END;
      this.nextInColumn[match] = firstInColumn[table.column[match]];
      firstInColumn[table.column[match]] = match;
      for (let i = table.bindingStart[match]; i < table.bindingStart[match + 1]; i++) {
        this.matchOfBinding[i] = match;
        this.nextBinding[i] = firstBinding[table.variable[i]];
        firstBinding[table.variable[i]] = i;
      }
    }
    this.budget.spend(bindings + 10 * table.matches);
  }

  assigned(literal: number): void {
    if (literal & 1) return;
    const match = literal >> 1;
    this.budget.spend(this.table.matches);
    if (this.propagateBindings(match)) this.propagateColumns(match);
  }

  newLevel(): void {
    this.level++;
  }

  backtrack(level: number): void {
    this.level = level;
    while (this.boundCount > 0 && this.boundAt[this.boundVariables[this.boundCount - 1]] > level) {
      this.boundAt[this.boundVariables[--this.boundCount]] = END;
    }
  }

  propagate(): void {
    // All is done in `assigned`, ahead of unit propagation.
  }

  explain(literal: number): readonly number[] {
    this.reason[0] = 2 * this.excludedBy[literal >> 1];
    return this.reason;
  }

  /** Matches the unmatched row that has the fewest choices left. When all rows are matched, drops the other matches. */
  decide(): number | undefined {
    const { table, solver } = this;
    let fewest = table.matches + 1;
    let best: number | undefined;
    let spare: number | undefined;
    for (let row = 0; row < table.rows; row++) {
      let choices = 0;
      let first = 0;
      let matched = false;
      for (let match = table.rowStart[row + 1] - 1; match >= table.rowStart[row]; match--) {
        const value = solver.value(2 * match);
        if (value > 0) matched = true;
        else if (value === 0) {
          choices++;
          first = 2 * match;
        }
      }
      if (choices === 0) continue;
      if (matched) spare = first + 1;
      else if (choices < fewest) {
        fewest = choices;
        best = first;
      }
    }
    this.budget.spend(table.matches);
    return best ?? spare;
  }

  finalCheck(): PropagatorVerdict {
    return "accept";
  }

  private propagateBindings(match: number): boolean {
    const { table, nextBinding } = this;
    for (let i = table.bindingStart[match]; i < table.bindingStart[match + 1]; i++) {
      const variable = table.variable[i];
      if (this.boundAt[variable] !== END) continue;
      const value = table.value[i];
      for (let other = this.firstBinding[variable]; other !== END; other = nextBinding[other]) {
        if (table.value[other] !== value && !this.exclude(this.matchOfBinding[other], match)) return false;
      }
      this.boundAt[variable] = this.level;
      this.boundVariables[this.boundCount++] = variable;
    }
    return true;
  }

  private propagateColumns(match: number): void {
    const { column, complementary, matches } = this.table;
    for (let other = this.firstInColumn[column[match]]; other !== END; other = this.nextInColumn[other]) {
      const clashes = this.resolution ? complementary[other] !== complementary[match] : other !== match;
      if (clashes && !this.exclude(other, match)) return;
    }
    if (!complementary[match]) return;
    for (let other = 0; other < matches; other++) {
      if (complementary[other] && column[other] !== column[match] && !this.exclude(other, match)) return;
    }
  }

  /** Makes a match false because another is true. False if that is a conflict. */
  private exclude(match: number, cause: number): boolean {
    const value = this.solver.value(2 * match);
    if (value === 0) {
      this.excludedBy[match] = cause;
      this.solver.imply(2 * match + 1);
    } else if (value > 0) this.solver.addClause([2 * match + 1, 2 * cause + 1], true);
    return value <= 0;
  }
}
