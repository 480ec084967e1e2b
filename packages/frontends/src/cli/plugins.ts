import { CoreSolver, type Plugin } from "@polysat/core";
import type { CliOptions } from "./options.js";
import { print } from "./output.js";
import { configurationFor } from "./solvers.js";

/** `polysat plugins`: prints the active plugins by kind, each kind in the order in which it is used. */
export async function listPlugins(options: CliOptions): Promise<number> {
  const configuration = await configurationFor(options);
  new CoreSolver(configuration).prepare();
  const kinds = new Map<string, Plugin[]>();
  for (const plugin of configuration.plugins)
    kinds.set(plugin.token.name, [...(kinds.get(plugin.token.name) ?? []), plugin]);
  for (const [kind, plugins] of kinds) {
    print(`${kind}:`);
    const width = Math.max(...plugins.map(({ name }) => name.length));
    for (const { name, summary = "", engines } of plugins) {
      print(`  ${name.padEnd(width)}  ${summary}${engines === undefined ? "" : ` [${engines.join(", ")}]`}`.trimEnd());
    }
  }
  return 0;
}
