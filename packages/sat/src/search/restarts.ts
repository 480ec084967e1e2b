import type { Formula } from "../formula.js";

// In conflicts: about one run between restarts, and hundreds of them. `restartMargin` tunes their comparison.
const FAST_WINDOW = 32;
const SLOW_WINDOW = 8192;

/**
 * When to restart, and when to change mode. Focused mode restarts whenever learned clauses get worse, which suits
 * refutations; stable mode restarts rarely, which suits models (Oh, 2015). The modes get equal, growing shares of work.
 */
export class Restarts {
  private fastGlue = 0;
  private slowGlue = 0;
  private focusedConflicts = 0;
  private sinceRestart = 0;
  /** Knuth's reluctant doubling, whose second number runs through the Luby sequence. */
  private lubyIndex = 1;
  private luby = 1;
  private switches = 0;
  private firstModeWork = 0;
  private modeEnd = 0;

  constructor(private readonly formula: Formula) {}

  learned(glue: number, stable: boolean): void {
    this.sinceRestart++;
    if (stable) return;
    const count = ++this.focusedConflicts;
    this.fastGlue += (glue - this.fastGlue) / Math.min(count, FAST_WINDOW);
    this.slowGlue += (glue - this.slowGlue) / Math.min(count, SLOW_WINDOW);
  }

  isDue(stable: boolean, floor: number): boolean {
    const { options, assignment } = this.formula;
    if (stable) return this.sinceRestart >= this.luby * options.stableRestartInterval;
    const interval =
      options.focusedRestartInterval + Math.floor((assignment.level - floor) / options.levelsPerConflict);
    return this.sinceRestart >= interval && this.fastGlue > options.restartMargin * this.slowGlue;
  }

  restarted(stable: boolean): void {
    this.sinceRestart = 0;
    if (!stable) return;
    if ((this.lubyIndex & -this.lubyIndex) === this.luby) {
      this.lubyIndex++;
      this.luby = 1;
    } else {
      this.luby *= 2;
    }
  }

  switchIsDue(searchWork: number): boolean {
    if (this.switches === 0) return this.focusedConflicts >= this.formula.options.firstModeConflicts;
    return searchWork >= this.modeEnd;
  }

  switched(searchWork: number, stable: boolean): void {
    const share = stable ? this.formula.options.stableShare : 1;
    if (this.switches === 0) this.firstModeWork = searchWork;
    this.switches++;
    this.modeEnd = searchWork + share * this.firstModeWork * ((this.switches >> 1) + 1) ** 2;
    this.sinceRestart = 0;
    this.lubyIndex = 1;
    this.luby = 1;
  }

  clear(): void {
    this.focusedConflicts = 0;
    this.sinceRestart = 0;
    this.switches = 0;
  }
}
