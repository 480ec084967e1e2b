import { searchOptions } from "@polysat/arithmetic";
import { cdclEngine, type Plugin, plugin, ServicesToken, TheoryContextToken, TheoryToken } from "@polysat/core";
import { LemmaRuleToken } from "../lemmas/rule.js";
import { integerOptions } from "./options.js";
import { integerRules } from "./rules.js";
import { IntegerTheory } from "./theory.js";

const integerTheory = plugin(TheoryToken, {
  name: "integers",
  summary: "bit-vectors as integers with explicit wrap-arounds",
  engines: ["integer"],
  options: [...Object.values(integerOptions), ...Object.values(searchOptions)],
  create(injector) {
    const rules = injector.all(LemmaRuleToken).map(({ part }) => part);
    return new IntegerTheory(injector.get(TheoryContextToken), injector.get(ServicesToken), rules);
  },
});

/** The engine `integer` with its theory and its lemma rules. */
export const integerLevelEngine: readonly Plugin[] = [
  cdclEngine("integer", "exact arithmetic on words read as integers"),
  integerTheory,
  ...integerRules,
];
