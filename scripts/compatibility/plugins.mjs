// Programs name the plugins of a preset in `has`, `remove`, `replace`, `addBefore` and `reorder`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { write } from "../workspace.mjs";

export async function pin(release, checkout) {
  const { preset, presetNames } = await import(pathToFileURL(join(checkout, "dist", "index.js")).href);
  const presetsOf = new Map();
  for (const presetName of presetNames) {
    for (const { name, token } of preset(presetName).plugins) {
      const key = `${name}\t${token.name}`;
      presetsOf.set(key, [...(presetsOf.get(key) ?? []), presetName]);
    }
  }
  const rows = [...presetsOf].map(([key, presets]) => `${key}\t${presets.join(" ")}\n`);
  write(join(release, "plugins.tsv"), `plugin\ttoken\tpresets\n${rows.join("")}`);
}

export async function check(release, { load }) {
  const { preset } = await load("@polysat/frontends");
  const { plugin, Token } = await load("@polysat/core");
  const [, ...rows] = readFileSync(join(release, "plugins.tsv"), "utf8").trim().split(/\r?\n/);
  const faults = [];
  for (const [name, tokenName, presets] of rows.map((row) => row.split("\t"))) {
    for (const presetName of presets.split(" ")) {
      const configuration = preset(presetName);
      const token = configuration.plugins.find(({ token }) => token.name === tokenName)?.token ?? new Token(tokenName);
      const other = plugin(token, { name: "of-a-user", create: () => ({}) });
      const uses = {
        has: () => configuration.has(name),
        remove: () => !configuration.remove(name).has(name),
        replace: () => configuration.replace(name, other).has(other.name),
        addBefore: () => configuration.addBefore(name, other).has(other.name),
        reorder: () => configuration.reorder(name).has(name),
      };
      for (const [method, works] of Object.entries(uses)) {
        const call = `preset("${presetName}").${method}("${name}")`;
        try {
          if (!works()) faults.push(`${call} does not have its effect`);
        } catch (error) {
          faults.push(`${call}: ${error.message}`);
        }
      }
    }
  }
  return faults;
}
