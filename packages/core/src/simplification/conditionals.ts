// Rewrites of if-then-else at any sort.
import { option } from "../composition/option.js";
import { Identity, type IdentityOptions, type IdentityStatement } from "../rewriting/identity.js";
import { commutativeRewrite, type RewriteRule, rewrite, tunedRewrite } from "../rewriting/rule.js";
import { anySort, type SortPattern } from "../rewriting/sort-pattern.js";
import { and, boolFamily, eq, eqOp, ite, iteOp, not, notOp, or } from "../terms/boolean.js";
import type { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";
import { atomOf } from "./connectives.js";

const branches = option("rewrite.choice-branches", {
  default: 8,
  meaning: "the most branches of a choice of constants into which an equation is copied",
});

const bool = { family: boolFamily };
const any = anySort();

function lawsAbout(...nesting: Operator[]) {
  return (name: string, sorts: SortPattern[], statement: IdentityStatement, options?: IdentityOptions): Identity =>
    new Identity(name, sorts, statement, { when: options?.when, summary: options?.summary, about: [nesting] });
}

const [negated, nested, equated] = [lawsAbout(iteOp, notOp), lawsAbout(iteOp, iteOp), lawsAbout(eqOp, iteOp)];

/** Whether the term is a small tree of if-then-else in which at most one leaf is not a constant. */
function isChoiceOfConstants(root: Term, branches: number): boolean {
  const pending = [root];
  let others = 0;
  for (let i = 0; i < pending.length; i++) {
    const term = pending[i];
    if (term.op === iteOp) pending.push(term.args[1], term.args[2]);
    else if (term.value === undefined) others++;
    if (others > 1 || pending.length >= 2 * branches) return false;
  }
  return true;
}

export const conditionalRewrites: readonly RewriteRule[] = [
  rewrite("ite-decided", "a constant condition or equal branches decide", [iteOp], (_, condition, a, b) =>
    condition.value === true || a === b ? a : condition.value === false ? b : undefined,
  ),

  rewrite("ite-negated-condition", "ite(¬p, x, y) is ite(p, y, x)", [iteOp], (_, condition, a, b) =>
    condition.op === notOp ? ite(condition.args[0], b, a) : undefined,
  ),

  rewrite("ite-known-branch", "a branch with a known truth leaves ∧ or ∨", [iteOp], ({ table }, condition, a, b) => {
    if (a.sort !== table.bool) return undefined;
    if (a === table.true || a === condition) return or(condition, b);
    if (a === table.false || atomOf(a) === condition) return and(not(condition), b);
    if (b === table.false || b === condition) return and(condition, a);
    return b === table.true || atomOf(b) === condition ? or(not(condition), a) : undefined;
  }),

  negated("ite-opposite-branches", [bool], (p, q) => [
    [ite(p, q, not(q)), eq(p, q)],
    [ite(p, not(q), q), eq(p, not(q))],
  ]),

  negated("ite-negated-branches", [bool], (p, q, r) => [ite(p, not(q), not(r)), not(ite(p, q, r))]),

  nested("ite-repeated-condition", [bool, any], (p, x, y, z) => [
    [ite(p, ite(p, x, y), z), ite(p, x, z)],
    [ite(p, x, ite(p, y, z)), ite(p, x, z)],
  ]),

  nested("ite-repeated-branch", [bool, bool, any], (p, q, x, y) => [
    [ite(p, x, ite(q, x, y)), ite(or(p, q), x, y)],
    [ite(p, x, ite(q, y, x)), ite(or(p, not(q)), x, y)],
    [ite(p, ite(q, x, y), x), ite(or(not(p), q), x, y)],
    [ite(p, ite(q, y, x), x), ite(or(not(p), not(q)), x, y)],
  ]),

  rewrite("ite-equal-branches", "ite(x = y, x, y) is y", [iteOp], (_, { op, args }, a, b) =>
    op === eqOp && args.includes(a) && args.includes(b) ? b : undefined,
  ),

  tunedRewrite({ branches }, ({ branches }) =>
    commutativeRewrite("eq-choice-of-constants", "compares each branch with c", [eqOp], (_, choice, constant) => {
      if (choice.op !== iteOp || constant.value === undefined || !isChoiceOfConstants(choice, branches))
        return undefined;
      return ite(choice.args[0], eq(choice.args[1], constant), eq(choice.args[2], constant));
    }),
  ),

  equated(
    "eq-own-branch",
    [bool, any],
    (p, x, y) => [
      [eq(ite(p, x, y), x), or(p, eq(y, x))],
      [eq(ite(p, y, x), x), or(not(p), eq(y, x))],
    ],
    { when: (_, x) => x.value === undefined, summary: "unless x is a constant" },
  ),

  equated("eq-same-branches", [bool, bool, any], (p, q, x, y) => [
    [eq(ite(p, x, y), ite(q, x, y)), or(eq(p, q), eq(x, y))],
    [eq(ite(p, x, y), ite(q, y, x)), or(not(eq(p, q)), eq(x, y))],
  ]),

  equated("eq-same-condition", [bool, any], (p, x, y, z) => [
    [eq(ite(p, x, y), ite(p, x, z)), or(p, eq(y, z))],
    [eq(ite(p, y, x), ite(p, z, x)), or(not(p), eq(y, z))],
  ]),
];
