import { Configuration, CoreSolver, cdclEngine, eq, not, type Term, TermTable } from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import { bench, do_not_optimize, run } from "mitata";
import { ArrayValue, arraySort, arrays, select, store } from "../src/index.js";

const everything = new Configuration().add(cdclEngine("search"), cdclBackend, congruenceClosure, arrays);
const lemmasOnly = everything.remove("array-rewrites", "expand-reads", "scalarize-arrays");
const terms = new TermTable();
const sort = terms.sort(terms.declareSort("U"));
const base = terms.variable("a", arraySort(sort, sort));

function check(configuration: Configuration, formulas: readonly Term[]): string {
  const solver = new CoreSolver(configuration, { terms });
  for (const formula of formulas) solver.assert(formula);
  return solver.check().status;
}

const written = (indices: readonly Term[]): Term => indices.reduce((array, index) => store(array, index, index), base);
const constants = Array.from({ length: 2000 }, (_, i) => terms.constant(sort, BigInt(i)));
const table = written(constants);
const lookUps = constants.map((index) => eq(select(table, index), index));
const symbols = Array.from({ length: 20 }, (_, i) => terms.variable(`i${i}`, sort));
const orderMatters = not(eq(written(symbols), written(symbols.toReversed())));

bench("2000 reads of 2000 stores, by rewriting", () => do_not_optimize(check(everything, lookUps)));
bench("2000 reads of 2000 stores, by the final check", () => do_not_optimize(check(lemmasOnly, lookUps)));
bench("20 stores in either order give one array", () => do_not_optimize(check(everything, [orderMatters])));

bench("build and read 2000 versions of a value", () => {
  let array = ArrayValue.filled(base.sort, 0n);
  for (let i = 0n; i < 2000n; i++) array = array.store(i, array.select(i / 2n));
  do_not_optimize(array.key);
});

await run();
