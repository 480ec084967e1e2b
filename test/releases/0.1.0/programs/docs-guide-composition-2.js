import { preset, Solver } from "polysat";
import { plugin, RewritesToken, rewrite } from "polysat/core";
import { uremOp } from "polysat/theory-bv";

const remainderTwice = rewrite("remainder-twice", [uremOp], (_term, a, b) =>
  a.op === uremOp && a.args[1] === b ? a : undefined,
);
const rewrites = plugin(RewritesToken, { name: "my-rewrites", create: () => [remainderTwice] });

const solver = new Solver({ configuration: preset().add(rewrites).reorder("my-rewrites") });
const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 256));
console.log(solver.prove(x.urem(y).urem(y).eq(x.urem(y))).status); // proved
console.log(solver.statistics["rewrite.remainder-twice"]); // 1
