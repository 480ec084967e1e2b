import type { Operator, Rank } from "../terms/operator.js";
import { printSymbol } from "../terms/symbol.js";
import type { Model } from "./model.js";

/** The `define-fun` that gives a declared symbol its meaning in the model. */
export function printDefinition(symbol: Operator, model: Model): string {
  const { domain, range } = symbol.rank as Rank;
  const parameters = domain.map((sort, i) => `(x!${i} ${sort})`).join(" ");
  const head = `(define-fun ${printSymbol(symbol.name)} (${parameters}) ${range}`;
  if (domain.length === 0) return `${head} ${range.print(model.evaluate(range.table.apply(symbol, [])))})`;
  const otherwise = model.defaultOf(range);
  const cases = model
    .entries(symbol)
    .filter(({ value }) => range.key(value) !== range.key(otherwise))
    .map(({ args, value }) => {
      const tests = args.map((arg, i) => `(= x!${i} ${domain[i].print(arg)})`);
      return `(ite ${tests.length === 1 ? tests[0] : `(and ${tests.join(" ")})`} ${range.print(value)} `;
    });
  return `${head} ${cases.join("")}${range.print(otherwise)}${")".repeat(cases.length)})`;
}

/** A comment for each declared sort that is finite in the model, since SMT-LIB has no definition that could say so. */
export function printUniverses({ universes }: Model): string[] {
  return [...universes].map(([sort, values]) =>
    `; ${sort} has only ${values.map((value) => sort.print(value)).join(" ")}`.replace(/[\r\n]/g, " "),
  );
}
