// The bit-level theory. It claims the connectives too, so that the whole formula is one gate graph.
import {
  type FinalCheck,
  type Literal,
  type Polarity,
  runToEnd,
  type SortFamily,
  type Steps,
  type Term,
  type Theory,
  type Value,
} from "@polysat/core";
import { bitVecFamily } from "../language/index.js";
import type { LemmaRule } from "../lemmas/rule.js";
import { Refiner } from "./abstraction/refiner.js";
import { Enumerator } from "./enumeration/enumerator.js";
import { Facts } from "./facts.js";
import { isInterpreted } from "./operators.js";
import { Sweeper } from "./sweeping/sweeper.js";
import type { Workspace } from "./workspace.js";

/** The values of a literal from which the engine concludes the value of its formula, as a mask. */
const RELIED_VALUES: Readonly<Record<Polarity, number>> = { negative: 1, positive: 2, both: 3 };
const WORK_PER_ROOT = 8;
/** Side work is offered its credit several times in an interval, so that it starts soon after it is due. */
const TICKS_PER_INTERVAL = 8;
/** A longer gap between two propagations holds the turns of other engines. */
const LONGEST_STEP = 200_000;

export class BitLevelTheory implements Theory {
  readonly sorts: readonly SortFamily[] = [bitVecFamily];
  private readonly refiner: Refiner;
  private readonly sweeper: Sweeper;
  private readonly facts: Facts;
  private readonly enumerator: Enumerator;
  private isSearching = false;
  /** The work of the search that the sweeper and the enumerator have not been told of. */
  private searchWork = 0;
  private lastSeen = 0;
  /** The formulas that the engine has literals for, with their `RELIED_VALUES`. */
  private readonly roots = new Map<Term, number>();

  constructor(
    private readonly workspace: Workspace,
    rules: readonly LemmaRule[],
  ) {
    this.refiner = new Refiner(workspace, rules);
    this.sweeper = new Sweeper(workspace);
    this.enumerator = new Enumerator(workspace);
    this.facts = new Facts(workspace, (formula) => this.roots.has(formula));
  }

  claims(term: Term): boolean {
    return isInterpreted(term);
  }

  /** Foreign formulas get their literals now, because `value` may need them and must not make any. */
  register(term: Term): void {
    if (!isInterpreted(term)) return;
    this.facts.watch(term);
    for (const arg of term.args) this.workspace.adopt(arg);
  }

  encode(formula: Term, polarity: Polarity): Literal {
    const { blaster, clausifier } = this.workspace;
    const signal = blaster.signal(formula);
    this.roots.set(formula, (this.roots.get(formula) ?? 0) | RELIED_VALUES[polarity]);
    if (polarity === "both") return clausifier.equivalent(signal);
    return polarity === "positive" ? clausifier.implying(signal) : clausifier.implying(signal ^ 1) ^ 1;
  }

  *prepareEncoding(formula: Term, polarity: Polarity): Steps {
    const { blaster, clausifier } = this.workspace;
    const [signal] = yield* blaster.bitsSteps(formula);
    if (polarity === "both") yield* clausifier.prepare(signal ^ 1, signal);
    else yield* clausifier.prepare(polarity === "positive" ? signal : signal ^ 1);
  }

  takeFacts(): readonly Term[] {
    // After a final check the backend may give values to eliminated variables, and those are no consequences.
    return this.isSearching ? this.facts.take() : [];
  }

  propagate(): void {
    this.isSearching = true;
    // Steps that were abandoned may have left clauses waiting.
    this.workspace.clausifier.flush();
    this.refiner.lemmas.stateEarly();
    const { budget } = this.workspace.services;
    this.searchWork += Math.min(budget.spent - this.lastSeen, LONGEST_STEP);
    if (this.searchWork >= this.workspace.tuning.sideWorkInterval / TICKS_PER_INTERVAL) {
      this.enumerator.tick(this.searchWork);
      this.sweeper.tick(this.searchWork);
      this.searchWork = 0;
    }
    this.lastSeen = budget.spent;
  }

  decide(): Literal | undefined {
    return this.workspace.steering.next();
  }

  finalCheck(): FinalCheck {
    return runToEnd(this.finalCheckSteps());
  }

  *finalCheckSteps(): Steps<FinalCheck> {
    const { assignment, abstractions } = this.workspace;
    this.isSearching = false;
    assignment.reset();
    return !abstractions.isEmpty && (yield* this.refiner.refine(this.reliedOn())) ? "progressed" : "consistent";
  }

  value(term: Term): Value {
    return this.workspace.assignment.actual.of(term);
  }

  /** The formulas whose literals promise a value in this assignment. */
  private reliedOn(): Term[] {
    const { assignment, blaster, services } = this.workspace;
    const formulas: Term[] = [];
    services.budget.spend(WORK_PER_ROOT * this.roots.size);
    for (const [formula, relied] of this.roots) {
      const holds = assignment.truth(blaster.existingBits(formula)[0]) > 0;
      if (relied & RELIED_VALUES[holds ? "positive" : "negative"]) formulas.push(formula);
    }
    return formulas;
  }
}
