// The comparisons that the search has settled for good, in words that other engines can use.
import { not, type Term } from "@polysat/core";
import { isBitVec } from "../language/index.js";
import type { Signal } from "./gates/gate-graph.js";
import type { Workspace } from "./workspace.js";

const WORK_PER_ATOM = 8;

export class Facts {
  private readonly open = new Set<Term>();

  constructor(
    private readonly workspace: Workspace,
    /** Whether the engine has asked for the formula, so that a fact about it is most likely an assertion. */
    private readonly isRoot: (formula: Term) => boolean,
  ) {}

  /** Notes an interpreted term. */
  watch(term: Term): void {
    if (!isBitVec(term) && term.args.length === 2 && isBitVec(term.args[0])) this.open.add(term);
  }

  /** The facts that are new since the last call. */
  take(): Term[] {
    const { blaster, services } = this.workspace;
    const facts: Term[] = [];
    services.budget.spend(WORK_PER_ATOM * this.open.size);
    for (const atom of this.open) {
      const [signal] = blaster.existingBits(atom);
      if (signal === undefined || !(this.isSettled(signal) || this.isSettled(signal ^ 1))) continue;
      this.open.delete(atom);
      if (!this.isRoot(atom)) facts.push(this.isSettled(signal) ? atom : not(atom));
    }
    return facts;
  }

  private isSettled(signal: Signal): boolean {
    const { clausifier, context } = this.workspace;
    if (!clausifier.isUsed(signal)) return false;
    const literal = clausifier.existingLiteral(signal);
    return context.truth(literal) > 0 && context.levelOf(literal) === 0;
  }
}
