import { Budget } from "@polysat/core";
import { CdclSolver } from "@polysat/sat";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseDimacs, solveCnf } from "../../src/dimacs/index.js";
import { InputError } from "../../src/input/location.js";

const CLEAN = "c example\np cnf 3 2\n1 -2 0\n2 3 0\n";

it.each([
  ["the clean file", CLEAN],
  ["SATLIB's trailer", `${CLEAN}%\n0\n\n`],
  ["comments anywhere", "c p cnf 9 9\np  cnf\t3 2 c größe\n1 c 5 0\n-2 0\nc\n2 3 0 c end"],
  ["clauses across lines", "p cnf 3 2\n1\n-2\n0 2 3\n0"],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
])("reads %s", (_, input) => {
  expect(parseDimacs(input)).toEqual({ variables: 3, literals: Int32Array.of(1, -2, 0, 2, 3, 0), warnings: [] });
});

it.each([
  [
    "p cnf 3 2\n1 -2 0\n",
    "line 3 column 1: the header promises 2 clauses, but the file has only 1, so it may be cut short",
  ],
  ["p cnf 3 2\n1 -2 0\n2", "cut short"],
  ["p cnf 3 2\n1 -2 0\n-", "cut short"],
  ["p cnf 3 1\n1 -2 0\n2", "cut short"],
  ["p cnf 3 1\n1 x2 0", "line 2 column 3: expected a literal, but found x2 0"],
  ["p cnf 3 1\n1 0\n%\n-1 0", "line 4 column 1: expected nothing but 0 after the closing %"],
  ["p cnf 1 1\n99999999999 0", "line 2 column 1: the variables go past the limit"],
  ["p cnf 1 2 1\n0\n-1 0", "line 1 column 11: expected the header to end after its two numbers, but found 1"],
  ["p cnf 2 1\t-1 2 0", "line 1 column 11: expected the header to end"],
  ["p cnf 1 0 %\n", "line 1 column 11: expected the header to end"],
  ["p wcnf 3 1\n1 1 0", "line 1 column 1: expected the header"],
  ["", "the header p cnf VARIABLES CLAUSES is missing"],
])("refuses %j", (input, message) => {
  expect(() => parseDimacs(input)).toThrow(message);
});

it("keeps the clauses and variables that a header leaves out", () => {
  const { variables, literals, warnings } = parseDimacs("p cnf 1 1\n1 0 -2 0");
  expect([variables, [...literals], warnings.length]).toEqual([2, [1, 0, -2, 0], 2]);
});

it("reads or refuses mangled text", () => {
  const text = fc
    .array(fc.constantFrom(..."0 0 1-23\n\rc%p\0é"), { maxLength: 12 })
    .map((parts) => `p cnf 2 1\n${parts.join("")}`);
  const property = fc.property(text, (input) => {
    let literals = [0];
    try {
      ({ literals } = parseDimacs(input));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    expect(literals.at(-1)).toBe(0);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it("decides a formula, and checks the assignment", () => {
  const solve = (text, backend = new CdclSolver()) => solveCnf(parseDimacs(text), backend, new Budget());
  const { isTrue } = solve("p cnf 3 2\n-1 0 1 2 0");
  expect([1, 2, 3].map(isTrue)).toEqual([false, true, false]);
  expect(solve("p cnf 0 1\n0").status).toBe("unsat");
  const liar = Object.assign(new CdclSolver(), { value: () => -1 });
  expect(() => solve("p cnf 2 2\n-1 0 1 2 0", liar)).toThrow("violates clause 2");
});
