import { CoreSolver } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { InputError, preset, Solver } from "../../src/index.js";
import { BYTES, interpreter, replies } from "./support.js";

const range = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const BYTE = "(_ BitVec 8)";
/** `(fN x)` has 2^N products, and costs 2.25 for each. */
const TOWER = `${BYTES} (define-fun f0 ((v ${BYTE})) ${BYTE} (bvmul v y))
  ${range(40, (i) => `(define-fun f${i + 1} ((v ${BYTE})) ${BYTE} (f${i} (f${i} v)))`)}`;
const withReserve = (steps) => preset("bitblast").set({ "reader.expansion": steps });

describe("definitions that each apply the last one twice", () => {
  it("are refused at the call, and further explosions take little", () => {
    const running = interpreter({ createSolver: () => new CoreSolver(withReserve(1000)) });
    running.feed(`${TOWER} (push 1)\n${range(20, () => "(assert (= x (f40 x)))")} (check-sat) (pop 1)
      (assert (= y #x02)) (assert (= x #x03)) (check-sat) (get-value ((f2 x)))`);
    const all = running.run().map(({ text }) => text);
    expect(all[0]).toContain("line 42 column 14: defined functions expand past the limit of 1000 terms");
    expect(all.slice(20)).toEqual(["unknown", "sat", "(((f2 x) #x30))"]);
    expect(running.solver.terms.size).toBeLessThan(80_000);
  });

  it("may take the whole reserve for each check", () => {
    const step = (name) => `(declare-const ${name} ${BYTE}) (define-const ${name}! ${BYTE} (f16 ${name}))`;
    const run = (script) => replies(TOWER + script, { createSolver: () => new CoreSolver(withReserve(60_000)) });
    expect(run(`${step("a")} (check-sat) ${step("b")}`)).toEqual(["sat"]);
    expect(run(`${step("a")} ${step("b")}`)).toEqual([expect.stringContaining("past the limit")]);
  });

  it("end on a limit, a timeout or a signal in the typed API, and add nothing", () => {
    const script = `${TOWER} (assert (= x (f40 x)))`;
    const solver = new Solver({ configuration: withReserve(0) });
    let polls = 0;
    const signal = {
      get aborted() {
        return ++polls > 3;
      },
    };
    expect(() => solver.readSmtLib(script, { signal })).toThrow("reading was abandoned: aborted");
    expect(() => solver.readSmtLib(script, { timeout: 0 })).toThrow("reading was abandoned: timeout");
    expect(() => solver.readSmtLib(script)).toThrow("past the limit of 0 terms");
    expect(() => solver.parse("x")).toThrow(InputError);
    expect(solver.readSmtLib(`${TOWER} (assert (= x (f3 x)))`)).toHaveLength(1);
  });
});

it("a long distinct is decided, stops at a work limit, or is past the limit", () => {
  const WORD = "(_ BitVec 16)";
  const distinct = (count, term) => `(assert (distinct ${range(count, term)}))`;
  const constant = (i) => `(_ bv${i} 16)`;
  const declarations = range(4097, (i) => `(declare-const v${i} ${WORD})`);
  const reasons = (script, options) => replies(`${script} (check-sat) (get-info :reason-unknown)`, options);
  const nearlyConstant = `(declare-const v ${WORD}) ${distinct(258, (i) => (i === 257 ? "v" : constant(i)))}`;
  expect(replies(`${nearlyConstant} (check-sat) (assert (bvule v ${constant(256)})) (check-sat)`)).toEqual([
    "sat",
    "unsat",
  ]);
  expect(reasons(distinct(5000, constant))[0]).toBe("sat");
  expect(reasons(distinct(5000, (i) => constant(i % 4999)))[0]).toBe("unsat");
  expect(reasons(declarations + distinct(4096, (i) => `v${i}`), { work: 1e6 })[1]).toContain("work limit");
  expect(reasons(declarations + distinct(4097, (i) => `v${i}`))[1]).toContain("past the limit of 4096");
});

it("a decimal constant that would take long to convert is refused", () => {
  expect(replies(`(assert (= #x00 (_ bv${"7".repeat(5_200_000)} 8)))`)[0]).toContain(
    "past the limit of 5100000 digits",
  );
});
