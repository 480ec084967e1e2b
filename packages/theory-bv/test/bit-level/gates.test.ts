import { Budget, Random } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { FALSE, TRUE } from "../../src/bit-level/gates/gate-graph.js";
import { Gates } from "../../src/bit-level/gates/gates.js";
import { simulate } from "./simulate.js";

const COLUMNS = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

describe("gate constructors", () => {
  it("keep the truth table of random circuits", () => {
    const random = new Random(1);
    for (let round = 0; round < 600; round++) {
      const gates = new Gates(new Budget());
      const pool = [[FALSE, 0], ...COLUMNS.map((table) => [gates.input(), table])];
      const pick = () => {
        const [signal, table] = random.pick(random.chance(0.5) ? pool : pool.slice(-4));
        return random.chance(0.5) ? [signal, table] : [signal ^ 1, table ^ 0xffff];
      };
      for (let step = 0; step < 25; step++) {
        const [[a, x], [b, y], [c, z]] = [pick(), pick(), pick()];
        const choices = [
          () => [gates.and(a, b), x & y],
          () => [gates.or(a, b), x | y],
          () => [gates.xor(a, b), x ^ y],
          () => [gates.ite(a, b, c), (x & y) | (~x & z)],
          () => [gates.parity(a, b, c), x ^ y ^ z],
          () => [gates.majority(a, b, c), (x & y) | (x & z) | (y & z)],
        ];
        pool.push(random.pick(round % 2 ? choices : choices.slice(0, 2))());
      }
      const tables = pool.map(() => 0);
      for (let row = 0; row < 16; row++) {
        const values = simulate(gates, (input) => (row >> (input / 2 - 1)) & 1);
        for (const [i, [signal]] of pool.entries()) tables[i] |= values[signal] << row;
      }
      expect(tables).toEqual(pool.map(([, table]) => table));
    }
  });

  it("see two levels deep", () => {
    const gates = new Gates(new Budget());
    const [a, b, c] = [gates.input(), gates.input(), gates.input()];
    expect(gates.and(gates.and(a, b), a ^ 1)).toBe(FALSE);
    expect(gates.or(a, gates.and(a, b))).toBe(a);
    expect(gates.or(gates.and(a, b), gates.and(a, b ^ 1))).toBe(a);
    expect(gates.or(gates.and(a, b ^ 1), gates.and(a ^ 1, b))).toBe(gates.xor(a, b));
    expect(gates.or(gates.and(a, b), gates.and(a ^ 1, c))).toBe(gates.ite(a, b, c));
    expect(gates.ite(a, gates.ite(a, b, TRUE), c)).toBe(gates.ite(a ^ 1, c, b));
    expect(gates.xor(gates.xor(a, b), a)).toBe(b);
  });
});
