import { CoreSolver } from "@polysat/core";
import { Interpreter, preset } from "@polysat/frontends";

const interpreter = new Interpreter({ createSolver: () => new CoreSolver(preset()) });
interpreter.feed("(declare-const x (_ BitVec 256)) (assert (bvult (bvadd x x) x)) (check-sat)");
console.log(interpreter.run()[0].text); // sat
