/** Variable `v` is the literal `2v`, and its negation is `2v + 1`. So `literal ^ 1` negates, and `literal >> 1` is `v`. */
export type Literal = number;

/** 1 is true, -1 is false, and 0 is unassigned. */
export type Truth = 1 | 0 | -1;

/**
 * Literals that are true now and together entail a fact. A function is asked only if a conflict needs it, possibly at a
 * later level, and must return literals that were already true when the fact was stated.
 */
export type Reason = Literal | readonly Literal[] | (() => readonly Literal[]);

/** The literals of a reason. */
export function literalsOf(reason: Reason): readonly Literal[] {
  if (typeof reason === "number") return [reason];
  return typeof reason === "function" ? reason() : reason;
}
