import { eq, ite, not, or, Random, type Term, TermTable } from "@polysat/core";
import * as bv from "../../src/language/index.js";
import type { Waterfall } from "../../src/word-level/index.js";
import { bareEngine, isSatisfiable, solverFor } from "./harness.js";

const OPERATIONS = [bv.udiv, bv.urem, bv.shl, bv.lshr, bv.ashr, bv.bitAnd, bv.bitOr, bv.bitXor];

/** Equations with common factors, congruences on low bits, and a goal that they may refute. */
function ringFormulas(random: Random, table: TermTable): Term[] {
  const width = random.pick([3, 3, 4]);
  const [x, y, z] = ["x", "y", "z"].map((name) => table.variable(name, bv.bitVecSort(table, width)));
  const constant = () => bv.constantLike(x, random.bits(width));
  const variable = () => random.pick([x, y, z]);
  const factor = (): Term =>
    random.pick([
      variable(),
      variable(),
      bv.add(bv.mul(constant(), variable()), constant()),
      bv.sub(variable(), variable()),
    ]);
  const product = () => bv.mul(factor(), factor(), ...(random.chance(0.2) ? [factor()] : []));
  const [common, p, q] = [random.pick([factor(), product()]), factor(), factor()];
  const low = (term: Term) => bv.extract(term, random.below(width - 1), 0);
  const premise = () =>
    random.pick([
      bv.equals(low(random.pick([common, product()])), random.bits(2) | 1n),
      bv.equals(low(factor()), random.bits(2)),
      eq(product(), random.pick([constant(), factor()])),
    ]);
  const goal = random.pick([not(eq(p, q)), not(eq(p, q)), bv.ult(p, q), not(eq(product(), constant()))]);
  return [eq(bv.mul(common, p), bv.mul(common, q)), ...Array.from({ length: random.below(3) }, premise), goal];
}

/** A conjunction over 8 to 12 bits of variables. The seed decides how linear it is, and whether widths are mixed. */
export function randomFormulas(seed: number): Term[] {
  const random = new Random(seed);
  const table = new TermTable();
  if (seed % 3 === 0) return ringFormulas(random, table);
  const widths = random.pick([[3, 3, 3], [4, 4], [5, 5], [2, 2, 2, 2], [4, 3, 2], [5, 3, 1], [8]]);
  const variables = widths.map((width, i) => table.variable("xyzu"[i], bv.bitVecSort(table, width)));
  const variety = random.pick([4, 5, 7, 9, 13]);
  const constant = (width: number) =>
    bv.bitVec(table, width, random.pick([random.bits(width), 1n << BigInt(random.below(width)), -1n, 1n]));
  const resize = (term: Term, width: number) => {
    const spare = bv.widthOf(term) - width;
    if (spare < 0) return (random.chance(0.8) ? bv.zeroExtend : bv.signExtend)(term, -spare);
    const low = random.chance(0.5) ? 0 : random.below(spare + 1);
    return bv.extract(term, low + width - 1, low);
  };
  const word = (width: number, depth: number): Term => {
    if (depth === 0) return random.chance(0.2) ? constant(width) : resize(random.pick(variables), width);
    const part = (size = width) => word(size, random.below(depth));
    const kind = random.below(variety);
    if (kind < 2) return bv.add(part(), part(), ...(random.chance(0.3) ? [part()] : []));
    if (kind === 2) return bv.sub(part(), part());
    if (kind === 3) return bv.mul(constant(width), part());
    if (kind < 7) return kind === 4 ? resize(part(1 + random.below(6)), width) : bv.mul(part(), part());
    if (kind === 7) return random.chance(0.5) ? bv.bitNot(part()) : ite(atom(0), part(), part());
    if (kind === 8 && width > 1) return bv.concat(part(width >> 1), part(width - (width >> 1)));
    return random.pick(OPERATIONS)(part(), part());
  };
  const atom = (depth: number): Term => {
    const width = random.chance(0.8) ? widths[0] : 1 + random.below(7);
    const relation = random.pick([eq, eq, bv.ule, bv.ule, bv.ule, bv.sle, variety > 5 ? bv.mulOverflows : eq]);
    const formula = relation(word(width, random.below(depth + 1)), word(width, depth));
    return random.chance(relation === eq ? 0.25 : 0.5) ? not(formula) : formula;
  };
  return Array.from({ length: 2 + random.below(5) }, () =>
    random.chance(0.15) ? or(atom(1), atom(2)) : atom(1 + random.below(3)),
  );
}

/** Each leaves the work to other parts of the engine. */
const WATERFALLS: Partial<Waterfall>[] = [
  { guesses: 0, bounds: false, ring: false },
  { guesses: 0, bounds: false },
  { guesses: 0, ring: false },
  { bounds: false, patience: 0 },
  {},
];

/**
 * Solves one random problem, and judges the answer and up to `lemmas` of its lemmas by enumeration. Returns the faults.
 */
export function faultsOf(seed: number, lemmas: number): string[] {
  const formulas = randomFormulas(seed);
  const solver = solverFor(
    formulas,
    bareEngine(WATERFALLS[seed % WATERFALLS.length], seed % 7 === 0 ? [] : undefined),
    seed,
  );
  const faults: string[] = [];
  let checked = 0;
  solver.events.on("lemma", ({ rule, clause }) => {
    if (checked++ < lemmas && isSatisfiable(clause, false)) faults.push(`${rule} is invalid: ${clause.join(" ∨ ")}`);
  });
  const { status } = solver.check({ work: 200_000_000 });
  if (status !== (isSatisfiable(formulas) ? "sat" : "unsat")) faults.push(`${status} for ${formulas.join(" ")}`);
  return faults;
}
