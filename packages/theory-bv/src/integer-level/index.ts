import { searchOptions } from "@polysat/arithmetic";
import { cdclEngine, type Plugin, plugin, ServicesToken, TheoryContextToken, TheoryToken } from "@polysat/core";
import { lemmaOptions } from "../lemmas/options.js";
import { LemmaRuleToken } from "../lemmas/rule.js";
import { rulesIn } from "../lemmas/rules/index.js";
import { TIERS } from "../lemmas/tiers.js";
import { integerOptions } from "./options.js";
import { IntegerTheory } from "./theory.js"; // on demand

const integerTheory = plugin(TheoryToken, {
  name: "integers",
  summary: "bit-vectors as integers with explicit wrap-arounds",
  engines: ["integer"],
  options: [integerOptions, searchOptions, lemmaOptions].flatMap(Object.values),
  create(injector) {
    const rules = injector.all(LemmaRuleToken).map(({ part }) => part);
    return new IntegerTheory(injector.get(TheoryContextToken), injector.get(ServicesToken), rules);
  },
});

/** The engine `integer` with its theory and the lemma rules of its tiers. */
export const integerLevelEngine: readonly Plugin[] = [
  cdclEngine("integer", "exact arithmetic on words read as integers"),
  integerTheory,
  ...rulesIn(TIERS.integer),
];
