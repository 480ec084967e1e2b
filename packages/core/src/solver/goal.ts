import { InternalError } from "../errors.js";
import type { Goal } from "../interfaces/preprocess.js";
import type { Budget } from "../runtime/budget.js";
import { runToEnd, type Steps } from "../runtime/steps.js";
import { Census } from "../simplification/census.js";
import { sameTerms } from "../terms/application-index.js";
import { andOp, not, notOp, orOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { TermMap } from "../terms/term-map.js";
import type { Definitions } from "./definitions.js";

const WORK_PER_CONJUNCT = 10;

/**
 * The goal that passes work on. A replacement is rewritten only when it is needed, which after the last one of a pass is
 * in `update`, with breaks. So even a pass that knows nothing of steps does little in one piece.
 */
export class OpenGoal implements Goal {
  /** Increases with each change. */
  version = 0;
  /** How often `choose` was used. */
  choices = 0;
  private conjuncts: readonly Term[] = [];
  private replacement: readonly Term[] | undefined;
  private hasNewDefinitions = false;
  private counted: Census | undefined;

  constructor(
    private readonly definitions: Definitions,
    readonly closed: boolean,
    readonly isFrozen: (variable: Term) => boolean,
    private readonly budget: Budget,
  ) {}

  get formulas(): readonly Term[] {
    if (this.replacement !== undefined) runToEnd(this.update());
    return this.conjuncts;
  }

  get census(): Census {
    if (this.counted?.formulas !== this.formulas) this.counted = new Census(this.formulas, this.budget);
    return this.counted;
  }

  *censusSteps(): Steps<Census> {
    yield* this.update();
    if (this.counted?.formulas !== this.conjuncts) this.counted = yield* Census.of(this.conjuncts, this.budget);
    return this.counted;
  }

  /** Whether no formula is left, or only `false`. */
  get isDecided(): boolean {
    return this.formulas.length === 0 || this.formulas[0].value === false;
  }

  replace(formulas: readonly Term[]): void {
    const isSame = formulas === this.conjuncts && !this.hasNewDefinitions;
    // The pass may go on to change its array.
    this.replacement = isSame ? undefined : [...formulas];
  }

  define(variable: Term, definition: Term): void {
    if (this.isFrozen(variable)) throw new InternalError(`${variable} is frozen, and cannot be eliminated`);
    if (this.replacement !== undefined) runToEnd(this.update());
    this.definitions.add(variable, definition);
    this.hasNewDefinitions = true;
  }

  choose(variable: Term, definition: Term): void {
    if (!this.closed) throw new InternalError(`a value for ${variable} cannot be chosen, as the goal is not closed`);
    this.define(variable, definition);
    this.choices++;
  }

  /** Finishes the last `replace` of a pass, and applies the definitions that it made afterwards. */
  *settle(): Steps {
    if (this.hasNewDefinitions) this.replacement ??= this.conjuncts;
    yield* this.update();
  }

  /** Rewrites the replacement, if there is one. */
  private *update(): Steps {
    if (this.replacement === undefined) return;
    const conjuncts = yield* this.flatten(this.replacement);
    if (!sameTerms(conjuncts, this.conjuncts)) {
      this.version++;
      this.conjuncts = conjuncts;
    }
    this.replacement = undefined;
    this.hasNewDefinitions = false;
  }

  private *flatten(formulas: readonly Term[]): Steps<Term[]> {
    const { definitions } = this;
    const seen = new TermMap<true>();
    const conjuncts: Term[] = [];
    const stack: Term[] = [];
    for (const formula of formulas) stack.push(yield* definitions.apply(formula));
    stack.reverse();
    for (let formula = stack.pop(); formula !== undefined; formula = stack.pop()) {
      this.budget.spend(WORK_PER_CONJUNCT);
      if (this.budget.isBreakDue()) yield;
      if (formula.value === false) return [formula];
      if (formula.value === true || seen.get(formula)) continue;
      seen.set(formula, true);
      const { op, args } = formula;
      if (op === andOp) for (let i = args.length - 1; i >= 0; i--) stack.push(args[i]);
      else if (op === notOp && args[0].op === orOp) {
        for (const arg of args[0].args.toReversed()) stack.push(yield* definitions.apply(not(arg)));
      } else conjuncts.push(formula);
    }
    return conjuncts;
  }
}
