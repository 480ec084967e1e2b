// A sum of flags that is compared with a constant is a pseudo-Boolean constraint. Adders hide from unit propagation
// that the limit has been reached; a decision diagram over the flags does not (Eén and Sörensson).
import { and, type Budget, eqOp, ite, iteOp, not, or, preprocessPass, type Term } from "@polysat/core";
import { addOp, concatOp, mulOp, uleOp } from "../language/basis.js";
import { equals } from "../language/builders.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { isConstant } from "../rewriting/shapes.js";
import { counterOptions } from "./options.js";

/** Counters stay below this, so that numbers are exact. */
const LARGEST = 2 ** 16;
const WORK_PER_NODE = 150;

/** A term that is made of constants and conditions without any wrap-around. It is read as an integer. */
interface Counter {
  readonly least: number;
  readonly greatest: number;
  /** The most conditions that it takes to know the value. */
  readonly flags: number;
}

type Weighted = readonly [term: Term, weight: number];

function signedNumber(constant: Term): number {
  return Number(BigInt.asIntN(widthOf(constant), constant.value as bigint));
}

/** The term as a weighted sum of others. */
function partsOf({ op, args }: Term): Weighted[] | undefined {
  if (op === mulOp) return isConstant(args[0]) ? [[args[1], Number(args[0].value)]] : undefined;
  if (op === concatOp) return args.length === 2 && args[0].value === 0n ? [[args[1], 1]] : undefined;
  if (op !== addOp) return undefined;
  return args.map((arg) =>
    arg.op === mulOp && isConstant(arg.args[0]) ? [arg.args[1], signedNumber(arg.args[0])] : [arg, 1],
  );
}

function counterOf(term: Term, counters: ReadonlyMap<Term, Counter>): Counter | undefined {
  if (isConstant(term)) return { least: Number(term.value), greatest: Number(term.value), flags: 0 };
  if (term.op === iteOp) {
    const [a, b] = [counters.get(term.args[1]), counters.get(term.args[2])];
    if (a === undefined || b === undefined) return undefined;
    const flags = 1 + Math.max(a.flags, b.flags);
    return { least: Math.min(a.least, b.least), greatest: Math.max(a.greatest, b.greatest), flags };
  }
  const parts = partsOf(term);
  if (parts === undefined) return widthOf(term) === 1 ? { least: 0, greatest: 1, flags: 1 } : undefined;
  const sum = { least: 0, greatest: 0, flags: 0 };
  for (const [part, weight] of parts) {
    const counter = counters.get(part);
    if (counter === undefined || Math.abs(weight) * Math.max(counter.greatest, 1) > LARGEST) return undefined;
    sum.least += weight * (weight > 0 ? counter.least : counter.greatest);
    sum.greatest += weight * (weight > 0 ? counter.greatest : counter.least);
    sum.flags += counter.flags;
  }
  return sum;
}

/** What is still to be added: a choice or a bit with a weight, and the rest. Equal tails are one object. */
class Tail {
  readonly longer = new Map<string, Tail>();
  /** By limit, the formula that the sum is at most that. */
  readonly atMost = new Map<number, Term>();
  /** What remains if the condition of the first summand holds, and if it does not. */
  cases: readonly Remainder[] | undefined;

  constructor(
    readonly least = 0,
    readonly greatest = 0,
    readonly first?: Weighted,
    readonly rest?: Tail,
  ) {}
}

interface Remainder {
  readonly offset: number;
  readonly tail: Tail;
}

class Diagrams {
  private readonly empty = new Tail();
  /** The nodes that the current diagram may still make. */
  private allowance = 0;

  constructor(
    private readonly counters: ReadonlyMap<Term, Counter>,
    private readonly nodesPerFlag: number,
    private totalAllowance: number,
    private readonly budget: Budget,
  ) {}

