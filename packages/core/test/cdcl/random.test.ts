import { and, booleanSimplification, eq, ite, Model, not, or, Random } from "@polysat/core";
import { expect, test } from "vitest";
import { solverOf, toyEngine } from "../harness.js";
import { DIGITS, digits, less, STYLES } from "../toys/digits.js";

function formulaMaker(random, { p, x, y, f, n }) {
  const leaf = () => random.pick([x, y, x, y, f(x), f(y), n(0), n(1), n(2)]);
  const term = () => (random.below(8) === 0 ? ite(p, x, n(1)) : leaf());
  const atom = () => (random.below(6) === 0 ? p : random.pick([eq, less])(term(), term()));
  const formula = (depth) => {
    const parts = (count) => Array.from({ length: count }, () => formula(depth - 1));
    const shapes = [() => or(...parts(2)), () => and(...parts(2)), () => eq(...parts(2)), () => ite(...parts(3))];
    const positive = depth === 0 ? atom() : random.pick([atom, ...shapes])();
    return random.below(3) === 0 ? not(positive) : positive;
  };
  return () => formula(random.below(2));
}

function allModels({ p, x, y, symbol }) {
  return Array.from({ length: 2 * 3 ** 5 }, (_, number) => {
    const digit = (place) => DIGITS[Math.floor(number / 3 ** place) % 3];
    const model = new Model();
    for (const [place, arg] of DIGITS.entries()) model.assignAt(symbol, [arg], digit(place));
    model.assign(x, digit(3));
    model.assign(y, digit(4));
    model.assign(p, number >= 3 ** 5);
    return model;
  });
}

const configurations = [
  ...STYLES.map((style) => [`a theory of ${style}`, toyEngine().add(digits(style))]),
  ["a backend without a propagator", toyEngine({ propagator: false }).add(digits("lazy reasons"))],
  ["rewrites and passes", toyEngine().add(digits(), booleanSimplification)],
];

test.each(configurations)("sessions with %s agree with enumeration, in answers, cores and lemmas", (name, setup) => {
  const answers = new Set();
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(100 * name.length + seed);
    const symbols = solverOf(setup);
    const { solver, heard } = symbols;
    const [formula, models, lemmas] = [formulaMaker(random, symbols), allModels(symbols), heard("lemma")];
    const canHold = (formulas) => models.some((model) => formulas.every((each) => model.evaluate(each)));
    for (let step = 0; step < 6; step++) {
      if (solver.depth === 0 ? step > 0 : random.below(2) === 0) solver.push();
      solver.assert(formula());
      const assumptions = Array.from({ length: random.below(4) }, formula);
      const { status, core } = solver.check({ assumptions });
      answers.add(status);
      expect(status, `seed ${seed}`).toBe(canHold([...solver.assertions, ...assumptions]) ? "sat" : "unsat");
      if (status === "sat") continue;
      expect(core.every((each) => assumptions.includes(each)) && !canHold([...solver.assertions, ...core])).toBe(true);
      if (solver.depth > 0) solver.pop();
    }
    expect(lemmas.filter(({ clause }) => canHold(clause.map(not))).map(({ clause }) => String(clause))).toEqual([]);
  }
  expect([...answers].sort()).toEqual(["sat", "unsat"]);
});
