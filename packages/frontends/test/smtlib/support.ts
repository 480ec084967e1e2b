import { CoreSolver } from "@polysat/core";
import { preset } from "../../src/presets.js";
import { Interpreter } from "../../src/smtlib/index.js";

const configuration = preset("bitblast");

export function interpreter(options = {}) {
  return new Interpreter({ createSolver: (seed) => new CoreSolver(configuration, { seed }), ...options });
}

/** The replies to a whole script. */
export function replies(script, options = {}) {
  return interpreter(options)
    .feed(script)
    .close()
    .run()
    .map(({ text }) => text);
}

export const BYTES = "(declare-const x (_ BitVec 8)) (declare-const y (_ BitVec 8))";
