import { type Model, type Operator, printSymbol, type Rank, substitute, subterms, type Term } from "@polysat/core";
import type { Allowance } from "../syntax/allowance.js";
import { Macro } from "../syntax/macro.js";

/** The body of a defined function, with the model's values in place of the declared constants. */
function bodyIn(model: Model, macro: Macro, allowance: Allowance): Term {
  const { domain, range } = macro.symbol.rank as Rank;
  const { table } = range;
  const parameters = domain.map((sort, i) => table.variable(`x!${i}`, sort));
  allowance.renew();
  const body = macro.expand(table.apply(macro.symbol, parameters), allowance);
  const constants = subterms([body]).filter((term) => term.isVariable && !parameters.includes(term));
  return substitute(body, new Map(constants.map((term) => [term, table.constant(term.sort, model.evaluate(term))])));
}

/** The meaning in a model of a declared or defined function with arguments, as a lambda term. */
export function printFunction(meaning: Operator | Macro, model: Model, allowance: Allowance): string {
  const symbol = meaning instanceof Macro ? meaning.symbol : meaning;
  const { domain, range } = symbol.rank as Rank;
  const parameters = `(${domain.map((sort, i) => `(x!${i} ${sort})`).join(" ")})`;
  if (meaning instanceof Macro) return `(lambda ${parameters} ${bodyIn(model, meaning, allowance)})`;
  const head = `(define-fun ${printSymbol(symbol.name)} ${parameters} ${range}`;
  return `(lambda ${parameters}${model.printDefinition(symbol).slice(head.length)}`;
}
