import { Interpreter, preset, Solver } from "polysat";
import { CoreSolver } from "polysat/core";
import { checkTheory } from "polysat/testing";
import { expect, test } from "vitest";
import { fieldFamily } from "../src/plugins/field-language.js";
import { finiteFields } from "../src/plugins/finite-field.js";

const configuration = preset().add(finiteFields);
const P = 2n ** 255n - 19n;
/** A prime that is the same as P once it is rounded to a number. */
const Q = 2n ** 255n - 31n;
const field = (prime) => ({ family: fieldFamily, bigIndices: [prime] });

function replies(script) {
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(configuration) });
  return interpreter
    .feed(`(define-sort F () (_ FiniteField ${P})) ${script}`)
    .run()
    .map(({ text }) => text);
}

test("tiny fields are decided, and a large one is never wrong", () => {
  checkTheory(finiteFields, { sorts: [field(2n), field(3n)], runs: 15 });
  checkTheory(finiteFields, { sorts: [field(P)], values: 3, complete: false, runs: 10 });
});

test("both notations are read, and values are printed so that they read back", () => {
  const script = `(declare-const x F) (assert (= (ff.add x (as ff40 F)) (as ff-1 F))) (check-sat)
    (get-value (x (ff.mul #f4m7 #f5m7)))`;
  expect(replies(script)).toEqual(["sat", `((x #f${P - 41n}m${P}) ((ff.mul #f4m7 #f5m7) #f6m7))`]);
});

test("indices that differ only past 2^53 make different sorts", () => {
  expect(Number(P)).toBe(Number(Q));
  expect(replies(`(assert (= (as ff1 F) #f1m${Q}))`)[0]).toContain(`has sort (_ FiniteField ${Q}), but`);
  expect(replies(`(declare-const y (_ FiniteField ${P + 2n}))`)[0]).toContain(`must be a prime, not ${P + 2n}`);
  expect(() => new Solver({ configuration }).variable("x", { family: fieldFamily, indices: [Number(P)] })).toThrow(
    "a bigint past 2^53",
  );
});

test("a script's own symbol hides a literal", () => {
  expect(replies("(declare-const ff1 F) (assert (distinct (as ff1 F) (as ff01 F))) (check-sat)")).toEqual(["sat"]);
});

test("the command declares and asserts for the current level", () => {
  const script = `(push 1) (declare-bit b F) (assert (distinct b (as ff0 F))) (check-sat) (get-value (b))
    (assert (distinct b (as ff1 F))) (check-sat) (pop 1)
    (declare-const b F) (assert (= b (as ff2 F))) (check-sat) (declare-bit c Bool) (check-sat)`;
  expect(replies(script)).toEqual([
    "sat",
    `((b #f1m${P}))`,
    "unsat",
    "sat",
    expect.stringContaining("a bit must be in a field, not in Bool"),
    "unknown",
  ]);
});

test("the typed API lifts numbers, combines fields with functions, and prints a script", () => {
  const solver = new Solver({ configuration });
  const x = solver.variable("x", field(P));
  const hash = solver.function("hash", [field(P)], field(Q));
  solver.assert(solver.apply("ff.add", [x, 1]).eq(0), hash(-1).eq(solver.constant(7, field(Q))));
  expect(solver.check().model.get(hash(x))).toBe(7n);
  expect(() => x.eq(2 ** 60)).toThrow(RangeError);
  expect(() => x.eq(true)).toThrow("true cannot stand for a value of sort");
  const copy = new Solver({ configuration });
  copy.readSmtLib(solver.toSmtLib());
  expect(copy.prove(copy.parse(`(= (hash x) #f7m${Q})`)).status).toBe("proved");
});
