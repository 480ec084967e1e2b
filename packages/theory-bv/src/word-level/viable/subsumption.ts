// Removes the literals of a lemma that imply another one, so that more lemmas are asserting (Rath 2024, section 8.4).
import type { Polynomial } from "../../algebra/polynomial.js";
import type { Condition, Constraint } from "../constraints/constraint.js";
import type { Normaliser } from "../constraints/normaliser.js";
import { allowedWindow, within } from "../constraints/rewrites.js";
import { complement, encloses, type Interval, interval, intervalContains } from "../intervals/interval.js";

/** A literal as `form ∈ window`. */
interface Membership {
  readonly form: Polynomial;
  readonly window: Interval;
}

function membershipOf({ kind, lhs, rhs, positive }: Constraint): Membership | undefined {
  if (kind !== "inequality" || !rhs.isConstant) return undefined;
  const window = allowedWindow(lhs, rhs.constant);
  return { form: lhs.offset(-lhs.constant), window: positive ? window : complement(window) };
}

/** The union of two intervals that overlap or touch. */
function union(a: Interval, b: Interval): Interval | undefined {
  if (encloses(a, b)) return a;
  if (encloses(b, a)) return b;
  const reaches = (first: Interval, second: Interval): boolean => intervalContains(second, first.high);
  if (reaches(a, b) === reaches(b, a)) return undefined;
  return reaches(a, b) ? interval(a.width, a.low, b.high) : interval(a.width, b.low, a.high);
}

/** Joins the literals that bound the same polynomial by constants. */
function mergeWindows(literals: readonly Constraint[], normal: Normaliser): Constraint[] {
  const merged: Constraint[] = [];
  for (let literal of literals) {
    for (let i = 0; i < merged.length; i++) {
      const [a, b] = [membershipOf(literal), membershipOf(merged[i])];
      const window = a !== undefined && a.form.key === b?.form.key ? union(a.window, b.window) : undefined;
      if (a === undefined || window === undefined) continue;
      const { lhs, rhs } = within(a.form, window);
      literal = normal.atMost(lhs, rhs) as Constraint;
      merged.splice(i, 1);
      i = -1;
    }
    merged.push(literal);
  }
  return merged;
}

/** Equations that each settle the literal's atom: p ≤ q holds, and Ω(p, q) does not. */
function settlingEquations({ kind, lhs, rhs }: Constraint, normal: Normaliser): Constraint[] {
  const zeros =
    kind === "overflow" ? [lhs, rhs, lhs.offset(-1n), rhs.offset(-1n)] : [lhs, rhs.offset(1n), lhs.minus(rhs)];
  return zeros.map((zero) => normal.isZero(zero)).filter((equation) => typeof equation !== "boolean");
}

/** An equivalent disjunction with fewer literals, or true. */
export function withoutSubsumed(disjunction: readonly Condition[], normal: Normaliser): Constraint[] | true {
  if (disjunction.includes(true)) return true;
  const distinct = new Map(
    disjunction.flatMap((literal) => (typeof literal === "boolean" ? [] : [[literal.key, literal] as const])),
  );
  const literals = new Map(mergeWindows([...distinct.values()], normal).map((literal) => [literal.key, literal]));
  for (const [key, literal] of literals) {
    if (literal.comparesWithZero || literals.size === 1) continue;
    const isImplied = literal.positive === (literal.kind === "inequality");
    for (const equation of settlingEquations(literal, normal)) {
      if (isImplied && equation.key !== key) literals.delete(equation.key);
      else if (!isImplied && equation.negated().key !== key && literals.has(equation.negated().key))
        literals.delete(key);
    }
  }
  return [...literals.values()];
}
