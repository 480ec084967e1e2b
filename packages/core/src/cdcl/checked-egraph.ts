// The contract checks for e-graph plugins. Each gets a view of the e-graph that knows its name.
import { Configuration } from "../composition/configuration.js";
import type { Injector, Plugin, Token } from "../composition/plugin.js";
import { EGraphPluginToken, EGraphToken, TheoryContextToken } from "../composition/tokens.js";
import { InternalError } from "../errors.js";
import type { EGraph } from "../interfaces/egraph.js";
import { literalsOf } from "../interfaces/literal.js";
import { eq, not } from "../terms/boolean.js";
import type { Search } from "./search.js";

function checkedView(name: string, { egraph, inferences, services }: Search): EGraph {
  const derive: EGraph["derive"] = (a, b, premises, reason) => {
    const stranger = [a, b, ...premises.flat()].find((term) => !egraph.has(term));
    if (stranger !== undefined) throw new InternalError(`"${name}" used a term that is no node, ${stranger}`);
    for (const [left, right] of premises) {
      if (egraph.find(left) === egraph.find(right)) continue;
      throw new InternalError(`"${name}" gave a premise with ${eq(left, right)}, which is not true yet`);
    }
    inferences.verify(reason ?? [], "a reason", name);
    if (services.events.active && egraph.find(a) !== egraph.find(b)) {
      const causes = literalsOf(reason ?? []).map((literal) => literal ^ 1);
      inferences.report([eq(a, b), ...premises.map((sides) => not(eq(...sides))), ...causes], "reason", name);
    }
    egraph.derive(a, b, premises, reason === undefined ? undefined : inferences.pinned(reason, name));
  };
  return {
    derive,
    merge: (a, b, reason) => derive(a, b, [], reason),
    connect: (listener) => egraph.connect(listener),
    attach: (plugin) => egraph.attach(plugin),
    add: (term) => egraph.add(term),
    has: (term) => egraph.has(term),
    propagate: () => egraph.propagate(),
    find: (term) => egraph.find(term),
    members: (term) => egraph.members(term),
    parents: (term) => egraph.parents(term),
    explain: (a, b) => egraph.explain(a, b),
  };
}

/** The same plugin, with the checks if it is one of the e-graph. */
export function checkedEGraphPlugin(plugin: Plugin): Plugin {
  if (plugin?.token !== EGraphPluginToken) return plugin;
  const create = (injector: Injector): unknown => {
    const view = checkedView(plugin.name, injector.get(TheoryContextToken) as Search);
    return plugin.create({
      get: <T>(token: Token<T>) => (token.key === EGraphToken.key ? (view as T) : injector.get(token)),
      all: (token) => injector.all(token),
    });
  };
  return { ...plugin, create };
}

/** The configuration in which each equality of an e-graph plugin is checked, and reported as a `lemma` event. */
export function withCheckedEGraph({ plugins, hooks }: Configuration): Configuration {
  return new Configuration(plugins.map(checkedEGraphPlugin), hooks);
}
