// A verification condition states the assignments of each branch as equations inside a conjunction for that branch. If
// a variable occurs only below such a conjunction, and making the conjunction true never hurts, the variable may as
// well have its assigned value everywhere. Likewise, a Boolean variable with one polarity may as well satisfy it.
import type { Budget } from "../runtime/budget.js";
import type { Steps } from "../runtime/steps.js";
import { andOp, iteOp, notOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import type { Census } from "./census.js";
import { acyclicChoice } from "./elimination.js";
import { preprocessPass } from "./pass.js";
import { solutionsOf } from "./substitute-variables.js";
import { TreeNode } from "./tree-node.js";

const POSITIVE = 1;
const NEGATIVE = 2;
const BOTH = POSITIVE | NEGATIVE;
const WORK_PER_ARGUMENT = 10;

/** By position in the census, the polarities with which each subterm occurs. Terms that are not formulas have both. */
function* polaritiesOf(census: Census, budget: Budget): Steps<Uint8Array> {
  const polarities = new Uint8Array(census.terms.length);
  for (const formula of census.formulas) polarities[census.position(formula)] = POSITIVE;
  for (let position = census.terms.length - 1; position >= 0; position--) {
    const { op, args } = census.terms[position];
    budget.spend(args.length);
    if (budget.isBreakDue()) yield;
    const own = polarities[position];
    const inherited = op === andOp || op === iteOp ? own : op === notOp && own !== BOTH ? BOTH ^ own : BOTH;
    for (let i = 0; i < args.length; i++) {
      polarities[census.position(args[i])] |= op === iteOp && i === 0 ? BOTH : inherited;
    }
  }
  return polarities;
}

/** The variables that occur only below one of the conjunctions, each with the innermost such. */
function* scopesOf(census: Census, isScope: (term: Term) => boolean, budget: Budget): Steps<Map<Term, Term>> {
  const root = new TreeNode();
  const enclosing = new Array<TreeNode | undefined>(census.terms.length).fill(undefined);
  const conjunctions = new Map<TreeNode | undefined, Term>();
  const scopes = new Map<Term, Term>();
  for (const formula of census.formulas) enclosing[census.position(formula)] = root;
  for (let position = census.terms.length - 1; position >= 0; position--) {
    const term = census.terms[position];
    let node = enclosing[position] as TreeNode;
    budget.spend(WORK_PER_ARGUMENT * term.args.length);
    if (budget.isBreakDue()) yield;
    if (term.isVariable && node !== root) scopes.set(term, conjunctions.get(node) as Term);
    if (isScope(term)) {
      node = new TreeNode(node);
      conjunctions.set(node, term);
    }
    for (const arg of term.args) {
      const below = census.position(arg);
      enclosing[below] = enclosing[below]?.meet(node) ?? node;
    }
  }
  return scopes;
}

export const guardedDefinitions = preprocessPass(
  "guarded-definitions",
  "eliminates variables that are local to the branch that defines them, and Boolean variables with one polarity",
  function* (goal, { terms, budget }) {
    if (!goal.closed) return;
    const { census } = goal;
    const polarities = yield* polaritiesOf(census, budget);
    const polarityOf = (term: Term): number => polarities[census.position(term)];
    const scopes = yield* scopesOf(census, (term) => term.op === andOp && polarityOf(term) === POSITIVE, budget);
    const local = [...new Set(scopes.values())].flatMap((conjunction) =>
      conjunction.args.flatMap(solutionsOf).filter(({ variable }) => scopes.get(variable) === conjunction),
    );
    const allowed = local.filter(({ variable }) => !goal.isFrozen(variable) && polarityOf(variable) === BOTH);
    for (const { variable, definition } of yield* acyclicChoice(allowed, budget)) goal.choose(variable, definition);
    for (const term of census.terms) {
      if (!term.isVariable || polarityOf(term) === BOTH || goal.isFrozen(term)) continue;
      goal.choose(term, polarityOf(term) === POSITIVE ? terms.true : terms.false);
    }
  },
  { repeats: "often" },
);
