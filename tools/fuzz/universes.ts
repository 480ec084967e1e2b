// Stores can cover a declared sort, so its size is part of a model. Other solvers are unreliable here. This judge gives
// each declared sort a fixed size, which leaves a query over ordinary finite sorts, and enumerates that.
import { type Operator, type Sort, type SortFamily, subterms, type Term, TermTable } from "@polysat/core";
import { findModel } from "../../packages/frontends/src/testing/enumeration.js";

const SIZES = [1, 2, 3];
/** No sort of this many values can be enumerated. */
const ALL_VALUES = 1n << 20n;

function finiteFamily(name: string, size: number): SortFamily {
  return { name, cardinality: () => BigInt(size), valueAt: (position) => position, print: String };
}

/** The formulas with sorts of the given sizes, or undefined if they name more abstract values than fit. */
function resized(formulas: readonly Term[], sizes: ReadonlyMap<Sort, number>): Term[] | undefined {
  const table = new TermTable();
  const finite = new Map([...sizes].map(([sort, size]) => [sort, table.sort(finiteFamily(String(sort), size))]));
  const sortOf = (sort: Sort): Sort =>
    finite.get(sort) ?? table.sort(sort.family, sort.indices, sort.parameters.map(sortOf));
  const symbols = new Map<Operator, Operator>();
  const named = new Map<Sort, number>();
  const images = new Map<Term, Term>();
  const image = (term: Term): Term => images.get(term) as Term;
  for (const term of subterms(formulas)) {
    const { op, sort, value } = term;
    if (op.rank !== undefined && !symbols.has(op))
      symbols.set(op, table.declareFunction(op.name, op.rank.domain.map(sortOf), sortOf(sort)));
    if (value === undefined) {
      const qualifier = op.qualified ? sortOf(sort) : undefined;
      images.set(term, table.apply(symbols.get(op) ?? op, term.args.map(image), term.indices, qualifier));
    } else if (sizes.has(sort)) {
      const position = named.get(sort) ?? 0;
      if (position === sizes.get(sort)) return undefined;
      named.set(sort, position + 1);
      images.set(term, table.constant(sortOf(sort), BigInt(position)));
    } else images.set(term, table.constant(sortOf(sort), value));
  }
  return formulas.map(image);
}

export function declaredSortsOf(formulas: readonly Term[]): Sort[] {
  const sorts = new Set(subterms(formulas).map(({ sort }) => sort));
  for (const { parameters } of sorts) for (const parameter of parameters) sorts.add(parameter);
  return [...sorts].filter(({ family }) => family.uninterpreted);
}

/** Every way to give the declared sorts small sizes, where `fixed` has none. */
function sizings(formulas: readonly Term[], fixed: ReadonlyMap<Sort, number>): Map<Sort, number>[] {
  return declaredSortsOf(formulas)
    .filter((sort) => !fixed.has(sort))
    .reduce(
      (all, sort) => all.flatMap((sizes) => SIZES.map((size) => new Map(sizes).set(sort, size))),
      [new Map(fixed)],
    );
}

/**
 * Whether a model exists in which the declared sorts have the `fixed` sizes, or else small ones. Undefined if none was
 * found, and some sizes had too many interpretations.
 */
export function hasSmallModel(
  formulas: readonly Term[],
  fixed: ReadonlyMap<Sort, number> = new Map(),
): boolean | undefined {
  let exhausted = true;
  for (const sizes of sizings(formulas, fixed)) {
    const finite = resized(formulas, sizes);
    const found = finite === undefined ? "none" : findModel(finite, ALL_VALUES);
    if (typeof found === "object") return true;
    exhausted &&= found === "none";
  }
  return exhausted ? false : undefined;
}
