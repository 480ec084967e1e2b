// A variable with a single use can often give the term above it any value at all. That term is then as good as a fresh
// variable, and may in turn free the term above it (Brummayer; Bruttomesso).
import { andOp, eq, eqOp, ite, iteOp, not, notOp, or, preprocessPass, type Term } from "@polysat/core";
import * as ops from "../language/basis.js";
import * as bv from "../language/builders.js";
import { inverse } from "../language/numbers.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { isConstant, pieces, resized, seams, shiftedLeft } from "../rewriting/shapes.js";

/** Values for some arguments, by position, with which a term has the value `wanted`. */
interface Inversion {
  readonly values: readonly (Term | undefined)[];
  /** What the term then is, if it cannot always be `wanted`. */
  readonly result?: Term;
}

/** Gets a term, which of its arguments are free (at least one), and a way to make the fresh variable for its value. */
type Inverter = (term: Term, free: readonly boolean[], wanted: () => Term) => Inversion | undefined;

function at(position: number, value: Term): Inversion {
  return { values: Array.from({ length: position + 1 }, (_, i) => (i === position ? value : undefined)) };
}

/** For an operator that the first free argument decides, given how to undo the others. */
function undoing(undo: (wanted: Term, others: Term) => Term): Inverter {
  return ({ table, op, args }, free, wanted) => {
    const position = free.indexOf(true);
    return at(position, undo(wanted(), table.apply(op, args.toSpliced(position, 1))));
  };
}

/** For an operator that passes its first argument through when all the others are `neutral`. */
function passing(neutral: bigint): Inverter {
  return ({ args }, free, wanted) =>
    free.includes(false)
      ? undefined
      : { values: args.map((arg, i) => (i > 0 ? bv.constantLike(arg, neutral) : wanted())) };
}

const invertProduct: Inverter = (term, free, wanted) => {
  const factor = bv.constantValue(term.args[0]);
  if (factor === undefined || factor % 2n === 0n) return passing(1n)(term, free, wanted);
  return at(1, bv.mul(bv.constantLike(term, inverse(factor, widthOf(term))), wanted()));
};

const invertEquation: Inverter = ({ args, table }, free, wanted) => {
  const position = free.indexOf(true);
  const other = args[1 - position];
  if (other.sort !== table.bool && !isBitVec(other)) return undefined;
  return at(position, ite(wanted(), other, isBitVec(other) ? bv.bitNot(other) : not(other)));
};

/** A free side can always make a ≤ b true, and can make it false unless the other side is at the end of the order. */
const invertOrder: Inverter = ({ op, args }, free, wanted) => {
  const least = bv.constantLike(args[0], op === ops.uleOp ? 0n : 1n << BigInt(widthOf(args[0]) - 1));
  const greatest = bv.constantLike(least, ~(least.value as bigint));
  const holds = wanted();
  const values = [ite(holds, least, greatest), ite(holds, greatest, least)].map((end, i) =>
    free[i] ? end : undefined,
  );
  const [other, end] = free[0] ? [args[1], greatest] : [args[0], least];
  const isReachable = (free[0] && free[1]) || (isConstant(other) && other !== end);
  return isReachable ? { values } : { values, result: or(holds, eq(other, end)) };
};

const invertChoice: Inverter = ({ table }, [condition, first, second], wanted) => {
  if (first && second) return { values: [undefined, wanted(), wanted()] };
  if (!condition || !(first || second)) return undefined;
  return { values: first ? [table.true, wanted()] : [table.false, undefined, wanted()] };
};

const invertExtract: Inverter = ({ args, indices }, _, wanted) =>
  at(0, shiftedLeft(resized(wanted(), widthOf(args[0])), indices[1]));

const INVERTERS = new Map<Term["op"], Inverter>([
  [notOp, (_term, _free, wanted) => at(0, not(wanted()))],
  [andOp, ({ args }, free, wanted) => (free.includes(false) ? undefined : { values: args.map(wanted) })],
  [eqOp, invertEquation],
  [iteOp, invertChoice],
  [ops.bitNotOp, (_term, _free, wanted) => at(0, bv.bitNot(wanted()))],
  [ops.addOp, undoing(bv.sub)],
  [ops.bitXorOp, undoing(bv.bitXor)],
  [ops.mulOp, invertProduct],
  [ops.udivOp, passing(1n)],
  [ops.bitAndOp, passing(-1n)],
  ...[ops.bitOrOp, ops.uremOp, ops.shlOp, ops.lshrOp, ops.ashrOp].map((op) => [op, passing(0n)] as const),
  [ops.extractOp, invertExtract],
  [
    ops.concatOp,
    (term, free, wanted) => (free.includes(false) ? undefined : { values: pieces(wanted(), seams(term)) }),
  ],
  [ops.uleOp, invertOrder],
  [ops.sleOp, invertOrder],
]);

export const removeUnconstrained = preprocessPass(
  "remove-unconstrained",
  "replaces terms that a variable with one use can give any value by fresh variables",
  function* (goal, { terms }) {
    if (!goal.closed) return;
    const { census } = goal;
    /** The variables that stand for a term with one use. */
    const free = new Set<Term>();
    const isFree = (term: Term): boolean => free.has(term);
    let changed = false;
    const relaxed = yield* census.mapSteps((term, rebuilt) => {
      const hasOneUse = census.uses(term) === 1;
      if (term.isVariable && hasOneUse && !goal.isFrozen(term)) free.add(term);
      const { args } = rebuilt;
      const inverter = args.some(isFree) ? INVERTERS.get(term.op) : undefined;
      let fresh: Term | undefined;
      const inversion = inverter?.(rebuilt, args.map(isFree), () => {
        fresh ??= terms.fresh("free", term.sort);
        return fresh;
      });
      if (inversion === undefined || fresh === undefined) return rebuilt;
      for (const [i, value] of inversion.values.entries()) if (value !== undefined) goal.choose(args[i], value);
      if (hasOneUse && inversion.result === undefined) free.add(fresh);
      changed = true;
      return inversion.result ?? fresh;
    });
    if (changed) goal.replace(relaxed);
  },
  { repeats: "often" },
);
