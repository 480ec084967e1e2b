import { CoreSolver } from "@polysat/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Interpreter, preset } from "../../src/index.js";
import { printInterval, printNumber } from "../../src/tracing/index.js";
import { Notation } from "../../src/tracing/notation.js";

function read(formulas, declarations = "") {
  const words = ["x", "y", "z"].map((name) => `(declare-const ${name} (_ BitVec 8))`).join("");
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(preset("polysat")) });
  const script = words + declarations + formulas.map((formula) => `(assert ${formula})`).join("");
  expect(interpreter.feed(script).close().run()).toEqual([]);
  return interpreter.solver.assertions;
}

/** Evaluates printed arithmetic over the integers, with JavaScript's own precedence. */
function evaluate(text, [x, y, z] = []) {
  const symbols = { "−": "-", "·": "*", "^": "**" };
  const code = text.replace(/0x[\da-f]+|\d+/g, "$&n").replace(/[−·^]/g, (symbol) => symbols[symbol]);
  return new Function("x", "y", "z", `return ${code}`)(x, y, z);
}

describe("numbers", () => {
  test.each([
    [65535n, "65535"],
    [2n ** 256n - 3n, "2^256 − 3"],
    [3n * 2n ** 100n + 1n, "3·2^100 + 1"],
    [2n ** 160n - 2n ** 96n, "2^160 − 2^96"],
    [2n ** 160n + 2n ** 96n, "2^160 + 2^96"],
    [10n ** 18n, "10^18"],
    [1_000_000n, "10^6"],
    [123_456_789n, "123456789"],
    [2n ** 256n / 3n, "0x555555…555555"],
  ])("%s is %s", (value, text) => expect(printNumber(value)).toBe(text));

  test("a number without an ellipsis is exact", () => {
    const small = fc.bigInt(-5000n, 5000n);
    const exponent = fc.bigInt(0n, 300n);
    let exact = 0;
    const property = fc.property(small, exponent, exponent, small, fc.boolean(), (m, a, b, c, isDecimal) => {
      const sum = isDecimal ? m * 10n ** a : (m % 9n) * 2n ** a + (m % 2n) * 2n ** b + c;
      const value = sum < 0n ? -sum : sum;
      const text = printNumber(value);
      if (text.includes("…")) return;
      expect(evaluate(text)).toBe(value);
      exact++;
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
    expect(exact).toBeGreaterThan(500);
  });

  test("intervals name their end and their modulus", () => {
    expect(printInterval({ width: 8, low: 5n, high: 0n })).toBe("[5; 256[");
    expect(printInterval({ width: 3, low: 2n, high: 2n }, 8)).toBe("[0; 8[ mod 8");
  });
});

describe("terms", () => {
  test.each([
    ["(not (bvule y x))", "x < y"],
    ["(bvule x #x63)", "x < 100"],
    ["(bvule #x05 x)", "x ≥ 5"],
    ["(not (bvsle x y))", "y <ₛ x"],
    ["(bvule (bvadd x (bvmul #xff y) #xfd) #x00)", "x = y + 3"],
    ["(not (bvule (bvadd (bvmul y x) #x71) #x00))", "x·y ≠ 143"],
    ["(bvult (bvsub x (bvadd y z)) (bvmul (bvadd x y) z))", "x − (y + z) < (x + y)·z"],
    ["(= (bvmul x (bvudiv y z)) (bvand x (bvor y z)))", "x·(y / z) = (x & (y | z))"],
    ["(=> (not (bvumulo x y)) (or (= x y) (distinct x z)))", "¬overflows(x·y) ⇒ (x = y ∨ x ≠ z)"],
    ["(= x (concat ((_ extract 5 1) ((_ extract 7 2) y)) #b010))", "x = (y[7:3] ∘ 0b010)"],
    ["(= x ((_ rotate_left 3) y))", "x = rotate_left[3](y)"],
  ])("%s is %s", (formula, text) => expect(new Notation().print(read([formula])[0])).toBe(text));

  test("a printed comparison means what the term means", () => {
    const constant = fc.constantFrom(0, 1, 2, 127, 128, 129, 254, 255).map((n) => [`(_ bv${n} 8)`, () => BigInt(n)]);
    const variable = fc.nat(2).map((i) => ["xyz"[i], (values) => values[i]]);
    const operations = { bvadd: (a, b) => a + b, bvsub: (a, b) => a - b, bvmul: (a, b) => a * b };
    const { word } = fc.letrec((tie) => ({
      word: fc.oneof({ maxDepth: 3 }, variable, constant, tie("operation"), tie("operation"), tie("negative")),
      negative: tie("word").map(([text, value]) => [`(bvneg ${text})`, (v) => -value(v)]),
      operation: fc
        .tuple(fc.constantFrom(...Object.keys(operations)), tie("word"), tie("word"))
        .map(([op, a, b]) => [`(${op} ${a[0]} ${b[0]})`, (v) => operations[op](a[1](v), b[1](v))]),
    }));
    const relations = {
      "≤": (a, b) => a <= b,
      "<": (a, b) => a < b,
      "≥": (a, b) => a >= b,
      ">": (a, b) => a > b,
      "=": (a, b) => a === b,
      "≠": (a, b) => a !== b,
    };
    const names = { bvule: "≤", bvult: "<", bvuge: "≥", bvugt: ">", "=": "=" };
    const zero = fc.constant(["#x00", () => 0n]);
    const cases = fc.sample(fc.tuple(fc.constantFrom("bvule", ...Object.keys(names)), word, fc.oneof(word, zero)), {
      seed: 2,
      numRuns: 250,
    });
    const formulas = read(cases.flatMap(([op, a, b]) => [`(${op} ${a[0]} ${b[0]})`, `(not (${op} ${a[0]} ${b[0]}))`]));
    const points = fc.sample(fc.array(fc.bigInt(-3n, 3n), { minLength: 3, maxLength: 3 }), { seed: 3, numRuns: 6 });
    const holds = (symbol, a, b) => relations[symbol](BigInt.asUintN(8, a), BigInt.asUintN(8, b));
    const notation = new Notation();
    for (const [i, formula] of formulas.entries()) {
      const [op, a, b] = cases[i >> 1];
      const [left, symbol, right] = notation.print(formula).split(/([≤<≥>=≠])/);
      for (const v of points) {
        const expected = holds(names[op], a[1](v), b[1](v)) === (i % 2 === 0);
        expect(holds(symbol, evaluate(left, v), evaluate(right, v)), String(formula)).toBe(expected);
      }
    }
  });

  test("a user's function is not taken for the operator of its name, and control characters are spelt out", () => {
    const declarations = "(declare-fun extract (Bool) Bool)(declare-const |a\u001b[2J b| Bool)";
    const [formula] = read(["(extract |a\u001b[2J b|)"], declarations);
    expect(new Notation().print(formula)).toBe("extract(|a\\u{1b}[2J b|)");
  });

  test("new variables are named after the one that they replace", () => {
    const declarations = ["a", "b"].map((name) => `(declare-const .${name} (_ BitVec 8))`).join("");
    const [{ args }] = read(["(= x (bvsub .a .b))"], declarations);
    const notation = new Notation();
    notation.define(args[0], args[1]);
    expect(notation.print(args[1])).toBe("x′ − x′′");
  });

  test("deep and shared terms stay short", () => {
    const lets = "(let ((x (bvmul (bvadd x y) x))) ".repeat(8000);
    const [formula] = read([`${lets}(= x z)${")".repeat(8000)}`]);
    expect(new Notation().print(formula).length).toBeLessThan(250);
  });
});
