// Some identities are no simplification in either direction: (x << s) << t is x << (s + t), unless the sum overflows.
// Such a bridge is crossed only if the term on its far side is in the goal already, so one circuit serves for two.
import { ite, iteOp, or, preprocessPass, type Rewrite, rewrite, type Term } from "@polysat/core";
import { ashrOp, bitAndOp, bitOrOp, bitXorOp, lshrOp, mulOp, shlOp, udivOp, uremOp } from "../language/basis.js";
import * as bv from "../language/builders.js";
import { widthOf } from "../language/sort.js";
import { lifted } from "../rewriting/choices.js";
import { exponentOf, unsignedWidth } from "../rewriting/shapes.js";

const SHIFTS = [shlOp, lshrOp, ashrOp];
const COSTLY = new Set([...SHIFTS, mulOp, udivOp, uremOp]);

const fuseShifts = rewrite("fuse-shifts", SHIFTS, ({ table, op }, a, t) => {
  if (a.op !== op) return undefined;
  const [x, s] = a.args;
  const fill = table.apply(op, [x, bv.constantLike(x, -1n)]);
  return ite(bv.addOverflows(s, t), fill, table.apply(op, [x, bv.add(s, t)]));
});

/** (1 << s) >> t is 1 << (s − t), unless the bit falls out at either end. */
const shiftPowerBack = rewrite("shift-power-back", [lshrOp], (_, a, t) => {
  const s = exponentOf(a);
  if (s === undefined) return undefined;
  const isLost = or(bv.ule(bv.constantLike(s, BigInt(widthOf(s))), s), bv.ult(s, t));
  return ite(isLost, bv.constantLike(s, 0n), bv.shl(a.args[0], bv.sub(s, t)));
});

/** (x << s) & (y << s) is (x & y) << s. */
const shiftAfterBitwise = rewrite("shift-after-bitwise", [bitAndOp, bitOrOp, bitXorOp], ({ table, op, args }, a) => {
  const shift = args.some((arg) => arg.op === ashrOp) ? ashrOp : a.op;
  const isAlike = (arg: Term): boolean =>
    arg.op === shift || (shift === ashrOp && arg.op === lshrOp && unsignedWidth(arg.args[0]) < widthOf(arg));
  if (!SHIFTS.includes(shift) || !args.every((arg) => isAlike(arg) && arg.args[1] === a.args[1])) return undefined;
  const operands = args.map((arg) => arg.args[0]);
  return table.apply(shift, [table.apply(op, operands), a.args[1]]);
});

/** (x / a) / b is x / (a·b), unless the product overflows or a is 0. */
const fuseQuotients = rewrite("fuse-quotients", [udivOp], (_, quotient, b) => {
  if (quotient.op !== udivOp) return undefined;
  const [x, a] = quotient.args;
  const fused = ite(bv.mulOverflows(a, b), bv.constantLike(x, 0n), bv.udiv(x, bv.mul(a, b)));
  return ite(bv.equals(a, 0n), bv.udiv(bv.constantLike(x, -1n), b), fused);
});

/** A product, quotient or shift of choices is a choice between two, which is how a circuit without sharing has it. */
const chooseAfterwards = rewrite("choose-afterwards", [...COSTLY], (term) => {
  const choice = term.args.find(({ op }) => op === iteOp);
  return choice && lifted(term, choice);
});

export const bridges: readonly Rewrite[] = [
  fuseShifts,
  shiftPowerBack,
  shiftAfterBitwise,
  fuseQuotients,
  chooseAfterwards,
];

/** The costly terms of a bridge's result. In a chain of special cases, that is the last one. */
function farSide(bridge: Rewrite, result: Term): readonly Term[] {
  if (bridge === chooseAfterwards) return result.args.slice(1);
  return result.op === iteOp ? farSide(bridge, result.args[2]) : [result];
}

export const reuseTerms = preprocessPass(
  "reuse-terms",
  "expresses nested shifts and quotients, and operations on choices, by ones that the goal has anyway",
  function* (goal, { rewriter, statistics }) {
    const { census } = goal;
    const cross = (term: Term): Term | undefined => {
      if (!COSTLY.has(term.op) && !COSTLY.has(term.args[0]?.op)) return undefined;
      for (const bridge of bridges) {
        const result = bridge.operators.includes(term.op) ? bridge.apply(term) : undefined;
        if (result === undefined) continue;
        const far = farSide(bridge, result).map((each) => rewriter.rewrite(each));
        const costly = far.filter(({ op }) => COSTLY.has(op));
        if (costly.length === 0 || costly.some((each) => each === term || census.uses(each) === 0)) continue;
        statistics.count(`rewrite.${bridge.name}`);
        return result;
      }
      return undefined;
    };
    goal.replace(yield* census.replaceSteps(cross));
  },
  { repeats: "seldom" },
);
