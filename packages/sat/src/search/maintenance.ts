import type { Counter, Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { Inprocessor } from "../inprocessing/inprocessor.js";
import type { CdclOptions } from "../options.js";
import type { Decisions } from "./decisions.js";
import type { Intake } from "./intake.js";
import type { Levels } from "./levels.js";
import { reduce } from "./reduce.js";
import { Restarts } from "./restarts.js";
import { lacksStructure, withoutStructure } from "./structure.js";

/** Where new phases come from, in turn. Local search then improves the best ones. */
const REPHASINGS = ["best", "original", "best", "inverted"] as const;

/** Schedules all that interrupts the search: restarts, changes of mode, reductions, rephasing and inprocessing. */
export class Maintenance {
  private readonly restarts: Restarts;
  private inprocessor: Inprocessor | undefined = undefined;
  /** The options as given. The formula has those in force. */
  private readonly options: CdclOptions;
  private learnedLevels = 0;
  private learnedLiterals = 0;
  private conflicts = 0;
  /** Nothing falls due without a conflict. */
  private idle = true;
  private reductions = 0;
  private nextReduction = 0;
  private rephasings = 0;
  private nextRephasing = 0;
  private rounds = 0;
  private nextRound = 0;
  private roundConflicts = 0;
  /** The part of the formula's work that was not search, or came before the first conflict. */
  private otherWork = 0;
  private readonly restartCount: Counter;

  constructor(
    private readonly formula: Formula,
    private readonly levels: Levels,
    private readonly decisions: Decisions,
    private readonly intake: Intake,
    private readonly seed: number,
  ) {
    this.options = formula.options;
    this.restarts = new Restarts(formula);
    this.restartCount = formula.statistics.counter("sat.restarts");
    this.clear();
  }

  learned(glue: number, size: number): void {
    this.learnedLevels += glue;
    this.learnedLiterals += size - 1;
    if (this.conflicts++ === 0) this.otherWork = this.formula.work;
    this.idle = false;
    this.restarts.learned(glue, this.decisions.stable);
  }

  /**
   * Does one thing that is due, if any, and says whether it did. What takes long is returned as steps, for the caller to
   * run before anything else. Propagation must be at a fixed point, with a variable
   * left to decide. Restarts keep the first `floor` levels.
   */
  run(floor: number): boolean | Steps {
    if (this.idle) return false;
    const { formula, restarts, decisions } = this;
    const searchWork = formula.work - this.otherWork;
    const reducing = this.conflicts >= this.nextReduction;
    const inprocessing =
      formula.options.inprocessing &&
      this.conflicts - this.roundConflicts >= formula.options.inprocessingConflicts &&
      searchWork >= this.nextRound;
    const rephasing = decisions.stable && this.conflicts >= this.nextRephasing;
    if (reducing || inprocessing || rephasing) {
      this.levels.backtrack(0);
      if (!reducing) return inprocessing ? this.inprocess(searchWork) : this.rephase(searchWork);
      this.reduce();
      this.otherWork = formula.work - searchWork;
    } else if (restarts.switchIsDue(searchWork)) {
      this.levels.backtrack(floor);
      decisions.switchMode();
      if (this.options.adapt) this.adapt();
      restarts.switched(searchWork, decisions.stable);
    } else if (restarts.isDue(decisions.stable, floor)) {
      this.restartCount.value++;
      this.levels.backtrack(formula.options.reuseTrail ? decisions.reusableLevel(floor) : floor);
      decisions.phases.lowerTarget();
      restarts.restarted(decisions.stable);
    } else {
      this.idle = true;
    }
    return !this.idle;
  }

  clear(): void {
    const { options } = this;
    this.formula.options = options;
    this.restarts.clear();
    this.inprocessor = undefined;
    this.learnedLevels = 0;
    this.learnedLiterals = 0;
    this.conflicts = 0;
    this.idle = true;
    this.reductions = 0;
    this.nextReduction = options.reduceInterval;
    this.rephasings = 0;
    this.nextRephasing = options.rephaseInterval;
    this.rounds = 0;
    this.roundConflicts = 0;
    this.nextRound = options.inprocessingInterval;
  }

  private adapt(): void {
    const { formula, options } = this;
    const looksRandom = lacksStructure(formula, this.learnedLevels / this.learnedLiterals);
    formula.options = looksRandom ? withoutStructure(options) : options;
  }

  private reduce(): void {
    reduce(this.formula);
    this.nextReduction = this.conflicts + Math.ceil(this.formula.options.reduceInterval * Math.sqrt(++this.reductions));
  }

  private *inprocess(searchWork: number): Steps {
    yield* this.techniques().round(searchWork);
    this.otherWork = this.formula.work - searchWork;
    this.roundConflicts = this.conflicts;
    this.nextRound = searchWork + this.formula.options.inprocessingInterval * (++this.rounds + 1);
  }

  private *rephase(searchWork: number): Steps {
    const { options } = this.formula;
    const source = REPHASINGS[this.rephasings++ % REPHASINGS.length];
    this.decisions.phases.rephase(source);
    if (source === "best" && options.inprocessing)
      yield* this.techniques().walk(searchWork, this.decisions.phases.saved);
    this.otherWork = this.formula.work - searchWork;
    this.nextRephasing = this.conflicts + options.rephaseInterval * (this.rephasings + 1);
  }

  private techniques(): Inprocessor {
    this.inprocessor ??= new Inprocessor(this.formula, this.intake, this.seed);
    return this.inprocessor;
  }
}
