// The state of the variables during one pass of the search.
import type { Polynomial } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import type { Fact } from "../constraints/constraint.js";
import type { Source } from "../viable/viable-values.js";
import type { Problem } from "./problem.js";

/** A fact, with the variables it mentions and how many of them have no value yet. */
export interface Watch {
  readonly fact: Fact;
  /** Whether products count as variables, as in the linear abstraction, or their factors do. */
  readonly isLinear: boolean;
  readonly slots: readonly Slot[];
  open: number;
}

export interface Slot {
  readonly variable: Variable;
  readonly width: number;
  readonly operands: readonly Polynomial[] | undefined;
  readonly isFree: boolean;
  readonly watches: Watch[];
  /** The variables that are computed from this one. */
  readonly users: Slot[];
  /** The constraints that every value must meet. */
  readonly sources: Source[];
  /**
   * Non-linear facts in which all other factors have values. They guide the choice, but their conflicts teach little.
   */
  readonly wishes: Fact[];
  /** The number of variables without a value among those it is computed from. */
  waiting: number;
  value: bigint | undefined;
}

/** Slots that wait for their turn. One that gets a value meanwhile drops out. */
export class SlotQueue {
  private readonly slots: Slot[] = [];
  private head = 0;

  get first(): Slot | undefined {
    while (this.head < this.slots.length && this.slots[this.head].value !== undefined) this.head++;
    return this.slots.at(this.head);
  }

  add(slot: Slot): void {
    this.slots.push(slot);
  }

  /** Drops the first. */
  skip(): void {
    this.head++;
  }
}

/** The slots of a problem with no values yet, oldest variable first, and the watches of its facts. */
export function slotsOf(problem: Problem, watchesProducts: boolean): [Map<Variable, Slot>, Watch[]] {
  const slots = new Map<Variable, Slot>();
  for (const [variable, { width, operands }] of [...problem.variables].sort(([a], [b]) => a.compare(b))) {
    const isFree = operands === undefined && variable.degree === 1;
    slots.set(variable, {
      variable,
      width,
      operands,
      isFree,
      watches: [],
      users: [],
      sources: [],
      wishes: [],
      waiting: 0,
      value: undefined,
    });
  }
  const slotsIn = (polynomials: readonly Polynomial[], byFactors: boolean): Slot[] => {
    const found = new Set<Slot>();
    for (const { summands } of polynomials) {
      for (const { variable } of summands) {
        if (byFactors) for (const factor of variable.factors) found.add(slots.get(factor) as Slot);
        else found.add(slots.get(variable) as Slot);
      }
    }
    return [...found];
  };
  for (const slot of slots.values()) {
    if (slot.isFree) continue;
    const { operands, variable } = slot;
    const inputs = operands
      ? slotsIn(operands, false)
      : [...new Set(variable.factors)].map((factor) => slots.get(factor) as Slot);
    for (const input of inputs) input.users.push(slot);
    slot.waiting = inputs.length;
  }
  const watches: Watch[] = [];
  const watch = (fact: Fact, isLinear: boolean): void => {
    const watched = slotsIn([fact.constraint.lhs, fact.constraint.rhs], !isLinear);
    const entry = { fact, isLinear, slots: watched, open: watched.length };
    for (const slot of watched) slot.watches.push(entry);
    watches.push(entry);
  };
  for (const fact of problem.facts.values()) {
    const { kind, degree } = fact.constraint;
    if (kind === "inequality") watch(fact, true);
    if (degree > 1 ? watchesProducts : kind === "overflow") watch(fact, false);
  }
  return [slots, watches];
}
