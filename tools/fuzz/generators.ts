import { eq, Model, not, or, Random, type Sort, subterms, type Term } from "@polysat/core";
import { arraySort } from "@polysat/theory-array";
import { add, constantLike, isBitVec, sub, ule, widthOf } from "@polysat/theory-bv";
import { type Command, type Problem, singleCheck } from "../../packages/frontends/src/testing/problem.js";
import { coverFormulas } from "./covers.js";
import { guardedArithmetic } from "./guards.js";
import { slicedFormulas } from "./slices.js";
import { EVERYTHING, MIXED_BITWISE, QUOTIENTS, RING, SLICES, TermGenerator } from "./terms.js";

/** A problem, and whether it was built around a solution. */
export interface Sample extends Problem {
  readonly planted: boolean;
}

export const families = ["operators", "arithmetic", "arrays", "scripts", "covers", "slices"] as const;
export type Family = (typeof families)[number];

const WIDE = [6, 7, 8, 8, 12, 16, 31, 32, 33, 53, 64, 65, 128, 256];
const PALETTES = [EVERYTHING, EVERYTHING, EVERYTHING, RING, QUOTIENTS, MIXED_BITWISE, SLICES];

function times<T>(count: number, make: () => T): T[] {
  return Array.from({ length: count }, make);
}

function declareBitVectors(generator: TermGenerator, width: number, mixed: boolean): Term[] {
  const { random } = generator;
  const count = width > 5 ? 2 + random.below(3) : Math.min(1 + random.below(4), Math.floor(12 / width));
  const widthAt = (i: number): number => (mixed && i > 0 && random.chance(0.25) ? 1 + random.below(width) : width);
  const variables = Array.from({ length: count }, (_, i) => generator.declare(generator.bitVecSort(widthAt(i))));
  if (mixed && random.chance(0.15)) generator.declare(generator.table.bool);
  return variables;
}

/** With `wide` off, the sorts are so small that all interpretations can be tried. */
function declareArraysAndFunctions(generator: TermGenerator, width: number, wide: boolean): void {
  const { random, table } = generator;
  const scalars = [table.bool, ...[1, 1, 2].map((bits) => generator.bitVecSort(bits))];
  if (wide) scalars.push(...times(3, () => generator.bitVecSort(width)), table.sort(table.declareSort("U")));
  const [index, element] = times(2, () => random.pick(scalars));
  const flat = arraySort(index, element);
  const array = wide && random.chance(0.2) ? arraySort(random.pick([index, element]), flat) : flat;
  const sorts: Sort[] = [index, index, element, array, array];
  for (const sort of wide ? [...sorts, index, element, flat] : sorts.slice(random.below(2))) generator.declare(sort);
  if (!wide && (flat.cardinality as bigint) > 4n) return;
  for (let count = random.below(wide ? 3 : 2); count > 0; count--) {
    const from = wide ? sorts : [index, element];
    generator.declareFunction(
      times(wide ? 1 + random.below(2) : 1, () => random.pick(from)),
      random.pick(from),
    );
  }
}

function clause(generator: TermGenerator): Term {
  const { random } = generator;
  const depth = 1 + random.below(3);
  if (random.chance(0.12)) return generator.term(generator.table.bool, depth + 1);
  return or(...times(random.chance(0.75) ? 1 : 2, () => generator.literal(depth)));
}

function script(generator: TermGenerator, next: () => Term): Command[] {
  const { random } = generator;
  const commands: Command[] = [];
  const said: Term[] = [];
  const formula = (): Term => {
    said.push(said.length > 0 && random.chance(0.15) ? not(random.pick(said)) : next());
    return said[said.length - 1];
  };
  for (let steps = 6 + random.below(14), depth = 0; steps > 0; steps--) {
    const kind = random.pick([
      "assert",
      "assert",
      "assert",
      "check",
      "check",
      "push",
      depth > 0 ? "pop" : "push",
    ] as const);
    if (kind === "assert") commands.push({ kind, formulas: [formula()] });
    else if (kind === "check") commands.push({ kind, formulas: times(random.pick([0, 0, 1, 3]), formula) });
    else {
      commands.push({ kind, formulas: [] });
      depth += kind === "push" ? 1 : -1;
    }
  }
  return [...commands, { kind: "check", formulas: [] }];
}

/**
 * Makes the formulas true under random values, and pins some subterms close to theirs. Few solutions remain, so an
 * unsound step is likely to remove them all, at widths where no oracle could tell.
 */
function plant(generator: TermGenerator, formulas: readonly Term[]): Term[] {
  const { random } = generator;
  const words = subterms(formulas).filter((term) => isBitVec(term) && term.value === undefined);
  const model = new Model();
  for (const term of words) if (term.isVariable) model.assign(term, generator.value(widthOf(term)));
  const pins = times(words.length === 0 ? 0 : random.below(4), () => {
    const term = random.pick(words);
    const value = constantLike(term, model.evaluate(term) as bigint);
    const slack = constantLike(term, random.bits(1 + random.below(widthOf(term))));
    return random.pick([eq(term, value), ule(term, value), ule(value, term), ule(sub(add(term, slack), value), slack)]);
  });
  return [...formulas.map((formula) => (model.evaluate(formula) ? formula : not(formula))), ...pins];
}

function sliceSample(generator: TermGenerator, wide: boolean): Sample {
  const { random, table } = generator;
  const width = wide ? random.pick(WIDE.slice(0, 9)) : random.pick([2, 3, 3, 4, 5]);
  const count = wide ? 2 + random.below(6) : Math.floor(12 / width);
  const planted = random.chance(0.25);
  const formulas = slicedFormulas(generator, count, width, wide && !planted);
  if (planted) return { table, commands: singleCheck(plant(generator, formulas)), planted };
  const next = (): Term => formulas.shift() ?? clause(generator);
  return { table, commands: random.chance(0.25) ? script(generator, next) : singleCheck(formulas), planted };
}

/** The problem for a seed. Unless `wide`, it has widths of 1 to 5 bits and can be decided by enumeration. */
export function generate(family: Family, seed: number, wide: boolean): Sample {
  const random = new Random(seed);
  const generator = new TermGenerator(random, random.pick(PALETTES));
  const { table } = generator;
  if (family === "covers") return { table, commands: script(generator, coverFormulas(generator)), planted: false };
  if (family === "slices") return sliceSample(generator, wide);
  const width = wide ? random.pick(WIDE) : random.pick([1, 2, 3, 3, 4, 4, 5]);
  const withArrays = family === "arrays" || (family === "scripts" && random.chance(0.3));
  let variables: Term[] = [];
  if (withArrays) declareArraysAndFunctions(generator, width, wide);
  else variables = declareBitVectors(generator, width, family !== "arithmetic");
  if (family === "scripts") return { table, commands: script(generator, () => clause(generator)), planted: false };
  const count = 1 + random.below(withArrays ? 8 : 5);
  const formulas =
    family === "arithmetic" ? guardedArithmetic(generator, variables) : times(count, () => clause(generator));
  const planted = random.chance(wide ? 0.6 : 0.3);
  return { table, commands: singleCheck(planted ? plant(generator, formulas) : formulas), planted };
}
