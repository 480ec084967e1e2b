import { type Budget, notOp, type Random, type Services, type Term } from "@polysat/core";
import { concatOp, uleOp } from "../../language/basis.js";
import { constantValue } from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { type Aim, descend } from "./descent.js";
import { between } from "./inverses.js";
import type { Network } from "./network.js";
import type { Node } from "./node.js";
import { type WalkTuning, walkOptions } from "./options.js";

const WORK_PER_STEP = 120;

/**
 * Propagation-based local search (Niemetz, Preiner and Biere, 2017). A move picks a false assertion and passes the wish
 * that it be true down one path, as a target value for each term on it, until it reaches an input. A move that takes
 * the assertions further from true is mostly taken back, and the atom that it was for weighs more from then on.
 */
export class Walker {
  moves = 0;
  private readonly random: Random;
  private readonly budget: Budget;
  private readonly tuning: WalkTuning;

  constructor(
    readonly network: Network,
    { random, budget, options }: Pick<Services, "random" | "budget" | "options">,
  ) {
    this.random = random;
    this.budget = budget;
    this.tuning = options.read(walkOptions);
    for (const node of network.nodes) {
      if (node.isRoot) this.noteBound(node.term);
      if (node.term.op !== concatOp || node.args[0].term.value !== 0n) continue;
      node.high = ones(widthOf(node.term) - widthOf(node.args[0].term));
    }
  }

  get isSatisfied(): boolean {
    return this.network.violated.length === 0;
  }

  /** One move, unless all assertions hold. */
  move(): void {
    const { network, random, tuning } = this;
    if (this.isSatisfied) return;
    this.moves++;
    const { penalty } = network;
    let atom: Node | undefined;
    let aim: Aim | undefined = [random.pick(network.violated), true];
    while (aim !== undefined) {
      const [node, target]: Aim = aim;
      this.budget.spend(WORK_PER_STEP + 4 * node.cost);
      if (node.isAtom) atom ??= node;
      if (node.term.op.rank === undefined) aim = descend(node, target, random, tuning);
      else if (node.args.length === 0 || !random.chance(tuning.argumentChance)) break;
      else aim = this.elsewhere(random.pick(node.args));
    }
    if (aim !== undefined) network.assign(...aim);
    if (network.penalty < penalty) return;
    if (network.penalty > penalty && !random.chance(tuning.worsenChance)) network.undo();
    if (atom !== undefined && random.chance(tuning.stressChance)) network.stress(atom);
  }

  private elsewhere(node: Node): Aim {
    const { low, high } = node;
    return [
      node,
      isBitVec(node.term) ? (between({ low, high, random: this.random }, low, high) as bigint) : !node.value,
    ];
  }

  /** Narrows the range of a term that an assertion compares with a constant. */
  private noteBound(assertion: Term): void {
    const isStrict = assertion.op === notOp;
    const { op, args } = isStrict ? assertion.args[0] : assertion;
    if (op !== uleOp) return;
    const [lesser, greater] = (isStrict ? args.toReversed() : args).map((arg) => this.network.node(arg) as Node);
    const gap = isStrict ? 1n : 0n;
    const [floor, ceiling] = [constantValue(lesser.term), constantValue(greater.term)];
    if (floor !== undefined && floor + gap > greater.low && floor + gap <= greater.high) greater.low = floor + gap;
    if (ceiling !== undefined && ceiling - gap < lesser.high && ceiling - gap >= lesser.low)
      lesser.high = ceiling - gap;
  }
}
