// The interval strategies side by side: the cost and the length of one interval, and how many reach a solution.
import { Budget, Random, Statistics } from "@polysat/core";
import { bench, do_not_optimize, group, run, summary } from "mitata";
import { intervalStrategies, type LinearInequality, type UnaryConstraint } from "../src/word-level/index.js";
import { interval, lengthOf } from "../src/word-level/intervals/interval.js";
import { ViableValues } from "../src/word-level/viable/viable-values.js";

const WIDTH = 256;
const random = new Random(1);
const line = (p: bigint, q: bigint, r: bigint, s: bigint): LinearInequality => ({
  kind: "inequality",
  width: WIDTH,
  strict: false,
  p,
  q,
  r,
  s,
});
const root = random.bits(WIDTH) | 1n;

/** Each is violated at 0. */
const constraints: Record<string, UnaryConstraint> = {
  "coefficient 1": line(1n, 1n << 200n, 0n, 1n << 128n),
  "small coefficient": line(48271n, 1n << 200n, 0n, 1n << 128n),
  "random coefficient, sparse solutions": line(root, 1n << 200n, 0n, 1n << 128n),
  "two slopes": line(5n, 7n, 3n, 2n),
  "fixed bits": { kind: "bits", width: WIDTH, mask: root, bits: root & random.bits(WIDTH) },
  overflow: { kind: "overflow", width: WIDTH, overflows: true, p: 1n, q: 0n, r: 0n, s: 1n << 100n },
  slice: {
    kind: "slice",
    width: 64,
    offset: 64,
    forbidden: interval(WIDTH, 0n, 1n << 100n),
    mask: (1n << 256n) - (1n << 128n),
    bits: 0n,
  },
  "square root": { kind: "polynomial", width: WIDTH, coefficients: [BigInt.asUintN(WIDTH, -root * root), 0n, 1n] },
};

for (const [title, unary] of Object.entries(constraints)) {
  group(title, () => {
    summary(() => {
      for (const part of intervalStrategies) {
        const found = part.forbid(unary, 0n);
        if (found === undefined) continue;
        const viable = new ViableValues([{ name: part.name, part }], new Budget(), new Statistics());
        const { value, jumps } = viable.walk([{ unary, because: [] }], unary.width, 0n);
        const outcome = `${value === undefined ? "no" : "a"} solution after ${jumps.length}`;
        bench(`${part.name} (2^${lengthOf(found).toString(2).length - 1} values; ${outcome})`, () =>
          do_not_optimize(part.forbid(unary, 0n)),
        );
      }
    });
  });
}

await run();
