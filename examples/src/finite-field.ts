// A theory with a syntax of its own: prime fields, from plugins/finite-field.ts, as zero-knowledge circuits use them.
import { type Bool, type Expr, preset, Solver, type SortOf } from "polysat";
import { fieldFamily } from "./plugins/field-language.js";
import { finiteFields } from "./plugins/finite-field.js";

const prime = 2n ** 255n - 19n;
const solver = new Solver({ configuration: preset().add(finiteFields) });

// The sort's index has 255 bits. `declare-bit` and the constants are the plugin's own syntax.
solver.readSmtLib(`
  (define-sort F () (_ FiniteField ${prime}))
  (declare-bit low F) (declare-bit high F) (declare-const x F)
  (assert (= x (ff.add low (ff.mul (as ff2 F) high))))
`);
console.log(`two bits never make 4: ${solver.prove(solver.parse<Bool>(`(distinct x #f4m${prime})`)).status}`);

// In the typed API, the sort says what its expressions are: their values are bigints, and numbers stand for constants.
type Element = Expr<bigint, number | bigint>;
const field: SortOf<Element> = { family: fieldFamily, bigIndices: [prime] };
const x = solver.variable("x", field);
console.log(
  `x can be ${[...solver.models([x])]
    .map((model) => model.get(x))
    .sort()
    .join(", ")}`,
);

const inverse = solver.variable("inverse", field);
solver.assert(x.eq(2), solver.apply<Element>("ff.mul", [x, inverse]).eq(1));
const answer = solver.check();
if (answer.status === "sat") console.log(`1/2 = ${answer.model.get(inverse)}`);
