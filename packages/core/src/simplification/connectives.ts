// Formulas are built from `not`, `and`, `=` and `ite`, so that a formula and its De Morgan dual are one term. Nested
// conjunctions stay nested, because flattening a shared one copies it; these rules look one level into them instead.
// Fixed patterns that nearly every query has, or seems to have, are code all the same: the first identities that a
// process compiles cost some 3 million instructions, a millisecond or so.
import { option } from "../composition/option.js";
import { Identity, type IdentityStatement } from "../rewriting/identity.js";
import { commutativeRewrite, type RewriteRule, rewrite, tunedRewrite } from "../rewriting/rule.js";
import { and, andOp, boolFamily, eq, eqOp, ite, not, notOp, orOp } from "../terms/boolean.js";
import type { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";

const inspected = option("rewrite.inspected-conjuncts", {
  default: 8,
  meaning: "the widest nested conjunction that rewrites look into",
});
// Each step along a chain of implications copies the conjunction, so wide ones are left to the passes.
const resolved = option("rewrite.resolved-conjuncts", {
  default: 32,
  meaning: "the widest conjunction whose clauses are shortened by its other conjuncts",
});

const FORMULAS = [{ family: boolFamily }];

function law(name: string, about: Operator[], statement: IdentityStatement): Identity {
  return new Identity(name, FORMULAS, statement, { about: [about] });
}

/** The formula without its negation. */
export function atomOf(formula: Term): Term {
  return formula.op === notOp ? formula.args[0] : formula;
}

/** A number that sorts a formula next to its negation, and differs from it in the lowest bit. */
function rank(formula: Term): number {
  return formula.op === notOp ? 2 * formula.args[0].id + 1 : 2 * formula.id;
}

function isNormal(conjuncts: readonly Term[]): boolean {
  for (let i = 0; i < conjuncts.length; i++) {
    if (conjuncts[i].value !== undefined) return false;
    if (i > 0 && rank(conjuncts[i - 1]) >> 1 >= rank(conjuncts[i]) >> 1) return false;
  }
  return conjuncts.length > 1;
}

/** Binary search in the arguments of a normal conjunction. */
function hasRank(conjuncts: readonly Term[], wanted: number): boolean {
  for (let low = 0, high = conjuncts.length; low < high; ) {
    const middle = (low + high) >> 1;
    const found = rank(conjuncts[middle]);
    if (found === wanted) return true;
    if (found < wanted) low = middle + 1;
    else high = middle;
  }
  return false;
}

function isConjunction(term: Term, widest: number): boolean {
  return term.op === andOp && term.args.length <= widest;
}

export const connectiveRewrites: readonly RewriteRule[] = [
  rewrite("double-negation", "¬¬p is p", [notOp], (_, a) => (a.op === notOp ? a.args[0] : undefined)),

  rewrite("de-morgan", "a disjunction is a negated conjunction", [orOp], ({ table, args }) =>
    not(table.apply(andOp, args.map(not))),
  ),

  rewrite("and-normalize", "sorts conjuncts; finds constants, repeats and complements", [andOp], ({ table, args }) => {
    if (isNormal(args)) return undefined;
    const kept: Term[] = [];
    for (const conjunct of args.toSorted((a, b) => rank(a) - rank(b))) {
      const previous = kept.at(-1);
      if (conjunct === table.true || conjunct === previous) continue;
      if (conjunct === table.false || previous === atomOf(conjunct)) return table.false;
      kept.push(conjunct);
    }
    return kept.length === 1 ? kept[0] : table.apply(andOp, kept);
  }),

  tunedRewrite({ inspected }, ({ inspected }) =>
    rewrite("and-nested", "p ∧ (¬p ∧ q) is false, and p ∧ (p ∧ q) is p ∧ q", [andOp], ({ table, args }) => {
      let repeated: Set<Term> | undefined;
      for (const nested of args) {
        if (!isConjunction(nested, inspected)) continue;
        for (const inner of nested.args) {
          if (hasRank(args, rank(inner) ^ 1)) return table.false;
          if (hasRank(args, rank(inner))) repeated = (repeated ?? new Set<Term>()).add(inner);
        }
      }
      if (repeated === undefined) return undefined;
      const kept = args.filter((conjunct) => !repeated.has(conjunct));
      return table.apply(andOp, kept);
    }),
  ),

  tunedRewrite({ inspected, resolved }, ({ inspected, resolved }) =>
    rewrite("and-resolve", "p ∧ ¬(¬p ∧ q) is p, and p ∧ ¬(p ∧ q) is p ∧ ¬q", [andOp], ({ table, args }) => {
      if (args.length > resolved) return undefined;
      let changed: Term[] | undefined;
      for (let i = 0; i < args.length; i++) {
        if (args[i].op !== notOp || !isConjunction(args[i].args[0], inspected)) continue;
        const inner = args[i].args[0].args;
        const satisfied = inner.some((formula) => hasRank(args, rank(formula) ^ 1));
        if (!satisfied && !inner.some((formula) => hasRank(args, rank(formula)))) continue;
        const open = inner.filter((formula) => !hasRank(args, rank(formula)));
        changed ??= [...args];
        changed[i] = satisfied ? table.true : not(table.apply(andOp, open));
      }
      return changed && table.apply(andOp, changed);
    }),
  ),

  // Circuits write multiplexers and exclusive or like this.
  law("and-multiplexer", [andOp, notOp, andOp, notOp], (p, q, r) => [
    and(not(and(p, q)), not(and(not(p), r))),
    not(ite(p, q, r)),
  ]),

  rewrite("eq-reflexive", "x = x is true", [eqOp], ({ table }, a, b) => (a === b ? table.true : undefined)),

  commutativeRewrite("iff-constant", "p ↔ true is p, and p ↔ false is ¬p", [eqOp], ({ table }, a, b) =>
    a === table.true ? b : a === table.false ? not(b) : undefined,
  ),

  law("iff-negation", [eqOp, notOp], (p, q) => [eq(not(p), q), not(eq(p, q))]),

  rewrite("eq-order", "the older side of an equation comes first", [eqOp], (_, a, b) =>
    a.id > b.id ? eq(b, a) : undefined,
  ),

  law("iff-cancel", [eqOp, eqOp], (p, q) => [eq(p, eq(p, q)), q]),

  tunedRewrite({ inspected }, ({ inspected }) =>
    commutativeRewrite("iff-own-conjunct", "p ↔ (p ∧ q) is p → q", [eqOp], ({ table }, a, b) => {
      const own = isConjunction(b, inspected) ? b.args.find((conjunct) => atomOf(conjunct) === a) : undefined;
      if (own === undefined) return undefined;
      const others = b.args.filter((conjunct) => conjunct !== own);
      const differs = table.apply(andOp, [own, not(table.apply(andOp, others))]);
      return own === a ? not(differs) : differs;
    }),
  ),
];
