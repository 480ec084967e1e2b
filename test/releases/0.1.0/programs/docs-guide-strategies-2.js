import { preset, Solver } from "polysat";
import { checkIntervalStrategy } from "polysat/testing";
import { interval, intervalStrategy } from "polysat/theory-bv";

// x + q ≤ s fails from x = s + 1 - q until x + q wraps round to 0.
const upperBound = intervalStrategy("upper-bound", (constraint) => {
  const { kind, width, strict, p, q, r, s } = constraint;
  if (kind !== "inequality" || strict || p !== 1n || r !== 0n) return undefined;
  return interval(width, s + 1n - q, -q);
});
checkIntervalStrategy(upperBound, { runs: 100 });

const solver = new Solver({ configuration: preset("polysat").addBefore("unit-coefficient", upperBound) });
const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 64));
solver.assert(x.add(y).ule(10), x.ugt(1000), y.ugt(x));
console.log(solver.check().status); // sat
console.log(solver.statistics["strategy.upper-bound"] > 0); // true
