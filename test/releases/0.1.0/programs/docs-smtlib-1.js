import { Interpreter, preset } from "polysat";
import { CoreSolver } from "polysat/core";

const interpreter = new Interpreter({ createSolver: (seed) => new CoreSolver(preset(), { seed }), timeout: 10_000 });
interpreter.feed("(declare-const x (_ BitVec 8)) (assert (= (bvmul x #x03) #x01))");
interpreter.feed("(check-sat) (get-value (x y))").close();
for (const reply of interpreter.run()) {
  console.log(reply.kind === "error" ? `column ${reply.error.column}: ${reply.error.reason}` : reply.text);
}
