// Rewrites of if-then-else at any sort.
import type { Rewrite } from "../interfaces/preprocess.js";
import { commutativeRewrite, rewrite } from "../rewriting/rule.js";
import { and, eq, eqOp, ite, iteOp, not, notOp, or } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { atomOf } from "./connectives.js";

/** An equation is pushed into an if-then-else only if that copies it at most so many times. */
const MOST_BRANCHES = 8;

/** Whether the term is a small tree of if-then-else in which at most one leaf is not a constant. */
function isChoiceOfConstants(root: Term): boolean {
  const pending = [root];
  let others = 0;
  for (let i = 0; i < pending.length; i++) {
    const term = pending[i];
    if (term.op === iteOp) pending.push(term.args[1], term.args[2]);
    else if (term.value === undefined) others++;
    if (others > 1 || pending.length >= 2 * MOST_BRANCHES) return false;
  }
  return true;
}

const iteDecided = rewrite("ite-decided", [iteOp], (_, condition, a, b) => {
  if (condition.value === true || a === b) return a;
  return condition.value === false ? b : undefined;
});

const iteNegatedCondition = rewrite("ite-negated-condition", [iteOp], (_, condition, a, b) =>
  condition.op === notOp ? ite(condition.args[0], b, a) : undefined,
);

/** A branch that is a truth value, or that the condition makes one, leaves a conjunction or disjunction. */
const iteKnownBranch = rewrite("ite-known-branch", [iteOp], ({ table }, condition, a, b) => {
  if (a.sort !== table.bool) return undefined;
  if (a === table.true || a === condition) return or(condition, b);
  if (a === table.false || atomOf(a) === condition) return and(not(condition), b);
  if (b === table.false || b === condition) return and(condition, a);
  return b === table.true || atomOf(b) === condition ? or(not(condition), a) : undefined;
});

const iteOppositeBranches = rewrite("ite-opposite-branches", [iteOp], (_, condition, a, b) =>
  atomOf(a) === atomOf(b) ? eq(condition, a) : undefined,
);

const iteNegatedBranches = rewrite("ite-negated-branches", [iteOp], (_, condition, a, b) =>
  a.op === notOp && b.op === notOp ? not(ite(condition, a.args[0], b.args[0])) : undefined,
);

const iteRepeatedCondition = rewrite("ite-repeated-condition", [iteOp], (_, condition, a, b) => {
  if (a.op === iteOp && a.args[0] === condition) return ite(condition, a.args[1], b);
  return b.op === iteOp && b.args[0] === condition ? ite(condition, a, b.args[2]) : undefined;
});

/** `outer` if `taken` holds, else the if-then-else `inner`, as one if-then-else when `inner` repeats `outer`. */
function mergeBranches(taken: Term, outer: Term, inner: Term): Term | undefined {
  if (inner.op !== iteOp) return undefined;
  const { args } = inner;
  if (args[1] === outer) return ite(or(taken, args[0]), outer, args[2]);
  return args[2] === outer ? ite(or(taken, not(args[0])), outer, args[1]) : undefined;
}

const iteRepeatedBranch = rewrite("ite-repeated-branch", [iteOp], (_, condition, a, b) => {
  return mergeBranches(condition, a, b) ?? (a.op === iteOp ? mergeBranches(not(condition), b, a) : undefined);
});

/** If a = b then a else b: this is b either way. */
const iteEqualBranches = rewrite("ite-equal-branches", [iteOp], (_, condition, a, b) =>
  condition.op === eqOp && condition.args.includes(a) && condition.args.includes(b) ? b : undefined,
);

const eqChoiceOfConstants = commutativeRewrite("eq-choice-of-constants", [eqOp], (_, choice, constant) => {
  if (choice.op !== iteOp || constant.value === undefined || !isChoiceOfConstants(choice)) return undefined;
  return ite(choice.args[0], eq(choice.args[1], constant), eq(choice.args[2], constant));
});

const eqOwnBranch = commutativeRewrite("eq-own-branch", [eqOp], (_, { op, args }, other) => {
  if (op !== iteOp || other.value !== undefined) return undefined;
  if (args[1] === other) return or(args[0], eq(args[2], other));
  return args[2] === other ? or(not(args[0]), eq(args[1], other)) : undefined;
});

/** Two choices between the same two terms are equal if they choose alike, or if the terms are equal. */
const eqSameBranches = rewrite("eq-same-branches", [eqOp], (_, a, b) => {
  if (a.op !== iteOp || b.op !== iteOp) return undefined;
  const [condition, first, second] = a.args;
  if (b.args[1] === first && b.args[2] === second) return or(eq(condition, b.args[0]), eq(first, second));
  if (b.args[1] === second && b.args[2] === first) return or(not(eq(condition, b.args[0])), eq(first, second));
  return undefined;
});

/** Under one condition, two choices with a common branch differ only in the other. */
const eqSameCondition = rewrite("eq-same-condition", [eqOp], (_, a, b) => {
  if (a.op !== iteOp || b.op !== iteOp || a.args[0] !== b.args[0]) return undefined;
  if (a.args[1] === b.args[1]) return or(a.args[0], eq(a.args[2], b.args[2]));
  return a.args[2] === b.args[2] ? or(not(a.args[0]), eq(a.args[1], b.args[1])) : undefined;
});

export const conditionalRewrites: readonly Rewrite[] = [
  ...[iteDecided, iteNegatedCondition, iteKnownBranch, iteOppositeBranches, iteNegatedBranches],
  ...[iteRepeatedCondition, iteRepeatedBranch, iteEqualBranches],
  ...[eqChoiceOfConstants, eqOwnBranch, eqSameBranches, eqSameCondition],
];
