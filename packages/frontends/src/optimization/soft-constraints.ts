import { abs, bitLength, gcd } from "@polysat/arithmetic";
import { ite, not, type Term, type Value } from "@polysat/core";
import { bitVec, bitVecOperator } from "@polysat/theory-bv";

/** A formula that costs `units / 10^decimals` where it is false. */
export interface SoftConstraint {
  readonly formula: Term;
  readonly units: bigint;
  readonly decimals: number;
}

/** The total weight of the false ones among some soft constraints. */
export interface Penalty {
  /** A bit-vector that grows with the weight and cannot overflow. */
  readonly term: Term;
  /** What the term adds up: the formulas, each with what it costs where it is false. */
  readonly penalties: ReadonlyMap<Term, bigint>;
  /** The weight for a value of the term, as SMT-LIB writes a rational number. */
  print(value: Value): string;
}

function printRational(numerator: bigint, denominator: bigint): string {
  if (numerator < 0n) return `(- ${printRational(-numerator, denominator)})`;
  const common = gcd(numerator, denominator);
  return common === denominator ? String(numerator / common) : `(/ ${numerator / common}.0 ${denominator / common}.0)`;
}

/** The penalty of one or more soft constraints. */
export function penaltyOf(constraints: readonly SoftConstraint[]): Penalty {
  const decimals = constraints.reduce((most, constraint) => Math.max(most, constraint.decimals), 0);
  const weights = constraints.map((constraint) => constraint.units * 10n ** BigInt(decimals - constraint.decimals));
  const step = weights.map(abs).reduce((a, b) => gcd(a, b)) || 1n;
  const width = bitLength(weights.reduce((sum, weight) => sum + abs(weight), 0n) / step) || 1;
  const { table } = constraints[0].formula;
  // A negative weight is paid in advance, and won back where its formula is true.
  const advance = weights.reduce((sum, weight) => (weight < 0n ? sum + weight : sum), 0n);
  const penalties = new Map<Term, bigint>();
  constraints.forEach(({ formula }, i) => {
    const wanted = weights[i] < 0n ? not(formula) : formula;
    if (weights[i] !== 0n) penalties.set(wanted, (penalties.get(wanted) ?? 0n) + abs(weights[i]) / step);
  });
  const zero = bitVec(table, width, 0n);
  const costs = [...penalties].map(([formula, weight]) => ite(formula, zero, bitVec(table, width, weight)));
  return {
    term: costs.length < 2 ? (costs[0] ?? zero) : table.apply(bitVecOperator("bvadd"), costs),
    penalties,
    print: (value) => printRational((value as bigint) * step + advance, 10n ** BigInt(decimals)),
  };
}
