import type { Polynomial } from "./polynomial.js";

/** Why something holds: a numbered premise, several reasons together, or nothing if it always holds. */
export type Because = number | undefined | readonly Because[];

/** Reasons that cannot all hold. */
export type Conflict = readonly Because[];

/** How a polynomial compares with zero. */
export type Relation = ">=" | "=" | "!=";

/** A statement about a polynomial, with its reason. */
export interface Fact {
  readonly polynomial: Polynomial;
  readonly relation: Relation;
  readonly because: Because;
}

/** The fact `polynomial ≥ bound`. */
export function atLeast(polynomial: Polynomial, bound: bigint, because?: Because): Fact {
  return { polynomial: polynomial.offset(-bound), relation: ">=", because };
}

/** The fact `polynomial ≤ bound`. */
export function atMost(polynomial: Polynomial, bound: bigint, because?: Because): Fact {
  return { polynomial: polynomial.scaled(-1n).offset(bound), relation: ">=", because };
}

/** The fact `polynomial = value`. */
export function exactly(polynomial: Polynomial, value: bigint, because?: Because): Fact {
  return { polynomial: polynomial.offset(-value), relation: "=", because };
}

/** The opposite of a fact, for another reason. */
export function negation({ polynomial, relation }: Fact, because?: Because): Fact {
  if (relation === ">=") return atMost(polynomial, -1n, because);
  return { polynomial, relation: relation === "=" ? "!=" : "=", because };
}

/** Whether a value of the polynomial satisfies the relation. */
export function holds(relation: Relation, value: bigint): boolean {
  return relation === ">=" ? value >= 0n : (value === 0n) === (relation === "=");
}

/** The distinct premises that a reason rests on. */
export function premisesOf(because: Because): number[] {
  const premises = new Set<number>();
  const seen = new Set<Because>();
  const stack = [because];
  while (stack.length > 0) {
    const next = stack.pop();
    if (typeof next === "number") premises.add(next);
    else if (next !== undefined && !seen.has(next)) {
      seen.add(next);
      for (const part of next) stack.push(part);
    }
  }
  return [...premises];
}
