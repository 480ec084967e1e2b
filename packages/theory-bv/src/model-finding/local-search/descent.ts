import { andOp, eqOp, iteOp, notOp, orOp, type Random, type Value } from "@polysat/core";
import { bitNotOp, concatOp, extractOp, signExtendOp } from "../../language/basis.js";
import { ones } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { between, type Inversion, inversions, type Request } from "./inverses.js";
import type { Node } from "./node.js";
import type { WalkTuning } from "./options.js";

/** A node, and the value it should take. */
export type Aim = readonly [Node, Value];

/** Of the operands of a long sum, so many are tried. */
const MOST_TRIES = 3;
// Each of these moves is mostly wrong. It keeps a chance so that the walk cannot get stuck.
const CHANCE_OF_WRONG_CONSTANT = 0.02;
const CHANCE_TO_CHANGE_OTHER_BITS = 0.2;
const CHANCE_TO_LEAVE_RANGE = 0.3;

const isFree = (node: Node): boolean => node.term.value === undefined;

function pickChange(aims: readonly Aim[], random: Random): Aim | undefined {
  const changes = aims.filter(([node, value]) => isFree(node) && node.value !== value);
  return changes.length === 0 ? undefined : random.pick(changes);
}

/** Where any one argument would do, the nearest is the best bet. */
function throughJunction(
  { term, args, distance }: Node,
  target: Value,
  random: Random,
  tuning: WalkTuning,
): Aim | undefined {
  const anyWillDo = target === (term.op === orOp);
  const candidates =
    anyWillDo && random.chance(tuning.nearestChance) ? args.filter((arg) => arg.distance === distance) : args;
  return pickChange(
    candidates.map((arg) => [arg, target]),
    random,
  );
}

function throughChoice(
  { args: [condition, whenTrue, whenFalse] }: Node,
  target: Value,
  random: Random,
  tuning: WalkTuning,
): Aim | undefined {
  const [taken, other] = condition.value ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  const chanceToSwitch =
    other.value === target ? tuning.switchChance : isFree(other) ? tuning.blindSwitchChance : CHANCE_OF_WRONG_CONSTANT;
  return !isFree(taken) || random.chance(chanceToSwitch) ? [condition, !condition.value] : [taken, target];
}

function throughConcat({ args }: Node, target: bigint, random: Random): Aim | undefined {
  let rest = target;
  const aims = args.toReversed().map((arg): Aim => {
    const part = BigInt.asUintN(widthOf(arg.term), rest);
    rest >>= BigInt(widthOf(arg.term));
    return [arg, part];
  });
  return pickChange(aims, random);
}

function throughExtract({ term, args: [whole] }: Node, target: bigint, random: Random): Aim {
  const low = BigInt(term.indices[1]);
  const others = random.chance(1 - CHANCE_TO_CHANGE_OTHER_BITS)
    ? whole.value
    : between({ ...whole, random }, whole.low, whole.high);
  return [whole, ((others as bigint) & ~(ones(widthOf(term)) << low)) | (target << low)];
}

/** Prefers an operand that can give the target by itself, and within its range. */
function throughOperation(node: Node, target: Value, random: Random, tuning: WalkTuning): Aim | undefined {
  const { term, args } = node;
  const inversion = inversions.get(term.op) as Inversion;
  const width = widthOf(args[0].term);
  const values = args.map(({ value }) => value as bigint);
  const free = args.flatMap((arg, i) => (isFree(arg) ? [i] : []));
  const first = random.below(free.length);
  const useInverse = random.chance(tuning.inverseChance);
  const outOfRange: Aim[] = [];
  const consistent: Aim[] = [];
  for (let tries = 0; tries < Math.min(free.length, MOST_TRIES); tries++) {
    const position = free[(first + tries) % free.length];
    const { low, high } = args[position];
    const rest = values.toSpliced(position, 1);
    const other = rest.length === 1 ? rest[0] : (term.op.fold(rest, term) as bigint);
    const request: Request = {
      target: BigInt(target as bigint | boolean),
      other,
      current: values[position],
      isFirst: position === 0,
      width,
      low,
      high,
      random,
    };
    const guess = useInverse ? inversion.inverse(request) : undefined;
    const value = guess === undefined ? undefined : BigInt.asUintN(width, guess);
    if (value !== undefined && term.op.fold(values.with(position, value), term) === target) {
      if (low <= value && value <= high) return [args[position], value];
      outOfRange.push([args[position], value]);
    }
    consistent.push([args[position], BigInt.asUintN(width, inversion.consistent(request))]);
  }
  return pickChange(outOfRange.length > 0 && random.chance(CHANCE_TO_LEAVE_RANGE) ? outOfRange : consistent, random);
}

/** Passes the wish for a node's value on to one of its arguments. Undefined where that leads nowhere. */
export function descend(node: Node, target: Value, random: Random, tuning: WalkTuning): Aim | undefined {
  const { term, args } = node;
  const [first] = args;
  if (args.length === 0) return undefined;
  switch (term.op) {
    case notOp:
      return [first, !target];
    case andOp:
    case orOp:
      return throughJunction(node, target, random, tuning);
    case iteOp:
      return throughChoice(node, target, random, tuning);
    case bitNotOp:
      return [first, (target as bigint) ^ ones(widthOf(term))];
    case concatOp:
      return throughConcat(node, target as bigint, random);
    case extractOp:
      return throughExtract(node, target as bigint, random);
    case signExtendOp:
      return [first, BigInt.asUintN(widthOf(first.term), target as bigint)];
  }
  if (term.op === eqOp && !isBitVec(first.term))
    return pickChange(
      args.map((arg) => [arg, !arg.value]),
      random,
    );
  return args.length === 1 ? [first, target] : throughOperation(node, target, random, tuning);
}
