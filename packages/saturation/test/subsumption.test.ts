import { Budget, LimitReached } from "@polysat/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BacktrackingSubsumption, type Literal, SatSubsumption, type Term } from "../src/index.js";
import { variablesOf } from "../src/terms/term.js";
import { clauseText, termText } from "./arbitraries.js";
import { Notation } from "./notation.js";

const notation = new Notation();
const { terms } = notation;
const sat = new SatSubsumption();
const backtracking = new BacktrackingSubsumption();

function instance(literals: readonly Literal[], substitution: ReadonlyMap<Term, Term>): Literal[] {
  return literals.map((literal) => terms.map(literal, (term) => substitution.get(term)));
}

function isSubMultiset(part: readonly Literal[], whole: readonly Literal[]): boolean {
  const count = (literals: readonly Literal[], literal: Literal) =>
    literals.filter((other) => other === literal).length;
  return part.every((literal) => count(part, literal) <= count(whole, literal));
}

/** The instances of a clause under all substitutions into the values. */
function instances(clause: readonly Literal[], values: readonly Term[]): Literal[][] {
  let substitutions: [Term, Term][][] = [[]];
  for (const variable of variablesOf(clause)) {
    substitutions = substitutions.flatMap((pairs) =>
      values.map((value): [Term, Term][] => [...pairs, [variable, value]]),
    );
  }
  return substitutions.map((pairs) => instance(clause, new Map(pairs)));
}

const predicates: [string, number][] = [
  ["p", 2],
  ["=", 2],
];

test("both engines agree with the definitions, tried on every substitution", () => {
  const values = ["X", "a", "f(X)", "f(a)"].map((text) => notation.term(text));
  const sides = clauseText(termText(["X", "Y", "Z"], [["f", 1]], 1), predicates, 0, 3);
  const mains = clauseText(termText(["X", "a"], [["f", 1]], 1), predicates, 0, 9);
  const seen = { subsumed: 0, resolved: 0 };
  const property = fc.property(sides, mains, (sideText, mainText) => {
    const [side, main] = [notation.clause(sideText), notation.clause(mainText)];
    const all = instances(side, values);
    const subsumed = all.some((literals) => isSubMultiset(literals, main));
    const removable = [...main.keys()].filter((position) => {
      const complement = terms.not(main[position]);
      const rest = main.toSpliced(position, 1);
      return all.some(
        (literals) => literals.includes(complement) && literals.every((l) => l === complement || rest.includes(l)),
      );
    });
    for (const engine of [sat, backtracking]) {
      expect(engine.subsumes(side, main) !== undefined).toBe(subsumed);
      expect(removable.length === 0 ? [undefined] : removable).toContain(engine.resolves(side, main));
    }
    seen.subsumed += Number(subsumed);
    seen.resolved += Number(removable.length > 0);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(Math.min(seen.subsumed, seen.resolved)).toBeGreaterThan(50);
});

test("the SAT engine agrees with backtracking on checks that need search, and its substitutions hold", () => {
  const sides = clauseText(fc.constantFrom(..."UVWXYZ"), predicates, 4, 8);
  const mains = clauseText(fc.constantFrom(..."abcdX"), predicates, 16, 30);
  let subsumed = 0;
  const property = fc.property(sides, mains, (sideText, mainText) => {
    const [side, main] = [notation.clause(sideText), notation.clause(mainText)];
    const [found, expected] = [sat.subsumes(side, main), backtracking.subsumes(side, main)];
    expect(found === undefined).toBe(expected === undefined);
    expect(sat.resolves(side, main) === undefined).toBe(backtracking.resolves(side, main) === undefined);
    for (const substitution of [found, expected]) {
      if (substitution !== undefined) expect(isSubMultiset(instance(side, substitution), main)).toBe(true);
    }
    subsumed += Number(found !== undefined);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
  expect(subsumed).toBeGreaterThan(50);
  expect(subsumed).toBeLessThan(450);
});

test.each([SatSubsumption, BacktrackingSubsumption])(
  "a limit ends a hard check, and the engine works on (%#)",
  (Engine) => {
    const budget = new Budget();
    const engine = new Engine(budget);
    const pigeons = notation.clause([...Array(14).keys()].map((i) => `hole(X${i})`).join("|"));
    const holes = notation.clause([...[...Array(13).keys()].map((i) => `hole(h${i})`), "r"].join("|"));
    budget.limit({ work: 200_000 });
    expect(() => engine.subsumes(pigeons, holes)).toThrow(LimitReached);
    budget.limit({});
    expect(new Engine(new Budget(), 10_000).subsumes(pigeons, holes)).toBeUndefined();
    expect(engine.subsumes(pigeons.slice(1), holes)?.size).toBe(13);
  },
);
