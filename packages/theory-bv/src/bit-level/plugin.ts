import { type Plugin, plugin, ServicesToken, type Theory, TheoryContextToken, TheoryToken } from "@polysat/core";
import { LemmaRuleToken } from "../lemmas/rule.js";
import { BitLevelTheory } from "./theory.js";
import type { Tuning } from "./tuning.js";
import { ENGINE, Workspace } from "./workspace.js";

/** The theory `bit-level`. */
export function bitLevelTheory(tuning: Tuning): Plugin<Theory> {
  return plugin(TheoryToken, {
    name: "bit-level",
    summary: "translates bit-vectors and connectives to one graph of gates",
    engines: [ENGINE],
    create(injector) {
      const workspace = new Workspace(injector.get(TheoryContextToken), injector.get(ServicesToken), tuning);
      return new BitLevelTheory(
        workspace,
        injector.all(LemmaRuleToken).map(({ part }) => part),
      );
    },
  });
}