  /** The formula that the counter is at most the limit, or undefined if that is too large. */
  atMost(counter: Term, limit: number): Term | undefined {
    const { table } = counter;
    if (this.totalAllowance <= 0) return undefined;
    this.allowance = Math.min(this.nodesPerFlag * (this.counters.get(counter) as Counter).flags, this.totalAllowance);
    const known = (tail: Tail, bound: number): Term | undefined =>
      bound >= tail.greatest ? table.true : bound < tail.least ? table.false : tail.atMost.get(bound);
    const root = this.prepend([counter, 1], this.empty);
    const stack: [Tail, number][] = [[root.tail, limit - root.offset]];
    while (stack.length > 0 && this.allowance >= 0) {
      const [tail, bound] = stack[stack.length - 1];
      if (known(tail, bound) !== undefined) {
        stack.pop();
        continue;
      }
      const cases = this.casesOf(tail);
      const [yes, no] = cases.map((each) => known(each.tail, bound - each.offset));
      const open = cases[yes === undefined ? 0 : 1];
      if (yes === undefined || no === undefined) stack.push([open.tail, bound - open.offset]);
      else if (this.afford()) tail.atMost.set(bound, decision(tail, yes, no));
    }
    return this.allowance < 0 ? undefined : known(root.tail, limit - root.offset);
  }

  private afford(): boolean {
    this.budget.spend(WORK_PER_NODE);
    this.totalAllowance--;
    return --this.allowance >= 0;
  }

  private casesOf(tail: Tail): readonly Remainder[] {
    const [term, weight] = tail.first as Weighted;
    const rest = tail.rest as Tail;
    tail.cases ??=
      term.op === iteOp
        ? term.args.slice(1).map((branch) => this.prepend([branch, weight], rest))
        : [weight, 0].map((offset) => ({ offset, tail: rest }));
    return tail.cases;
  }

  private prepend(summand: Weighted, rest: Tail): Remainder {
    let [offset, tail] = [0, rest];
    for (const pending = [summand]; pending.length > 0; ) {
      const [term, weight] = pending.pop() as Weighted;
      const { least, greatest } = this.counters.get(term) as Counter;
      const parts = partsOf(term);
      this.afford();
      if (least === greatest) offset += weight * least;
      else if (parts !== undefined) for (const [part, factor] of parts) pending.push([part, weight * factor]);
      else {
        const key = `${term.id} ${weight}`;
        const [low, high] = weight > 0 ? [least, greatest] : [greatest, least];
        const longer =
          tail.longer.get(key) ??
          new Tail(tail.least + weight * low, tail.greatest + weight * high, [term, weight], tail);
        tail.longer.set(key, longer);
        tail = longer;
      }
    }
    return { offset, tail };
  }
}

/** Where the cases differ only in their offset, one implies the other, and a conjunction propagates better. */
function decision({ first, cases }: Tail, yes: Term, no: Term): Term {
  const [term] = first as Weighted;
  const [a, b] = cases as readonly Remainder[];
  const condition = term.op === iteOp ? term.args[0] : equals(term, 1n);
  if (a.tail !== b.tail) return ite(condition, yes, no);
  return a.offset > b.offset ? and(no, or(not(condition), yes)) : and(yes, or(condition, no));
}

const WORK_PER_TERM = 10;

export const expandCounters = preprocessPass(
  "expand-counters",
  "turns comparisons of a sum of flags with a constant into decision diagrams",
  function* (goal, { budget, options }) {
    const { fewestFlags, nodesPerFlag, nodesPerTerm } = options.read(counterOptions);
    const { census } = goal;
    const counters = new Map<Term, Counter>();
    for (const term of census.terms) {
      budget.spend(WORK_PER_TERM);
      if (budget.isBreakDue()) yield;
      const counter = isBitVec(term) ? counterOf(term, counters) : undefined;
      if (counter === undefined || counter.least < 0 || counter.flags > census.terms.length) continue;
      if (counter.greatest < Math.min(LARGEST, 2 ** widthOf(term))) counters.set(term, counter);
    }
    const diagrams = new Diagrams(counters, nodesPerFlag, nodesPerTerm * census.terms.length, budget);
    const expand = ({ op, args }: Term): Term | undefined => {
      if (op !== uleOp && op !== eqOp) return undefined;
      const [counter, constant] = op === eqOp && isConstant(args[0]) ? [args[1], args[0]] : args;
      if (!isConstant(constant) || (counters.get(counter)?.flags ?? 0) < fewestFlags) return undefined;
      const atMost = diagrams.atMost(counter, Number(constant.value));
      if (op === uleOp || atMost === undefined) return atMost;
      const below = diagrams.atMost(counter, Number(constant.value) - 1);
      return below && and(atMost, not(below));
    };
    goal.replace(yield* census.replaceSteps(expand));
  },
  { repeats: "seldom", options: Object.values(counterOptions) },
);
