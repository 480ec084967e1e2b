import { type Plugin, plugin, ServicesToken, type Theory, TheoryContextToken, TheoryToken } from "@polysat/core";
import { lemmaOptions } from "../lemmas/options.js";
import { LemmaRuleToken } from "../lemmas/rule.js";
import { BitLevelTheory } from "./theory.js";
import { bitLevelOptions } from "./tuning.js";
import { ENGINE, Workspace } from "./workspace.js";

/** The theory `bit-level`. */
export const bitLevelTheory: Plugin<Theory> = plugin(TheoryToken, {
  name: "bit-level",
  summary: "translates bit-vectors and connectives to one graph of gates",
  engines: [ENGINE],
  options: [bitLevelOptions, lemmaOptions].flatMap(Object.values),
  create(injector) {
    const services = injector.get(ServicesToken);
    const workspace = new Workspace(injector.get(TheoryContextToken), services, services.options.read(bitLevelOptions));
    return new BitLevelTheory(
      workspace,
      injector.all(LemmaRuleToken).map(({ part }) => part),
    );
  },
});
