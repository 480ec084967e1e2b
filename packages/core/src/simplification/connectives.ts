// Formulas are built from `not`, `and`, `=` and `ite`, so that a formula and its De Morgan dual are one term. Nested
// conjunctions stay nested, because flattening a shared one copies it; these rules look one level into them instead.
import type { Rewrite } from "../interfaces/preprocess.js";
import { commutativeRewrite, rewrite } from "../rewriting/rule.js";
import { andOp, eq, eqOp, ite, not, notOp, orOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";

/** Rules look into nested conjunctions of at most so many formulas, which keeps their cost per term bounded. */
const WIDEST_INSPECTED = 8;
/** Each step along a chain of implications copies the conjunction, so wide ones are left to the passes. */
const WIDEST_RESOLVED = 32;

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

function isNarrowConjunction(term: Term): boolean {
  return term.op === andOp && term.args.length <= WIDEST_INSPECTED;
}

const doubleNegation = rewrite("double-negation", [notOp], (_, a) => (a.op === notOp ? a.args[0] : undefined));

const deMorgan = rewrite("de-morgan", [orOp], ({ table, args }) => not(table.apply(andOp, args.map(not))));

/** Sorts the conjuncts, drops `true` and repetitions, and finds `false` and complementary pairs. */
const andNormalize = rewrite("and-normalize", [andOp], ({ table, args }) => {
  if (isNormal(args)) return undefined;
  const kept: Term[] = [];
  for (const conjunct of args.toSorted((a, b) => rank(a) - rank(b))) {
    const previous = kept.at(-1);
    if (conjunct === table.true || conjunct === previous) continue;
    if (conjunct === table.false || previous === atomOf(conjunct)) return table.false;
    kept.push(conjunct);
  }
  return kept.length === 1 ? kept[0] : table.apply(andOp, kept);
});

/** a ∧ (¬a ∧ b) is false, and a ∧ (a ∧ b) is a ∧ b. */
const andNested = rewrite("and-nested", [andOp], ({ table, args }) => {
  let repeated: Set<Term> | undefined;
  for (const nested of args) {
    if (!isNarrowConjunction(nested)) continue;
    for (const inner of nested.args) {
      if (hasRank(args, rank(inner) ^ 1)) return table.false;
      if (hasRank(args, rank(inner))) repeated = (repeated ?? new Set<Term>()).add(inner);
    }
  }
  if (repeated === undefined) return undefined;
  const kept = args.filter((conjunct) => !repeated.has(conjunct));
  return table.apply(andOp, kept);
});

/** a ∧ ¬(¬a ∧ b) is a, and a ∧ ¬(a ∧ b) is a ∧ ¬b. */
const andResolve = rewrite("and-resolve", [andOp], ({ table, args }) => {
  if (args.length > WIDEST_RESOLVED) return undefined;
  let changed: Term[] | undefined;
  for (let i = 0; i < args.length; i++) {
    if (args[i].op !== notOp || !isNarrowConjunction(args[i].args[0])) continue;
    const inner = args[i].args[0].args;
    const satisfied = inner.some((formula) => hasRank(args, rank(formula) ^ 1));
    if (!satisfied && !inner.some((formula) => hasRank(args, rank(formula)))) continue;
    const open = inner.filter((formula) => !hasRank(args, rank(formula)));
    changed ??= [...args];
    changed[i] = satisfied ? table.true : not(table.apply(andOp, open));
  }
  return changed && table.apply(andOp, changed);
});

/** ¬(c ∧ a) ∧ ¬(¬c ∧ b) is ¬ite(c, a, b): circuits write multiplexers and exclusive or like this. */
const andMultiplexer = commutativeRewrite("and-multiplexer", [andOp], (_, left, right) => {
  if (left.op !== notOp || right.op !== notOp) return undefined;
  const first = left.args[0];
  const second = right.args[0];
  if (first.op !== andOp || second.op !== andOp || first.args.length > 2 || second.args.length > 2) return undefined;
  for (let i = 0; i < 2; i++) {
    const j = second.args.findIndex((formula) => formula.op === notOp && formula.args[0] === first.args[i]);
    if (j >= 0) return not(ite(first.args[i], first.args[1 - i], second.args[1 - j]));
  }
  return undefined;
});

const eqReflexive = rewrite("eq-reflexive", [eqOp], ({ table }, a, b) => (a === b ? table.true : undefined));

const eqOrder = rewrite("eq-order", [eqOp], (_, a, b) => (a.id > b.id ? eq(b, a) : undefined));

const iffConstant = commutativeRewrite("iff-constant", [eqOp], ({ table }, a, b) => {
  if (a === table.true) return b;
  return a === table.false ? not(b) : undefined;
});

const iffNegation = commutativeRewrite("iff-negation", [eqOp], (_, a, b) =>
  a.op === notOp ? not(eq(a.args[0], b)) : undefined,
);

/** a ↔ (a ↔ b) is b. */
const iffCancel = commutativeRewrite("iff-cancel", [eqOp], (_, a, b) =>
  b.op === eqOp && b.args.includes(a) ? b.args[b.args[0] === a ? 1 : 0] : undefined,
);

/** a ↔ (a ∧ b) is a → b. */
const iffOwnConjunct = commutativeRewrite("iff-own-conjunct", [eqOp], ({ table }, a, b) => {
  const own = isNarrowConjunction(b) ? b.args.find((conjunct) => atomOf(conjunct) === a) : undefined;
  if (own === undefined) return undefined;
  const others = b.args.filter((conjunct) => conjunct !== own);
  const differs = table.apply(andOp, [own, not(table.apply(andOp, others))]);
  return own === a ? not(differs) : differs;
});

export const connectiveRewrites: readonly Rewrite[] = [
  ...[doubleNegation, deMorgan, andNormalize, andNested, andResolve, andMultiplexer],
  ...[eqReflexive, iffConstant, iffNegation, eqOrder, iffCancel, iffOwnConjunct],
];
