// The subcommands that describe a configuration.
import { type Configuration, CoreSolver, type Option, type Plugin } from "@polysat/core";
import { Prover } from "@polysat/saturation";
import { createWithWarnings } from "../checking/idle-plugins.js";
import { proverConfigurationFor } from "../tptp/index.js";
import type { CliOptions } from "./options.js";
import { print, printDiagnostic } from "./output.js";
import { configurationFor } from "./solvers.js";

/** The version of the format of `--json`, which docs/cli.md describes. */
const FORMAT_VERSION = 1;

/** The configuration that would decide the input, once it has proved fit to. */
async function checkedConfiguration(options: CliOptions): Promise<Configuration> {
  const isFirstOrder = options.lang === "tptp";
  const configuration = isFirstOrder ? proverConfigurationFor(options) : await configurationFor(options);
  if (isFirstOrder) new Prover(configuration);
  else createWithWarnings(configuration, (chosen) => new CoreSolver(chosen), printDiagnostic).prepare();
  return configuration;
}

function printColumns(rows: readonly (readonly string[])[]): void {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widths[column]));
    print(cells.join("  ").trimEnd());
  }
}

function rowsOf({ name, summary = "", engines, members = [] }: Plugin, indent: string): string[][] {
  const row = [indent + name, engines === undefined ? summary : `${summary} [${engines.join(", ")}]`];
  return [row, ...members.flatMap((member) => rowsOf(member, `${indent}  `))];
}

function recordsOf(plugin: Plugin, group?: string): object[] {
  const { name, token, summary, engines, members = [] } = plugin;
  const tier = "tier" in plugin ? plugin.tier : undefined;
  return [
    { name, kind: token.name, summary, engines, tier, group },
    ...members.flatMap((member) => recordsOf(member, name)),
  ];
}

/** `polysat plugins`: prints the active plugins by kind, each kind in the order in which it is used. */
export async function listPlugins(options: CliOptions): Promise<number> {
  const { plugins } = await checkedConfiguration(options);
  if (options.json) {
    print(JSON.stringify({ version: FORMAT_VERSION, plugins: plugins.flatMap((plugin) => recordsOf(plugin)) }));
    return 0;
  }
  for (const kind of new Set(plugins.map(({ token }) => token.name))) {
    print(`${kind}:`);
    printColumns(plugins.flatMap((plugin) => (plugin.token.name === kind ? rowsOf(plugin, "  ") : [])));
  }
  return 0;
}

function rangeOf({ default: value, min = 0, max }: Option): string {
  if (typeof value === "boolean") return "true, false";
  return max === undefined ? `${min} or more` : `${min} to ${max}`;
}

/** `polysat options`: prints the options whose names have the word in them. */
export async function listOptions(options: CliOptions, word = ""): Promise<number> {
  const { options: all, settings } = await checkedConfiguration(options);
  const chosen = all.filter(({ name }) => name.includes(word)).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  if (options.json) {
    const records = chosen.map((option) => ({ ...option, value: settings.get(option.name) ?? option.default }));
    print(JSON.stringify({ version: FORMAT_VERSION, options: records }));
    return 0;
  }
  const rows = chosen.map((option) => {
    const value = settings.has(option.name)
      ? `${settings.get(option.name)} (default ${option.default})`
      : option.default;
    return [option.name, String(value), rangeOf(option), option.meaning];
  });
  printColumns([["NAME", "VALUE", "RANGE", "MEANING"], ...rows]);
  return 0;
}
