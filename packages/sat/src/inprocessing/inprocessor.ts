import { Random, type Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { ELIMINATION_TRIED } from "../layout.js";
import type { Intake } from "../search/intake.js";
import { Elimination } from "./elimination.js";
import { Occurrences } from "./occurrences.js";
import { Probing } from "./probing.js";
import { Root } from "./root.js";
import { substitute } from "./substitution.js";
import { Subsumption } from "./subsumption.js";
import { Vivification } from "./vivification.js";
import { Walk } from "./walk.js";

/** A run is charged as many times as its work per success exceeds this, so that poor techniques fade out. */
const FAIR_PRICE = 10_000;
/** A technique that has failed so far must still get a turn now and then. */
const HIGHEST_PENALTY = 5;

/**
 * Runs the techniques at level 0. Each earns a share of the work of search, and waits until it has saved up for the
 * passes over the formula that a run needs. So a huge formula that is easy is never simplified.
 */
export class Inprocessor {
  private readonly root: Root;
  private readonly probing: Probing;
  private readonly random: Random;
  private readonly spent = new Map<string, number>();
  private searchWork = 0;
  /** How many clauses an elimination may add. It grows whenever elimination runs dry. */
  private growth = 0;
  private fixedAtSweep = 0;

  constructor(
    private readonly formula: Formula,
    intake: Intake,
    seed: number,
  ) {
    this.root = new Root(formula, intake);
    this.probing = new Probing(this.root);
    this.random = new Random(seed);
  }

  /** Gives each simplification its chance, after so much work of search in all. */
  *round(searchWork: number): Steps {
    const { root, formula } = this;
    const { options } = formula;
    this.searchWork = searchWork;
    yield* this.attempt("substituted", options.substitutionEffort, 1, () => substitute(root));
    yield* this.attempt("failed-literals", options.probingEffort, 0.1, (limit) => this.probing.run(limit));
    yield* this.attempt("eliminated", options.eliminationEffort + options.subsumptionEffort, 10, (limit) =>
      this.resolve(limit),
    );
    if (formula.assignment.fixed > this.fixedAtSweep)
      yield* this.attempt("swept", options.sweepEffort, 2, () => this.sweep());
    yield* this.attempt("vivified", options.vivificationEffort, 0.2, (limit) =>
      new Vivification(root, true).run(limit),
    );
    yield* this.attempt("vivified-input", options.vivificationEffort / 4, 5, (limit) =>
      new Vivification(root, false).run(limit),
    );
  }

  /** Improves the phases by local search. */
  *walk(searchWork: number, phases: Int8Array): Steps {
    const { formula, random } = this;
    this.searchWork = searchWork;
    yield* this.attempt("mended", formula.options.walkEffort, 3, (limit) =>
      new Walk(formula, phases, random).run(limit),
    );
  }

  /** Runs a technique if its savings cover so many passes. It returns its successes, which are counted under `name`. */
  private *attempt(name: string, effort: number, passes: number, technique: (limit: number) => Steps<number>): Steps {
    const { formula } = this;
    const spent = this.spent.get(name) ?? 0;
    const savings = effort * this.searchWork - spent;
    if (formula.refuted || savings < passes * this.root.size) return;
    const start = formula.work;
    const successes = yield* technique(start + savings);
    const work = formula.work - start;
    const penalty = Math.min(Math.max(1, (work + 1) / (successes * FAIR_PRICE)), HIGHEST_PENALTY);
    this.spent.set(name, spent + penalty * work);
    formula.statistics.count(`sat.${name}`, successes);
    formula.statistics.count(`sat.${name}.work`, work);
    if (formula.isBreakDue()) yield;
  }

  /** Removes satisfied clauses and false literals, as the intake does with every clause it attaches. */
  private *sweep(): Steps<number> {
    const fixed = this.formula.assignment.fixed;
    const fresh = fixed - this.fixedAtSweep;
    this.fixedAtSweep = fixed;
    this.root.detach();
    yield* this.root.reattach();
    return fresh;
  }

  /** Subsumption and elimination, which share their lists of occurrences. */
  private *resolve(limit: number): Steps<number> {
    const { formula, root } = this;
    const { subsumptionEffort, eliminationEffort, eliminationGrowth } = formula.options;
    this.fixedAtSweep = formula.assignment.fixed;
    root.detach();
    if (formula.isBreakDue()) yield;
    const occurrences = new Occurrences(formula);
    const subsumption = new Subsumption(occurrences);
    const elimination = new Elimination(occurrences, subsumption, this.growth);
    const share = subsumptionEffort / (subsumptionEffort + eliminationEffort);
    yield* subsumption.run(formula.work + share * (limit - formula.work));
    if (eliminationEffort > 0 && (yield* elimination.run(limit))) {
      this.growth = Math.min(Math.max(1, 2 * this.growth), eliminationGrowth);
      for (let variable = 0; variable < formula.variables; variable++) formula.flags[variable] &= ~ELIMINATION_TRIED;
    }
    yield* root.reattach();
    formula.statistics.count("sat.subsumed", subsumption.successes);
    return elimination.successes;
  }
}
