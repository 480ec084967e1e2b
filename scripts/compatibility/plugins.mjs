// Programs name the plugins of a preset in `has`, `remove`, `replace`, `addBefore` and `reorder`.
import { join } from "node:path";
import { read, write } from "../workspace.mjs";

function failureOf(action) {
  try {
    return action() ? undefined : "it does not have its effect";
  } catch (error) {
    return error.message;
  }
}

export async function pin(release, { load }) {
  const { preset, presetNames, Solver } = await load("@polysat/frontends");
  const rows = new Map();
  for (const presetName of presetNames) {
    for (const { name, token } of preset(presetName).plugins) {
      if (!rows.has(name)) rows.set(name, { kind: token.name, presets: [] });
      const isNeeded = failureOf(() => new Solver({ configuration: preset(presetName).remove(name) })) !== undefined;
      rows.get(name).presets.push(isNeeded ? `${presetName}!` : presetName);
    }
  }
  const lines = [...rows].map(([name, { kind, presets }]) => `${name}\t${kind}\t${presets.join(" ")}\n`);
  write(join(release, "plugins.tsv"), `plugin\tkind\tpresets (! if it cannot do without)\n${lines.join("")}`);
}

export async function check(release, { load }) {
  const { preset, Solver } = await load("@polysat/frontends");
  const [, ...rows] = read(join(release, "plugins.tsv")).trim().split("\n");
  const works = (configuration) => new Solver({ configuration }) !== undefined;
  const faults = [];
  for (const [name, kind, presets] of rows.map((row) => row.split("\t"))) {
    for (const entry of presets.split(" ")) {
      const [presetName, isNeeded] = [entry.replace("!", ""), entry.endsWith("!")];
      const configuration = preset(presetName);
      // The name may have come to stand for a group, or for a plugin that took over its work.
      const ofKind = configuration.plugins.filter(({ token }) => token.name === kind);
      const model = ofKind.find((plugin) => plugin.name === name) ?? ofKind[0];
      const other = { ...model, name: "of-a-user" };
      const uses = {
        has: () => configuration.has(name) && model !== undefined,
        remove: () => !configuration.remove(name).has(name) && (isNeeded || works(configuration.remove(name))),
        replace: () => configuration.replace(name, other).has(other.name),
        addBefore: () => configuration.addBefore(name, other).has(other.name),
        reorder: () => configuration.reorder(name).has(name),
      };
      for (const [method, use] of Object.entries(uses)) {
        const failure = failureOf(use);
        if (failure !== undefined) faults.push(`preset("${presetName}").${method}("${name}"): ${failure}`);
      }
    }
  }
  return faults;
}
