import { Solver, sorts } from "@polysat/frontends";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

/** More pigeons than holes, which no engine decides quickly. */
function hardProblem(solver) {
  const seats = Array.from({ length: 15 }, (_, p) => Array.from({ length: 14 }, (_, h) => solver.bool(`p${p}h${h}`)));
  const apart = seats.flatMap((a, p) => seats.slice(0, p).flatMap((b) => a.map((seat, h) => seat.and(b[h]).not())));
  return solver.all([...seats.map((row) => solver.any(row)), ...apart]);
}

describe("expressions", () => {
  test("each method has the meaning of its name", () => {
    const solver = new Solver();
    const { model } = solver.check();
    const [a, b] = [solver.constant(-7, 8), solver.constant(3, 8)];
    const words = {
      add: -4,
      sub: -10,
      mul: -21,
      udiv: 83,
      urem: 0,
      sdiv: -2,
      srem: -1,
      smod: 2,
      and: 1,
      or: -5,
      xor: -6,
    };
    const shifts = { shl: -56, lshr: 31, ashr: -1, rotateLeft: -49, rotateRight: 63, neg: 7, not: 6 };
    for (const [name, value] of Object.entries({ ...words, ...shifts })) {
      expect(model.getSigned(a[name](b)), name).toBe(BigInt(value));
    }
    for (const name of ["ugt", "uge", "slt", "sle", "ne", "mulOverflows"])
      expect(model.get(a[name](b)), name).toBe(true);
    for (const name of ["ult", "ule", "sgt", "sge", "eq", "addOverflows", "subOverflows"]) {
      expect(model.get(a[name](b)), name).toBe(false);
    }
    expect(model.get(a.mulOverflows(b, { signed: true }))).toBe(false);
    expect([a.concat(b), a.extract(5, 2), a.zeroExtend(4), a.signExtend(4)].map((x) => model.get(x))).toEqual([
      0xf903n,
      14n,
      0xf9n,
      0xff9n,
    ]);
    expect([a.bit(0), a.bit(1), a.bit(0).xor(true), a.bit(1).implies(false)].map((x) => model.get(x))).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  test("bad operands are refused with their cause", () => {
    const solver = new Solver();
    const x = solver.bitVec("x", 8);
    expect(() => x.add(256)).toThrow("256 is out of range for 8 bits");
    expect(() => x.add(-129n)).toThrow("out of range");
    expect(() => solver.bitVec("w", 256).add(2 ** 60)).toThrow("write it as a bigint");
    expect(() => x.add(1.5)).toThrow("not a safe integer");
    expect(() => x.add("1")).toThrow('the string "1"');
    expect(() => x.add(solver.bitVec("y", 16))).toThrow("(_ BitVec 16), but (_ BitVec 8)");
    expect(() => x.add(new Solver().bitVec("x", 8))).toThrow("another solver");
    expect(() => x.extract(8, 0)).toThrow("does not fit");
    expect(() => x.withWidth(9)).toThrow("8 bits, not 9");
    expect(() => solver.bool("x")).toThrow("already declared");
    expect(() => solver.bitVec("z", 0)).toThrow("positive integer");
    expect(() => solver.assert(x.eq(1), x)).toThrow("Bool is expected");
    expect(solver.core.assertions).toEqual([]);
  });

  test("arrays, functions and declared sorts", () => {
    const solver = new Solver();
    const address = solver.declareSort("Address");
    const ledger = sorts.array(address, sorts.bitVec(256));
    const [alice, bob] = ["alice", "bob"].map((name) => solver.variable(name, address));
    const owner = solver.function("owner", [sorts.bitVec(8)], address);
    const balances = solver.constantArray(ledger, 0).store(alice, 5);
    solver.assert(owner(1).eq(bob), balances.select(owner(1)).ugt(0));
    expect(solver.prove(alice.eq(bob))).toEqual({ status: "proved" });
    expect(solver.check().model.get(balances.select(bob))).toBe(5n);
  });
});

describe("questions", () => {
  test("scopes, assumptions and cores", () => {
    const solver = new Solver();
    const [x, y] = [solver.bitVec("x", 32), solver.bitVec("y", 32)];
    const [small, large, unrelated] = [x.ult(10), x.ugt(20), y.eq(1)];
    solver.assertTracked(small);
    solver.push();
    solver.assertTracked(unrelated, large);
    expect(solver.check().core).toEqual([small, large]);
    solver.pop();
    expect(solver.check({ assumptions: [unrelated, large] }).core).toEqual([small, large]);
    expect(solver.check().model.get(small)).toBe(true);
    expect(() => solver.pop()).toThrow("matching push");
  });

  test("a lone compound assumption is preprocessed, and leaves no trace", () => {
    const solver = new Solver();
    const [x, y] = [solver.bitVec("x", 64), solver.bitVec("y", 64)];
    const absurd = x.eq(y.add(1)).and(x.eq(y));
    expect(solver.check({ assumptions: [absurd] }).core).toEqual([absurd]);
    expect(solver.statistics["answers.preprocessing"]).toBe(1);
    expect(solver.check({ assumptions: [x.eq(3).and(y.ugt(x))] }).model.get(x)).toBe(3n);
    expect(solver.check({ assumptions: [x.eq(4), y.eq(0)] }).status).toBe("sat");
  });

  test("prove gives a counterexample, and leaves no trace", () => {
    const solver = new Solver();
    const x = solver.bitVec("x", 256);
    expect(solver.prove(x.add(1).ugt(x)).counterexample.getSigned(x)).toBe(-1n);
    expect(solver.prove(x.add(x).eq(x.shl(1))).status).toBe("proved");
    expect(solver.core.assertions).toEqual([]);
  });

  test("models and optima agree with enumeration", () => {
    const byte = fc.integer({ min: 0, max: 31 });
    const property = fc.property(byte, byte, byte, (a, b, c) => {
      const solver = new Solver();
      const x = solver.bitVec("x", 5);
      solver.assert(x.mul(a).add(b).ult(c));
      const expected = Array.from({ length: 32 }, (_, v) => v).filter((v) => (v * a + b) % 32 < c);
      const found = [...solver.models()].map((model) => Number(model.get(x)));
      expect(found.sort((p, q) => p - q)).toEqual(expected);
      if (expected.length === 0) return void expect(solver.minimize(x).status).toBe("unsat");
      for (const signed of [false, true]) {
        const values = expected.map((v) => (signed && v > 15 ? v - 32 : v));
        expect(solver.minimize(x, { signed }).value).toBe(BigInt(Math.min(...values)));
        expect(solver.maximize(x, { signed }).value).toBe(BigInt(Math.max(...values)));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test("a wide optimum", () => {
    const solver = new Solver();
    const x = solver.bitVec("x", 128);
    solver.assert(x.mulOverflows(10n ** 18n).not());
    expect(solver.maximize(x).value).toBe((2n ** 128n - 1n) / 10n ** 18n);
  });

  test("an asynchronous check lets timers run, and the solver outlives an abort", async () => {
    const solver = new Solver();
    const controller = new AbortController();
    const hard = hardProblem(solver);
    setTimeout(() => controller.abort(), 30);
    const pending = solver.checkAsync({ assumptions: [hard], signal: controller.signal });
    await expect(solver.checkAsync()).rejects.toThrow("in the middle of a check");
    expect(await pending).toEqual({ status: "unknown", reason: "aborted" });
    expect(await solver.proveAsync(hard.not(), { timeout: 20 })).toEqual({ status: "unknown", reason: "timeout" });
    expect(solver.check({ assumptions: [hard], work: 1e5 })).toEqual({ status: "unknown", reason: "work limit" });
    expect(() => [...solver.models([], { assumptions: [hard], work: 1e5 })]).toThrow("incomplete");
    expect((await solver.checkAsync({ assumptions: [hard.not()] })).status).toBe("sat");
  });
});

test("SMT-LIB goes in and out, and shares its symbols with code", () => {
  const solver = new Solver();
  const x = solver.bitVec("my x", 8);
  const [, named] = solver.readSmtLib(`(declare-const y (_ BitVec 8))
    (assert (= (bvadd |my x| y) #x10)) (assert (! (bvult y #x03) :named small)) (check-sat)`);
  const y = solver.bitVec("y", 8);
  expect(solver.maximize(x).value).toBe(16n);
  expect(solver.check({ assumptions: [y.eq(5)] }).core).toContain(named);
  expect(solver.parse("(bvadd |my x| y)").term).toBe(x.add(y).term);
  expect(() => solver.readSmtLib("(declare-const z Bool)\n(assert (and z y))")).toThrow("line 2");
  const copy = new Solver();
  copy.readSmtLib(solver.toSmtLib());
  expect([...copy.models()].map((model) => model.get(copy.bitVec("my x", 8))).sort()).toEqual([14n, 15n, 16n]);
});

test("models lists the values of an array", () => {
  const solver = new Solver();
  const table = solver.variable("table", sorts.array(sorts.bool, sorts.bitVec(1)));
  solver.assert(table.select(true).ule(table.select(false)));
  const rows = [...solver.models([table])].map((model) => [false, true].map((index) => model.get(table).select(index)));
  expect(rows.map((row) => row.join("")).sort()).toEqual(["00", "10", "11"]);
});
