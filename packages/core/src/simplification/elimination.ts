// Variables can be eliminated together only if their definitions form no cycle. An occurs check for each would be
// quadratic, so this settles all terms bottom-up, once, and leaves a variable free only where that gets stuck.
import type { Goal } from "../interfaces/preprocess.js";
import type { Budget } from "../runtime/budget.js";
import type { Term } from "../terms/term.js";
import { subterms } from "../terms/walk.js";

/** A formula of a goal, solved for a variable. */
export interface SolvedVariable {
  /** Equivalent to `variable = definition`, for some values of the fresh variables in the definition. */
  readonly formula: Term;
  readonly variable: Term;
  readonly definition: Term;
}

/** A term that contains a variable with a solution. It is settled once no cycle can pass through it. */
interface Node {
  /** The arguments that are nodes too; for a variable, its definitions. */
  readonly needs: Node[];
  readonly neededBy: Node[];
  /** For a variable, the solution behind each entry of `needs`. */
  readonly solutions: SolvedVariable[] | undefined;
  /** How many of `needs` must still settle: all of a term's arguments, or one of a variable's definitions. */
  missing: number;
  searched: boolean;
}

const WORK_PER_TERM = 40;

function createNode(needs: Node[], solutions?: SolvedVariable[]): Node {
  const node: Node = { needs, neededBy: [], solutions, missing: solutions ? 1 : needs.length, searched: false };
  for (const needed of needs) needed.neededBy.push(node);
  return node;
}

/** Follows unsettled needs until they close a cycle, and returns the last variable on the way. */
function blockingVariable(start: Node): Node {
  let variable = start;
  for (let node = start; !node.searched; node = node.needs.find((needed) => needed.missing > 0) as Node) {
    node.searched = true;
    if (node.solutions !== undefined) variable = node;
  }
  return variable;
}

/** At most one solution for each variable, such that the definitions form no cycle. */
export function acyclicChoice(solutions: readonly SolvedVariable[], budget: Budget): SolvedVariable[] {
  if (solutions.length === 0) return [];
  const nodes = new Map(solutions.map(({ variable }) => [variable, createNode([], [])]));
  const variables = [...nodes.values()];
  for (const term of subterms(solutions.map(({ definition }) => definition))) {
    budget.spend(WORK_PER_TERM);
    const needs = term.args.map((arg) => nodes.get(arg)).filter((node) => node !== undefined);
    if (needs.length > 0) nodes.set(term, createNode(needs));
  }

  const chosen: SolvedVariable[] = [];
  const settle = (start: Node): void => {
    start.missing = 0;
    for (const pending = [start]; pending.length > 0; ) {
      const settled = pending.pop() as Node;
      for (const node of settled.neededBy) {
        if (node.missing === 0 || --node.missing > 0) continue;
        if (node.solutions !== undefined) chosen.push(node.solutions[node.needs.indexOf(settled)]);
        pending.push(node);
      }
    }
  };

  const independent: SolvedVariable[] = [];
  for (const solution of solutions) {
    const variable = nodes.get(solution.variable) as Node;
    const definition = nodes.get(solution.definition);
    if (definition === undefined) independent.push(solution);
    else {
      variable.needs.push(definition);
      variable.solutions?.push(solution);
      definition.neededBy.push(variable);
    }
  }
  for (const solution of independent.sort((a, b) => a.definition.args.length - b.definition.args.length)) {
    const variable = nodes.get(solution.variable) as Node;
    if (variable.missing === 0) continue;
    chosen.push(solution);
    settle(variable);
  }
  for (const variable of variables) while (variable.missing > 0) settle(blockingVariable(variable));
  return chosen;
}

/**
 * Eliminates as many variables as it can without a cycle, and drops the formulas that defined them. Frozen variables
 * stay. A formula may come with several solutions if each definition contains the variables of the others.
 * Returns the number of variables eliminated.
 */
export function eliminateVariables(goal: Goal, solutions: readonly SolvedVariable[], budget: Budget): number {
  const allowed = solutions.filter(({ variable }) => !goal.isFrozen(variable));
  const chosen = acyclicChoice(allowed, budget);
  if (chosen.length === 0) return 0;
  for (const { variable, definition } of chosen) goal.define(variable, definition);
  const solved = new Set(chosen.map(({ formula }) => formula));
  goal.replace(goal.formulas.filter((formula) => !solved.has(formula)));
  return chosen.length;
}
