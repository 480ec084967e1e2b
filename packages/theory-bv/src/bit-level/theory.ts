// The bit-level theory. It claims the connectives too, so that the whole formula is one gate graph.
import type { FinalCheck, Literal, Polarity, SortFamily, Term, Theory, Value } from "@polysat/core";
import { bitVecFamily, isBitVec } from "../language/index.js";
import type { LemmaRule } from "../lemmas/rule.js";
import { Refiner } from "./abstraction/refiner.js";
import { isInterpreted } from "./operators.js";
import { Sweeper } from "./sweeping/sweeper.js";
import type { Workspace } from "./workspace.js";

/** The values of a literal from which the engine concludes the value of its formula, as a mask. */
const RELIED_VALUES: Readonly<Record<Polarity, number>> = { negative: 1, positive: 2, both: 3 };
const WORK_PER_ROOT = 8;

export class BitLevelTheory implements Theory {
  readonly sorts: readonly SortFamily[] = [bitVecFamily];
  private readonly refiner: Refiner;
  private readonly sweeper: Sweeper;
  /** The formulas that the engine has literals for, with their `RELIED_VALUES`. */
  private readonly roots = new Map<Term, number>();

  constructor(
    private readonly workspace: Workspace,
    rules: readonly LemmaRule[],
  ) {
    this.refiner = new Refiner(workspace, rules);
    this.sweeper = new Sweeper(workspace);
  }

  claims(term: Term): boolean {
    return isInterpreted(term);
  }

  /** Foreign formulas get their literals now, because `value` may need them and must not make any. */
  register(term: Term): void {
    if (!isInterpreted(term)) return;
    const { blaster, clausifier, context } = this.workspace;
    for (const arg of term.args) {
      if (isBitVec(arg) || arg.value !== undefined || isInterpreted(arg)) continue;
      if (blaster.existingBits(arg).length > 0) continue;
      const literal = context.literal(arg);
      clausifier.bind(blaster.signal(arg), literal);
    }
  }

  encode(formula: Term, polarity: Polarity): Literal {
    const { blaster, clausifier } = this.workspace;
    const signal = blaster.signal(formula);
    this.roots.set(formula, (this.roots.get(formula) ?? 0) | RELIED_VALUES[polarity]);
    if (polarity === "both") return clausifier.equivalent(signal);
    return polarity === "positive" ? clausifier.implying(signal) : clausifier.implying(signal ^ 1) ^ 1;
  }

  propagate(): void {
    this.sweeper.tick();
  }

  decide(): Literal | undefined {
    const { wishes } = this.refiner;
    while (wishes.length > 0) {
      const wish = wishes.pop() as Literal;
      if (this.workspace.context.truth(wish) === 0) return wish;
    }
    return undefined;
  }

  finalCheck(): FinalCheck {
    const { assignment, abstractions } = this.workspace;
    assignment.reset();
    return !abstractions.isEmpty && this.refiner.refine(this.reliedOn()) ? "progressed" : "consistent";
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
