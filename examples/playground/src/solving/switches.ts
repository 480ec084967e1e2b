// The parts of a preset that the page can switch off, and the configuration that results.
import { EGraphPluginToken, EngineToken, type Plugin, PreprocessPassToken, RewritesToken } from "@polysat/core";
import { IntervalStrategyToken, LemmaRuleToken, waterfall } from "@polysat/theory-bv";
import { type Configuration, type PresetName, preset } from "polysat";

/** A part that can be switched off. */
export interface Switch {
  readonly group: string;
  readonly name: string;
  readonly summary: string;
  /** The statistic that counts its uses, if there is one. */
  readonly counter?: string;
}

const GROUPS: readonly (readonly [token: Plugin["token"], group: string, counterPrefix?: string])[] = [
  [IntervalStrategyToken, "Interval strategies", "strategy."],
  [LemmaRuleToken, "Lemma rules", "rule."],
  [EGraphPluginToken, "E-graph plugins"],
  [PreprocessPassToken, "Preprocessing", "pass."],
  [RewritesToken, "Rewrites"],
  [EngineToken, "Engines", "answers."],
];

/** These are settings of the word-level engine's waterfall, not plugins. */
const DEDUCTIONS: readonly Switch[] = [
  { group: "Deduction", name: "bounds", summary: "propagates ranges and known bits first", counter: "rule.bounds" },
  { group: "Deduction", name: "ring", summary: "solves and completes equations first" },
];

/** The switches of a preset, group by group. */
export function switchesOf(name: PresetName): Switch[] {
  const configuration = preset(name);
  const isInUse = ({ engines }: Plugin): boolean => engines?.some((engine) => configuration.has(engine)) ?? true;
  const plugins = GROUPS.flatMap(([token, group, prefix]) =>
    configuration.plugins
      .filter((plugin) => plugin.token === token && isInUse(plugin))
      .map((plugin) => ({
        group,
        name: plugin.name,
        summary: plugin.summary ?? "",
        counter: prefix && prefix + plugin.name,
      })),
  );
  return configuration.has("waterfall") ? [...DEDUCTIONS, ...plugins] : plugins;
}

/** The preset without the named parts. */
export function configure(name: PresetName, off: readonly string[]): Configuration {
  const whole = preset(name);
  const rest = whole.remove(...off.filter((part) => whole.has(part)));
  if (!rest.has("waterfall")) return rest;
  return rest.replace("waterfall", waterfall({ bounds: !off.includes("bounds"), ring: !off.includes("ring") }));
}
