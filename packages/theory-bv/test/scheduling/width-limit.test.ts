import { CoreSolver } from "@polysat/core";
import { Interpreter, preset, presetNames } from "@polysat/frontends";
import { expect, test } from "vitest";
import { integerLevelEngine } from "../../src/index.js";

const SMALL = { "limits.product-width": 64, "limits.sum-width": 256, "limits.work": 1_000_000 };

function run(text: string, configuration = preset().set(SMALL)) {
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(configuration), work: 4e6 });
  const replies = interpreter.feed(text).close().run();
  return { replies: replies.map((reply) => reply.text), work: interpreter.solver.budget.spent };
}

const words = (width: number) => [..."xy"].map((name) => `(declare-const ${name} (_ BitVec ${width}))`).join("");
const FACTORING = `(assert (= (bvmul x y) (_ bv${(2n ** 61n - 1n) * (2n ** 89n - 1n)} 256))) (assert (not (bvumulo x y)))
  (assert (bvugt x (_ bv1 256))) (assert (bvugt y (_ bv1 256))) (check-sat) (get-info :reason-unknown)`;

test.each(presetNames)("%s refuses a hard product over the limit, and says which limit", (name) => {
  const { replies, work } = run(words(256) + FACTORING, preset(name).set(SMALL));
  expect(replies[0]).toBe("unknown");
  expect(replies[1]).toMatch(/of 256 bits is over the limit of 64 \(limits.product-width\)/);
  expect(work).toBeLessThan(3e6);
});

test("an engine that outgrows its memory is dropped at once", () => {
  const { replies, work } = run(
    words(256) + FACTORING,
    preset("bitblast").set({ ...SMALL, "limits.megabytes": 1, "limits.work": 1e9 }),
  );
  expect(replies[1]).toMatch(/limits.product-width/);
  expect(work).toBeLessThan(2e6);
});

test("the other engines go on without it", () => {
  const text = `${words(256)} (assert (bvult (bvmul x y) x)) (assert (not (bvumulo x y))) (assert (bvugt y (_ bv0 256))) (check-sat)`;
  expect(
    run(text, preset("bitblast").add(integerLevelEngine).set({ "limits.product-width": 64, "limits.megabytes": 1 }))
      .replies,
  ).toEqual(["unsat"]);
});

test("the limit ends with the scope of the product, and a small factor is not over it", () => {
  const configuration = preset("bitblast").set({ ...SMALL, "limits.work": 0 });
  const text = `${words(256)} (assert (bvult (bvmul x (_ bv6 256)) y)) (assert (bvult y x)) (push) ${FACTORING} (pop) (check-sat)`;
  expect(run(text, configuration).replies).toEqual(["unknown", expect.stringMatching(/product-width/), "sat"]);
});

test("sums have a limit of their own", () => {
  const text = `${words(512)} (assert (bvult (bvadd x y) x)) (assert (bvult y x)) (check-sat) (get-info :reason-unknown)`;
  expect(run(text, preset().set({ ...SMALL, "limits.work": 0 })).replies[1]).toMatch(
    /512 bits .* 256 \(limits.sum-width\)/,
  );
});
