import { preset } from "polysat";
import { CoreSolver, commutativeRewrite, plugin, preprocessPass, RewritesToken } from "polysat/core";
import { bitAnd, bitAndOp, bitOr, bitOrOp, bitVecSort, mulOp, ult } from "polysat/theory-bv";

// x & (x | y) is x.
const absorb = commutativeRewrite("absorb", [bitAndOp], (_, x, other) =>
  other.op === bitOrOp && other.args.includes(x) ? x : undefined,
);
const absorption = plugin(RewritesToken, { name: "absorption", create: () => [absorb] });

const countProducts = preprocessPass("count-products", "counts the products that are left", (goal, { statistics }) => {
  statistics.counter("products").value = goal.census.terms.filter((term) => term.op === mulOp).length;
});

const solver = new CoreSolver(preset("bitblast").add(absorption, countProducts).remove("narrow-widths"));
const [x, y] = ["x", "y"].map((name) => solver.terms.variable(name, bitVecSort(solver.terms, 64)));
solver.assert(ult(x, bitAnd(x, bitOr(x, y))));
console.log(solver.check().status); // unsat
console.log(solver.statistics.toJSON()["rewrite.absorb"]); // 1
