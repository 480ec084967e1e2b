import { eq, ite, not, or, Random, type Sort, subterms, type Term } from "@polysat/core";
import { expect, test } from "vitest";
import { arraySort, constArray, select, store } from "../src/index.js";
import { everything, harness, lemmasOnly } from "./harness.js";

/** The oracle numbers the values of each sort; an array is the number whose digits are its elements. */
function sizeOf(sort: Sort, declared: number): number {
  const [index, element] = sort.parameters;
  if (index !== undefined) return sizeOf(element, declared) ** sizeOf(index, declared);
  return sort === sort.table.bool ? 2 : declared;
}

function meaning(term: Term, declared: number): (a: number, b: number, c: number) => number {
  const { op, sort, args } = term;
  const base = sizeOf((op.name === "select" ? args[0].sort : sort).parameters[1] ?? sort, declared);
  const digit = (array: number, index: number) => Math.floor(array / base ** index) % base;
  const ones = base === 1 ? 0 : (sizeOf(sort, declared) - 1) / (base - 1);
  const meanings: Record<string, (a: number, b: number, c: number) => number> = {
    constant: () => Number(term.value),
    not: (a) => 1 - a,
    or: (a, b) => a | b,
    "=": (a, b) => Number(a === b),
    ite: (a, b, c) => (a ? b : c),
    select: digit,
    store: (array, index, element) => array + (element - digit(array, index)) * base ** index,
    const: (element) => element * ones,
  };
  return meanings[op.name];
}

/** Whether there is a model in which the declared sort has so many values. */
function hasModel(formulas: readonly Term[], declared: number): boolean {
  const all = subterms(formulas);
  const variables = all.filter((term) => term.isVariable).map((term) => [term.id, sizeOf(term.sort, declared)]);
  const steps = all
    .filter((term) => !term.isVariable)
    .map((term) => ({
      id: term.id,
      compute: meaning(term, declared),
      args: [0, 1, 2].map((i) => term.args[i]?.id ?? 0),
    }));
  const values = new Int32Array(formulas[0].table.size);
  for (;;) {
    for (const { id, compute, args } of steps) values[id] = compute(values[args[0]], values[args[1]], values[args[2]]);
    if (formulas.every(({ id }) => values[id] === 1)) return true;
    const carried = variables.every(([id, size]) => {
      values[id] = (values[id] + 1) % size;
      return values[id] === 0;
    });
    if (carried) return false;
  }
}

function randomFormulas(sort: Sort, random: Random, mostlyConstant: boolean): () => Term {
  const { table } = sort;
  const pools = new Map<Sort, Term[]>([[table.bool, [table.true, table.false]]]);
  const arraySorts: Sort[] = [];
  for (const part of new Set([sort, ...sort.parameters.flatMap((each) => [each, ...each.parameters]), table.bool])) {
    const names = part === table.bool || sizeOf(part, 3) > 20 ? ["p"] : ["a", "b"];
    pools.set(part, [...(pools.get(part) ?? []), ...names.map((name) => table.variable(name, part))]);
    if (part.parameters.length > 0) arraySorts.push(part);
  }
  if (mostlyConstant)
    pools.set(
      sort,
      (pools.get(sort.parameters[1]) as Term[]).map((fill) => constArray(sort, fill)),
    );
  const one = <T>(items: readonly T[]) => items[random.below(items.length)];
  const some = (part: Sort) => one(pools.get(part) as Term[]);
  for (let i = 0; i < 14; i++) {
    const array = one(arraySorts);
    const [index, element] = array.parameters;
    const term = one([
      () => select(some(array), some(index)),
      () => select(some(array), some(index)),
      () => store(some(array), some(index), some(element)),
      () => store(some(array), some(index), some(element)),
      () => store(some(array), some(index), some(element)),
      () => constArray(array, some(element)),
      () => ite(some(table.bool), some(array), some(array)),
    ])();
    pools.get(term.sort)?.push(term);
  }
  const literal = () => {
    const part = one([sort, sort, ...pools.keys()]);
    const atom = eq(some(part), some(part));
    return random.below(3) === 0 ? not(atom) : atom;
  };
  return () => (random.below(2) === 0 ? literal() : or(literal(), literal()));
}

const shapes: Record<string, (bool: Sort, declared: Sort) => Sort> = {
  "Bool to Bool": (bool) => arraySort(bool, bool),
  "declared to Bool": (bool, declared) => arraySort(declared, bool),
  "Bool to declared": (bool, declared) => arraySort(bool, declared),
  "declared to declared": (_, declared) => arraySort(declared, declared),
  "arrays as elements": (bool) => arraySort(bool, arraySort(bool, bool)),
  "arrays as indices": (bool) => arraySort(arraySort(bool, bool), bool),
  "sets as elements": (bool, declared) => arraySort(bool, arraySort(declared, bool)),
  "sets as indices": (bool, declared) => arraySort(arraySort(declared, bool), bool),
  "pairs as indices": (bool, declared) => arraySort(arraySort(bool, declared), bool),
};

test.each(Object.entries(shapes))("refutations and finite models agree with enumeration: %s", (name, shape) => {
  const answers = { sat: 0, unsat: 0, unknown: 0, finite: 0 };
  const sizes = name.endsWith("as indices") ? [1, 2] : [1, 2, 3];
  for (let seed = 1; seed <= 40; seed++) {
    const { solver, terms, declared } = harness(seed % 3 === 0 ? everything : lemmasOnly);
    const next = randomFormulas(shape(terms.bool, declared), new Random(seed), seed % 2 === 0);
    for (let i = 0; i < 12; i++) {
      solver.assert(next());
      const result = solver.check();
      answers[result.status]++;
      const size = result.status === "sat" ? result.model.universes.get(declared)?.length : undefined;
      if (size !== undefined && sizes.includes(size)) {
        answers.finite++;
        expect(hasModel(solver.assertions, size), `seed ${seed}`).toBe(true);
      }
      if (result.status !== "unsat") continue;
      expect(
        sizes.filter((each) => hasModel(solver.assertions, each)),
        `seed ${seed}`,
      ).toEqual([]);
      break;
    }
  }
  expect(Math.min(answers.sat, answers.unsat)).toBeGreaterThan(15);
  expect(answers.unknown).toBe(0);
  expect(answers.finite > 0).toBe(/^(declared|sets|pairs)/.test(name));
});
