import { Budget, type Term, TermTable } from "@polysat/core";
import { bench, do_not_optimize, run } from "mitata";
import { Blaster } from "../src/bit-level/blaster.js";
import { Clausifier } from "../src/bit-level/gates/clausifier.js";
import { Gates } from "../src/bit-level/gates/gates.js";
import { Candidates } from "../src/bit-level/sweeping/candidates.js";
import * as bv from "../src/language/index.js";

const terms = new TermTable();
const pair = (width: number): [Term, Term] => {
  const sort = bv.bitVecSort(terms, width);
  return [terms.variable("x", sort), terms.variable("y", sort)];
};

function build(term: Term) {
  const gates = new Gates(new Budget());
  return { gates, bits: new Blaster(gates).bits(term) };
}

const product = bv.mul(...pair(128));
const circuits: Record<string, Term> = {
  "128-bit multiplier": product,
  "128-bit divider": bv.udiv(...pair(128)),
  "1,024-bit shifter": bv.lshr(...pair(1024)),
  "20,000-bit adder": bv.add(...pair(20_000)),
};
for (const [name, term] of Object.entries(circuits)) {
  bench(`build a ${name} (${build(term).gates.size} nodes)`, () => do_not_optimize(build(term)));
}

const { gates, bits } = build(product);

bench("turn a 128-bit multiplier into clauses", () => {
  let variables = 1;
  let literals = 0;
  const sink = {
    newVariable: (): number => 2 * variables++,
    addClause: (clause: readonly number[]): void => {
      literals += clause.length;
    },
  };
  const clausifier = new Clausifier(gates, sink, 0);
  for (const bit of bits) clausifier.equivalent(bit);
  do_not_optimize(literals);
});

const candidates = new Candidates(gates);
bench("simulate 32 patterns on a 128-bit multiplier", () => candidates.refine((input) => Math.imul(input, 0x9e3779b1)));

await run();
