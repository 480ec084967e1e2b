import { InternalError } from "../errors.js";
import type { Goal } from "../interfaces/preprocess.js";
import type { Budget } from "../runtime/budget.js";
import { Census } from "../simplification/census.js";
import { andOp, not, notOp, orOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { TermMap } from "../terms/term-map.js";
import type { Definitions } from "./definitions.js";

const WORK_PER_CONJUNCT = 10;

/** The goal that passes work on. */
export class OpenGoal implements Goal {
  formulas: readonly Term[] = [];
  /** Increases with each change. */
  version = 0;
  /** Whether `choose` was used. */
  lostSolutions = false;
  private hasNewDefinitions = false;
  private counted: Census | undefined;

  constructor(
    private readonly definitions: Definitions,
    readonly closed: boolean,
    readonly isFrozen: (variable: Term) => boolean,
    private readonly budget: Budget,
  ) {}

  get census(): Census {
    if (this.counted?.formulas !== this.formulas) this.counted = new Census(this.formulas, this.budget);
    return this.counted;
  }

  /** Whether no formula is left, or only `false`. */
  get isDecided(): boolean {
    return this.formulas.length === 0 || this.formulas[0].value === false;
  }

  replace(formulas: readonly Term[]): void {
    if (formulas === this.formulas && !this.hasNewDefinitions) return;
    const conjuncts = this.flatten(formulas);
    const same =
      conjuncts.length === this.formulas.length && conjuncts.every((formula, i) => formula === this.formulas[i]);
    if (!same) {
      this.version++;
      this.formulas = conjuncts;
    }
    this.hasNewDefinitions = false;
  }

  define(variable: Term, definition: Term): void {
    if (this.isFrozen(variable)) throw new InternalError(`${variable} is frozen, and cannot be eliminated`);
    this.definitions.add(variable, definition);
    this.hasNewDefinitions = true;
  }

  choose(variable: Term, definition: Term): void {
    if (!this.closed) throw new InternalError(`a value for ${variable} cannot be chosen, as the goal is not closed`);
    this.define(variable, definition);
    this.lostSolutions = true;
  }

  /** Applies the definitions that a pass made after its last `replace`. */
  settle(): void {
    if (this.hasNewDefinitions) this.replace(this.formulas);
  }

  private flatten(formulas: readonly Term[]): Term[] {
    const { definitions } = this;
    const seen = new TermMap<true>();
    const conjuncts: Term[] = [];
    const stack = formulas.map((formula) => definitions.apply(formula)).reverse();
    for (let formula = stack.pop(); formula !== undefined; formula = stack.pop()) {
      this.budget.spend(WORK_PER_CONJUNCT);
      if (formula.value === false) return [formula];
      if (formula.value === true || seen.get(formula)) continue;
      seen.set(formula, true);
      const { op, args } = formula;
      if (op === andOp) for (let i = args.length - 1; i >= 0; i--) stack.push(args[i]);
      else if (op === notOp && args[0].op === orOp) {
        for (const arg of args[0].args.toReversed()) stack.push(definitions.apply(not(arg)));
      } else conjuncts.push(formula);
    }
    return conjuncts;
  }
}
