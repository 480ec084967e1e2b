// A custom interval strategy. When a value of x violates a constraint, the word-level engine asks its strategies for a whole
// interval of such values to jump over. This one handles the overflow of a product in which both factors depend on x.
import { preset, Solver } from "polysat";
import { checkIntervalStrategy } from "polysat/testing";
import { interval, intervalStrategy } from "polysat/theory-bv";

const productBounds = intervalStrategy("product-bounds", (constraint, sample) => {
  // Undefined leaves the constraint to the next strategy.
  if (constraint.kind !== "overflow") return undefined;
  const { width, overflows, p, q, r, s } = constraint;
  const modulus = 1n << BigInt(width);

  /** The least and greatest value of slope·x + offset from the sample to `steps` past it, if it does not wrap round. */
  const range = (slope: bigint, offset: bigint, steps: bigint): [bigint, bigint] => {
    const first = BigInt.asUintN(width, slope * sample + offset);
    const last = first + BigInt.asIntN(width, slope) * steps;
    return first < last ? [first, last] : [last, first];
  };
  const allViolate = (steps: bigint): boolean => {
    const [[leastA, mostA], [leastB, mostB]] = [range(p, q, steps), range(r, s, steps)];
    if (leastA < 0n || leastB < 0n || mostA >= modulus || mostB >= modulus) return false;
    return overflows ? mostA * mostB < modulus : leastA * leastB >= modulus;
  };

  // The sample itself is known to violate the constraint. Find the longest reach, bit by bit.
  let steps = 0n;
  for (let bit = modulus / 2n; bit > 0n; bit /= 2n) if (allViolate(steps + bit)) steps += bit;
  return interval(width, sample, sample + steps + 1n);
});

// An interval that is too long would make the solver answer `unsat` wrongly, so check before use.
checkIntervalStrategy(productBounds, { runs: 100 });

for (const plugins of [[], [productBounds]]) {
  const solver = new Solver({ configuration: preset("polysat").add(plugins) });
  // Does the area of a rectangle fit in 32 bits, if its two sides add up to 130,000?
  const side = solver.bitVec("side", 32);
  solver.assert(side.ule(130_000));
  const { status } = solver.prove(side.mulOverflows(side.neg().add(130_000)).not(), { work: 1_000_000 });
  const work = Math.round(solver.core.budget.spent);
  console.log(`${plugins.length === 0 ? "without" : "with"} the strategy: ${status} after ${work} units of work`);
}
