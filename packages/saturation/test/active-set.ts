import type { ClauseIndex, SearchContext, SimplificationRule } from "../src/index.js";
import { Clause, SatSubsumption } from "../src/index.js";
import type { Notation } from "./notation.js";

function contextWith({ terms, order, budget }: Notation, active: Clause): SearchContext {
  active.state = "active";
  const context: SearchContext = {
    terms,
    order,
    budget,
    subsumption: new SatSubsumption(),
    index<T extends ClauseIndex>(kind: new (context: SearchContext) => T) {
      const index = new kind(context);
      index.insert(active);
      return index;
    },
  };
  return context;
}

/** What a rule, with its indexes, makes of the main premise when the side premise is active. */
export function forward(rule: SimplificationRule, notation: Notation, side: string, main: string) {
  const simplifier = rule(contextWith(notation, new Clause(notation.clause(side))));
  const clause = new Clause(notation.clause(main));
  const result = simplifier.immediate?.(clause) ?? simplifier.forward?.(clause);
  return result && (notation.show(result.replacement) ?? "deleted");
}

/** What a rule, with its indexes, makes of the active main premise when the side premise is given. */
export function backward(rule: SimplificationRule, notation: Notation, side: string, main: string) {
  const given = new Clause(notation.clause(side));
  const [first] = rule(contextWith(notation, new Clause(notation.clause(main)))).backward?.(given) ?? [];
  return first && (notation.show(first[1].replacement) ?? "deleted");
}
