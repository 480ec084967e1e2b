import { andOp, eqOp, iteOp, notOp, orOp, type Term, type Value } from "@polysat/core";
import { mulOp, mulOverflowsOp, udivOp, uremOp } from "../../language/basis.js";
import { ones } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";

const QUADRATIC = [mulOp, mulOverflowsOp, udivOp, uremOp];
/** The distance of a constant. Sums over a graph can grow exponentially, so it caps all others too. */
const FAR = 1e12;

/** A term with its current value. */
export class Node {
  readonly parents: Node[] = [];
  /** The work of computing it once. */
  readonly cost: number;
  readonly isFormula: boolean;
  /** A formula whose arguments, if it has any, are no formulas. */
  readonly isAtom: boolean;
  value: Value;
  /** For a formula: the weight of the atoms that must flip for it to flip. */
  distance = 0;
  /** For an atom: grows while the search fails to flip it. */
  weight = 1;
  /** The range that the assertions allow a bit-vector. */
  low = 0n;
  high: bigint;
  isRoot = false;
  /** For a root: its position among the violated roots, or -1. */
  slot = -1;

  constructor(
    readonly term: Term,
    readonly args: readonly Node[],
    /** Its position in an order that has arguments first. */
    readonly rank: number,
  ) {
    const { op, sort } = term;
    const words = ((term.args[0]?.sort ?? sort).indices[0] ?? 0) / 64;
    this.cost = 20 + args.length * (5 + 2 * words) + (QUADRATIC.includes(op) ? words * words : 0);
    this.isFormula = !isBitVec(term);
    this.isAtom = this.isFormula && (op.rank !== undefined || args.some((arg) => !arg.isFormula));
    this.value = term.value ?? sort.defaultValue;
    this.high = this.isFormula ? 1n : ones(widthOf(term));
    for (const arg of args) if (arg.term.value === undefined) arg.parents.push(this);
  }

  /** The distance for this value of the node, from the distances of its arguments. */
  measure(value: Value): number {
    const { args } = this;
    if (!this.isFormula) return 0;
    if (this.isAtom) return this.weight;
    const { op } = this.term;
    if (op === notOp) return args[0].distance;
    if (op === iteOp) {
      const [taken, other] = args[0].value ? [args[1], args[2]] : [args[2], args[1]];
      return Math.min(taken.distance, args[0].distance + (other.value === value ? other.distance : 0));
    }
    const anyWillDo = op === eqOp || value === (op === andOp);
    if (!anyWillDo && op !== andOp && op !== orOp) return FAR;
    let distance = anyWillDo ? FAR : 0;
    for (const arg of args) {
      if (anyWillDo) distance = Math.min(distance, arg.distance);
      else if (arg.value === value) distance += arg.distance;
    }
    return Math.min(distance, FAR);
  }
}
