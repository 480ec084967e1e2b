// Constant arrays over declared sorts, joined by so few stores that the size of the sort decides.
import { eq, ite, not, or, type Sort, type Term } from "@polysat/core";
import { arraySort, constArray, store } from "@polysat/theory-array";
import type { TermGenerator } from "./terms.js";

/** Declares a few symbols, and returns a source of formulas over them. */
export function coverFormulas(generator: TermGenerator): () => Term {
  const { random, table } = generator;
  const [first, second] = ["U", "V"].map((name) => table.sort(table.declareSort(name)));
  const scalar = (): Sort => random.pick([table.bool, table.bool, generator.bitVecSort(2), first, second]);
  const nested = (): Sort =>
    random.pick([arraySort(first, table.bool), arraySort(table.bool, first), arraySort(first, second)]);
  const index = random.chance(0.7) ? first : nested();
  const element = index === first && random.chance(0.2) ? nested() : scalar();
  const array = arraySort(index, element);
  const sorts = new Set([index, element, ...index.parameters, ...element.parameters]);
  for (const sort of [...sorts, index, random.pick([index, element, first])]) generator.declare(sort);
  if (index === first && random.chance(0.4)) generator.declare(array);
  if (random.chance(0.2))
    generator.declareFunction([random.pick([first, index, array])], random.pick([first, table.bool]));
  const namesValues = random.chance(0.2);
  const term = (sort: Sort): Term =>
    namesValues && sort === first && random.chance(0.3)
      ? table.constant(sort, BigInt(random.below(4)))
      : generator.term(sort, random.below(2));
  const chain = (stores: number): Term => {
    if (stores === 0) return random.chance(0.85) ? constArray(array, term(element)) : term(array);
    if (random.chance(0.1)) return ite(term(table.bool), chain(stores - 1), chain(stores - 1));
    return store(chain(stores - 1), term(index), term(element));
  };
  const literal = (): Term => {
    if (random.chance(0.2)) return generator.literal(1);
    const sort = random.pick([...sorts]);
    if (random.chance(0.5)) return not(eq(term(sort), term(sort)));
    const equation = eq(chain(1 + random.below(3)), chain(random.below(2)));
    return random.chance(0.15) ? not(equation) : equation;
  };
  return () => (random.chance(0.8) ? literal() : or(literal(), literal()));
}
