import type { Literal } from "../terms/term.js";
import type { Statement } from "./formula.js";

/** A line of a derivation. */
export type Step = Statement | Clause;

const NONE: readonly never[] = [];

/** A multiset of literals, with how it was derived. */
export class Clause {
  /** The sum of the literals' sizes. */
  readonly size: number;
  /** The union of the literals' symbol masks. */
  readonly symbolMask: number;
  /** Whether it descends from the conjecture. */
  fromGoal: boolean;
  /** A clause goes through these in order. Indexes drop removed clauses as they meet them. */
  state: "new" | "passive" | "active" | "removed" = "new";
  /** The positions of the literals that inferences may use, once it is active. */
  selected: readonly number[] = NONE;
  /** The premises of the generating inference that it stems from. It is not needed once one of them is removed. */
  parents: readonly Clause[] = NONE;
  /** The number of generating inferences on the longest path from the input. */
  age = 0;

  constructor(
    readonly literals: readonly Literal[],
    /** The name of the rule that derived it. */
    readonly rule: string = "input",
    readonly premises: readonly Step[] = NONE,
    /** The splitting decisions that it depends on, as SAT literals. By default, those of its premises. */
    readonly conditions: readonly number[] = conditionsOf(premises),
  ) {
    let size = 0;
    let symbolMask = 0;
    for (let i = 0; i < literals.length; i++) {
      size += literals[i].size;
      symbolMask |= literals[i].symbolMask;
    }
    this.size = size;
    this.symbolMask = symbolMask;
    this.fromGoal = premises.some(isFromGoal);
  }

  /** A new clause with the same derivation, and with these variants of its literals. */
  copy(literals: readonly Literal[] = this.literals): Clause {
    const copy = new Clause(literals, this.rule, this.premises, this.conditions);
    copy.age = this.age;
    copy.fromGoal = this.fromGoal;
    return copy;
  }
}

function isFromGoal(step: Step): boolean {
  return step instanceof Clause ? step.fromGoal : step.role === "negated_conjecture";
}

/** The union of the steps' conditions. */
export function conditionsOf(steps: readonly Step[]): readonly number[] {
  let union: readonly number[] = NONE;
  for (const step of steps) {
    if (!(step instanceof Clause) || step.conditions.length === 0) continue;
    const known = union;
    union = known.length === 0 ? step.conditions : known.concat(step.conditions.filter((c) => !known.includes(c)));
  }
  return union;
}

/** The steps that lead to this one, each after its premises. */
export function derivationOf(last: Step): Step[] {
  const ordered = new Set<Step>();
  const opened = new Set<Step>();
  const pending = [last];
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    if (opened.has(step)) ordered.add(step);
    else {
      opened.add(step);
      pending.push(step);
      for (const premise of step.premises?.toReversed() ?? NONE) if (!opened.has(premise)) pending.push(premise);
    }
  }
  return [...ordered];
}
