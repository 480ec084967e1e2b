import { LimitReached } from "../runtime/budget.js";
import { type Application, expectSort, Operator } from "./operator.js";
import type { Sort, SortFamily } from "./sort.js";
import type { Term } from "./term.js";
import type { LiteralSyntax, Vocabulary } from "./vocabulary.js";

/** The family of the one sort `Bool`. */
export const boolFamily: SortFamily = {
  name: "Bool",
  cardinality: () => 2n,
  valueAt: (position) => position !== 0n,
  print: (value) => String(value),
  lift: (given) => (typeof given === "boolean" ? given : undefined),
};

function connective(application: Application): Sort {
  const { bool } = application.table;
  for (let i = 0; i < application.args.length; i++) expectSort(application, i, bool);
  return bool;
}

function comparison(application: Application): Sort {
  const { args } = application;
  for (let i = 1; i < args.length; i++) expectSort(application, i, args[0].sort);
  return application.table.bool;
}

/** Negation. */
export const notOp = new Operator({
  name: "not",
  arity: 1,
  sort: connective,
  evaluate: ([a]) => !a,
  fold: (values) => values[0] === false,
});

/** Conjunction of any number of formulas. */
export const andOp = new Operator({
  name: "and",
  arity: { atLeast: 0 },
  commutative: true,
  sort: connective,
  evaluate: (values) => !values.includes(false),
  fold: (values) => values.every(Boolean),
});

/** Disjunction of any number of formulas. */
export const orOp = new Operator({
  name: "or",
  arity: { atLeast: 0 },
  commutative: true,
  sort: connective,
  evaluate: (values) => values.includes(true),
  fold: (values) => values.some(Boolean),
});

/** Equality at any sort; between formulas, equivalence. */
export const eqOp = new Operator({
  name: "=",
  arity: 2,
  chaining: "chainable",
  commutative: true,
  congruent: true,
  sort: comparison,
  evaluate: ([a, b], { args: [{ sort }] }) => sort.key(a) === sort.key(b),
  fold: (values, { args }) => args[0].sort.key(values[0]) === args[1].sort.key(values[1]),
});

/** If-then-else at any sort. */
export const iteOp = new Operator({
  name: "ite",
  arity: 3,
  sort(application) {
    expectSort(application, 0, application.table.bool);
    expectSort(application, 2, application.args[1].sort);
    return application.args[1].sort;
  },
  evaluate: ([condition, whenTrue, whenFalse]) => (condition ? whenTrue : whenFalse),
  fold: (values) => values[values[0] ? 1 : 2],
});

const impliesOp = new Operator({
  name: "=>",
  arity: 2,
  chaining: "right",
  sort: connective,
  evaluate: ([a, b]) => !a || b,
  expand: ({ args: [a, b] }) => or(not(a), b),
});

const xorOp = new Operator({
  name: "xor",
  arity: 2,
  chaining: "left",
  sort: connective,
  evaluate: ([a, b]) => a !== b,
  expand: ({ args: [a, b] }) => not(eq(a, b)),
});

/** An expansion is not metered, so a long `distinct` becomes short ones, between which limits can strike. */
const DISTINCT_BLOCK = 128;
/** The disequations of more would outgrow the default memory limit. */
const LONGEST_DISTINCT = 4096;

function distinctByBlocks(args: readonly Term[]): Term {
  const { table } = args[0];
  if (new Set(args).size < args.length) return table.false;
  if (args.every(({ value }) => value !== undefined)) return table.true;
  if (args.length > LONGEST_DISTINCT) {
    throw new LimitReached(`a distinct of ${args.length} terms is past the limit of ${LONGEST_DISTINCT}`);
  }
  const blocks: Term[][] = [];
  for (let start = 0; start < args.length; start += DISTINCT_BLOCK)
    blocks.push(args.slice(start, start + DISTINCT_BLOCK));
  return and(...blocks.flatMap((a, i) => blocks.slice(i + 1).map((b) => table.apply(distinctOp, [...a, ...b]))));
}

const distinctOp: Operator = new Operator({
  name: "distinct",
  arity: { atLeast: 1 },
  sort: comparison,
  evaluate: (values, { args: [{ sort }] }) => new Set(values.map((value) => sort.key(value))).size === values.length,
  expand({ args, table }): Term {
    const { cardinality } = args[0].sort;
    if (cardinality !== undefined && cardinality < BigInt(args.length)) return table.false;
    if (args.length > 2 * DISTINCT_BLOCK) return distinctByBlocks(args);
    const pairs = args.flatMap((a, i) => args.slice(i + 1).map((b) => not(eq(a, b))));
    return pairs.length === 1 ? pairs[0] : table.apply(andOp, pairs);
  },
});

/** A value of a declared sort as models print it, such as `(as @U_0 U)`. */
function abstractValue({ text, indices, sort }: LiteralSyntax): Term | undefined {
  if (!sort?.family.uninterpreted || indices.length > 0) return undefined;
  const prefix = `@${sort.family.name}_`;
  const position = text.slice(prefix.length);
  if (!text.startsWith(prefix) || !/^\d+$/.test(position)) return undefined;
  return sort.table.constant(sort, sort.family.valueAt(BigInt(position), sort));
}

/** The SMT-LIB theory Core. Readers take `true` and `false` from the term table. */
export const booleanVocabulary: Vocabulary = {
  sorts: [boolFamily],
  operators: [notOp, andOp, orOp, eqOp, iteOp, impliesOp, xorOp, distinctOp],
  aliases: { implies: impliesOp, iff: eqOp },
  literal: abstractValue,
};

/** The negation, with a double negation or a constant folded. */
export function not(formula: Term): Term {
  const { table } = formula;
  if (formula.op === notOp) return formula.args[0];
  if (formula.sort === table.bool && formula.value !== undefined) return formula.value ? table.false : table.true;
  return table.apply(notOp, [formula]);
}

/** The conjunction of one or more formulas. */
export function and(...formulas: Term[]): Term {
  return formulas.length === 1 ? formulas[0] : formulas[0].table.apply(andOp, formulas);
}

/** The disjunction of one or more formulas. */
export function or(...formulas: Term[]): Term {
  return formulas.length === 1 ? formulas[0] : formulas[0].table.apply(orOp, formulas);
}

/** The equation, with its sides ordered by id so that `eq(a, b) === eq(b, a)`. */
export function eq(a: Term, b: Term): Term {
  return a.table.apply(eqOp, a.id <= b.id ? [a, b] : [b, a]);
}

/** `whenTrue` if the condition holds, else `whenFalse`. */
export function ite(condition: Term, whenTrue: Term, whenFalse: Term): Term {
  return condition.table.apply(iteOp, [condition, whenTrue, whenFalse]);
}
