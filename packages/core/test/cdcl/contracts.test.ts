import { EGraphPluginToken, EGraphToken, eq, not, or, plugin } from "@polysat/core";
import { expect, test } from "vitest";
import { mark, scripted, solverOf, toyEngine } from "../harness.js";
import { digitFamily, digits } from "../toys/digits.js";

function checkWith(methods) {
  const { check, p, q } = solverOf(toyEngine().add(digits(), scripted(methods, "culprit")));
  return check(or(mark(p), mark(q)));
}

test.each([
  ["progress with nothing added", () => ({ finalCheck: () => "progressed" }), /"culprit".*added nothing/],
  [
    "a reason that is not true yet",
    (context) => ({ register: (term) => context.imply(context.literal(term), context.literal(term.args[0])) }),
    '"culprit" gave a reason with p, which is not true yet',
  ],
  [
    "a conflict with a false literal",
    (context) => ({ assigned: (_formula, _value, literal) => context.conflict([literal ^ 1]) }),
    '"culprit" gave a conflict with (mark p), which is not true yet',
  ],
  [
    "a lazy reason that cites a later literal",
    (context) => {
      const seen = context.trail.stack();
      return {
        assigned(formula, _value, literal) {
          seen.push(literal);
          if (seen.items.length === 1) context.imply(context.literal(mark(formula)), () => seen.items);
        },
      };
    },
    /"culprit" gave a lazy reason with .*, which was not true yet/,
  ],
  [
    "state that survives a backtrack",
    (context) => {
      const seen = [];
      return {
        assigned: (_formula, _value, literal) => seen.push(literal),
        finalCheck: () => context.conflict(seen) ?? "progressed",
        snapshot: () => String(seen.length),
      };
    },
    '"culprit" has state that survived a backtrack',
  ],
  [
    "the literal of a term that is no formula",
    (context) => ({ register: ({ table }) => context.literal(table.variable("d", table.sort(digitFamily))) }),
    '"culprit" asked for the literal of d, which is no formula',
  ],
  ["a second owner of a sort", () => ({ sorts: [digitFamily] }), '"digits" and "culprit" both own the sort Digit'],
])("%s is an error that names the theory", (_, methods, message) => {
  expect(() => checkWith(methods)).toThrow(message);
});

test("values that contradict a true equation name the theory", () => {
  const careless = () => ({ sorts: [digitFamily], value: (term) => BigInt(term.id % 3) });
  const { check, x, y, f } = solverOf(toyEngine().add(scripted(careless, "culprit")));
  expect(() => check(eq(x, y), not(eq(f(x), x)))).toThrow('"culprit" is consistent, but its values contradict');
});

test("a premise that does not hold names the e-graph plugin", () => {
  const create = (injector) => ({ propagate: () => injector.get(EGraphToken).derive(x, y, [[f(x), f(y)]]) });
  const { check, x, y, f } = solverOf(
    toyEngine().add(digits(), plugin(EGraphPluginToken, { name: "culprit", create })),
  );
  expect(() => check(not(eq(f(x), f(y))))).toThrow('"culprit" gave a premise with (= (f x) (f y))');
});

test("an operator without a theory gives unknown, never sat", () => {
  expect(checkWith(() => ({ claims: () => false }))).toEqual({
    status: "unknown",
    reason: "no theory handles the operator mark",
  });
});
