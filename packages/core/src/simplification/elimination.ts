// Variables can be eliminated together only if their definitions form no cycle. An occurs check for each would be
// quadratic, so this settles all terms bottom-up, once, and leaves a variable free only where that gets stuck.
import type { Goal } from "../interfaces/preprocess.js";
import type { Budget } from "../runtime/budget.js";
import { runToEnd, type Steps } from "../runtime/steps.js";
import type { Term } from "../terms/term.js";
import { Census } from "./census.js";

/** A formula of a goal, solved for a variable. */
export interface SolvedVariable {
  /** Equivalent to `variable = definition`, for some values of the fresh variables in the definition. */
  readonly formula: Term;
  readonly variable: Term;
  readonly definition: Term;
}

const WORK_PER_STEP = 10;

/**
 * What each subterm waits for, by its position in a census: a term for all its arguments, and a variable with solutions
 * for one of their definitions. A term is settled once no cycle can pass through it.
 */
class Dependencies {
  readonly chosen: SolvedVariable[] = [];
  /** How many needs must still settle. */
  private readonly missing: Int32Array;
  /** For a variable, one more than the index of its first solution. */
  private readonly firstSolution: Int32Array;
  private readonly searched: Uint8Array;
  /** Linked lists of who waits for a term: a position, or the complement of a solution's index. 0 ends a list. */
  private readonly firstLink: Int32Array;
  private readonly nextLink = [0];
  private readonly waiter = [0];

  constructor(
    private readonly solutions: readonly SolvedVariable[],
    /** Of the definitions and their variables. */
    private readonly census: Census,
    private readonly budget: Budget,
  ) {
    const { terms } = census;
    this.missing = new Int32Array(terms.length);
    this.firstSolution = new Int32Array(terms.length);
    this.searched = new Uint8Array(terms.length);
    this.firstLink = new Int32Array(terms.length);
  }

  /** Notes who waits for whom. This comes before all else. */
  *connect(): Steps {
    const { solutions, census, budget } = this;
    const { terms } = census;
    for (let i = solutions.length - 1; i >= 0; i--) {
      const position = census.position(solutions[i].variable);
      this.missing[position] = 1;
      this.firstSolution[position] = i + 1;
    }
    for (let position = 0; position < terms.length; position++) {
      budget.spend(WORK_PER_STEP);
      for (const arg of terms[position].args) if (this.isOpen(arg)) this.missing[position]++;
      if (budget.isBreakDue()) yield;
    }
    for (let i = solutions.length - 1; i >= 0; i--) {
      this.link(solutions[i].definition, ~i);
      if (budget.isBreakDue()) yield;
    }
    for (let position = terms.length - 1; position >= 0; position--) {
      for (const arg of terms[position].args) this.link(arg, position);
      if (budget.isBreakDue()) yield;
    }
  }

  isOpen(term: Term): boolean {
    return this.missing[this.census.position(term)] > 0;
  }

  /** Settles a variable, and all that waits for nothing else. */
  *settle(variable: Term): Steps {
    const { census, missing, solutions } = this;
    const pending = [census.position(variable)];
    missing[pending[0]] = 0;
    while (pending.length > 0) {
      for (let link = this.firstLink[pending.pop() as number]; link !== 0; link = this.nextLink[link]) {
        this.budget.spend(WORK_PER_STEP);
        if (this.budget.isBreakDue()) yield;
        const waiter = this.waiter[link];
        const position = waiter < 0 ? census.position(solutions[~waiter].variable) : waiter;
        if (missing[position] === 0 || --missing[position] > 0) continue;
        if (waiter < 0) this.chosen.push(solutions[~waiter]);
        pending.push(position);
      }
    }
  }

  /** Follows unsettled needs until they close a cycle, and returns the last variable on the way. */
  blockingVariable(start: Term): Term {
    const { census, searched } = this;
    let variable = start;
    for (let term = start; searched[census.position(term)] === 0; ) {
      this.budget.spend(WORK_PER_STEP);
      searched[census.position(term)] = 1;
      if (term.args.length > 0) term = term.args.find((arg) => this.isOpen(arg)) as Term;
      else {
        variable = term;
        term = this.solutions[this.firstSolution[census.position(term)] - 1].definition;
      }
    }
    return variable;
  }

  private link(needed: Term, waiter: number): void {
    this.budget.spend(WORK_PER_STEP);
    if (!this.isOpen(needed)) return;
    const position = this.census.position(needed);
    this.nextLink.push(this.firstLink[position]);
    this.firstLink[position] = this.waiter.push(waiter) - 1;
  }
}

/** At most one solution for each variable, such that the definitions form no cycle. */
export function* acyclicChoice(solutions: readonly SolvedVariable[], budget: Budget): Steps<SolvedVariable[]> {
  if (solutions.length === 0) return [];
  const roots = solutions.map(({ definition }) => definition).concat(solutions.map(({ variable }) => variable));
  const graph = new Dependencies(solutions, yield* Census.of(roots, budget), budget);
  yield* graph.connect();
  const independent = solutions.filter(({ definition }) => !graph.isOpen(definition));
  for (const solution of independent.sort((a, b) => a.definition.args.length - b.definition.args.length)) {
    if (!graph.isOpen(solution.variable)) continue;
    graph.chosen.push(solution);
    yield* graph.settle(solution.variable);
  }
  for (const { variable } of solutions)
    while (graph.isOpen(variable)) yield* graph.settle(graph.blockingVariable(variable));
  return graph.chosen;
}

/**
 * Eliminates as many variables as it can without a cycle, and drops the formulas that defined them. Frozen variables
 * stay. A formula may come with several solutions if each definition contains the variables of the others.
 * Returns the number of variables eliminated.
 */
export function eliminateVariables(goal: Goal, solutions: readonly SolvedVariable[], budget: Budget): number {
  return runToEnd(eliminateVariablesSteps(goal, solutions, budget));
}

/** `eliminateVariables`, with breaks. */
export function* eliminateVariablesSteps(
  goal: Goal,
  solutions: readonly SolvedVariable[],
  budget: Budget,
): Steps<number> {
  const allowed = solutions.filter(({ variable }) => !goal.isFrozen(variable));
  const chosen = yield* acyclicChoice(allowed, budget);
  if (chosen.length === 0) return 0;
  yield* budget.each(chosen, WORK_PER_STEP, ({ variable, definition }) => goal.define(variable, definition));
  const solved = new Set(chosen.map(({ formula }) => formula));
  goal.replace(goal.formulas.filter((formula) => !solved.has(formula)));
  return chosen.length;
}
