import type { DependencyContainer } from "tsyringe";
import { ConfigurationError } from "../errors.js";
import { didYouMean } from "../spelling.js";
import { coreOptions } from "./core-options.js";
import { type Option, type OptionValue, requireInRange } from "./option.js";
import { group, type Plugin, type Token } from "./plugin.js";
import { EngineToken, SettingToken } from "./tokens.js";

/** Changes a container after the plugins are registered. `engine` is undefined for the solver's own container. */
export type ContainerHook = (container: DependencyContainer, engine: string | undefined) => void;

/** A plugin whose value can be read without a solver. */
interface Setting extends Plugin<OptionValue> {
  create(): OptionValue;
}

/**
 * An ordered list of plugins that describes a solver. It is immutable: each method returns a new one. A name finds a plugin,
 * or else a member of a group, or else a plugin with that alias.
 */
export class Configuration {
  /** The other names of plugins that were taken out. Such a plugin may be taken out once under each name. */
  private spareNames: readonly string[] = [];

  /** Each plugin once, at its first place: lists of plugins may share members. */
  readonly plugins: readonly Plugin[];

  constructor(
    plugins: readonly Plugin[] = [],
    readonly hooks: readonly ContainerHook[] = [],
  ) {
    this.plugins = [...new Set(plugins)];
  }

  /** The options that can be set: those that the plugins list and, if one is an engine, the solver's own. */
  get options(): readonly Option[] {
    const listed = withMembers(this.plugins).flatMap((plugin) => plugin?.options ?? []);
    const isSolver = this.plugins.some((plugin) => plugin?.token === EngineToken);
    return [...new Set([...(isSolver ? Object.values(coreOptions) : []), ...listed])];
  }

  /** The values that were set, by the name of the option. */
  get settings(): ReadonlyMap<string, OptionValue> {
    const settings = this.plugins.filter((plugin): plugin is Setting => plugin?.token === SettingToken);
    return new Map(settings.map((setting) => [setting.name, setting.create()]));
  }

  /** Whether a plugin has this name. */
  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** Appends plugins. An array counts as its items. */
  add(...plugins: (Plugin | readonly Plugin[])[]): Configuration {
    return this.with(this.plugins.concat(...plugins));
  }

  /** Inserts plugins just before the named one. */
  addBefore(name: string, ...plugins: Plugin[]): Configuration {
    const target = this.require(name);
    return target === undefined ? this.add(plugins) : this.with(splice(this.plugins, target, [...plugins, target]));
  }

  /** Removes the named plugins. */
  remove(...names: string[]): Configuration {
    return this.take(names).rest.withoutSpareNames(names);
  }

  /** Puts a plugin in the place of the named one, and in the same engines unless it names its own. */
  replace(name: string, replacement: Plugin): Configuration {
    const target = this.require(name);
    if (target === undefined) return this.add(replacement).withoutSpareNames([name]);
    const { engines } = target;
    const inherits = engines !== undefined && replacement.engines === undefined;
    return this.exchange(target, [inherits ? { ...replacement, engines } : replacement]).withoutSpareNames([name]);
  }

  /** Moves the named plugins, in this order, ahead of all others of their kind. */
  reorder(...names: string[]): Configuration {
    const { taken, rest } = this.take(names);
    return this.with([...taken, ...rest.plugins]);
  }

  /** Gives options new values, by name. Throws a `ConfigurationError` for an unknown name or a value out of range. */
  set(values: Readonly<Record<string, OptionValue>>): Configuration {
    const { options } = this;
    const settings = Object.entries(values).map(([name, value]): Setting => {
      const declared = options.filter((option) => option.name === name);
      if (declared.length === 0) {
        throw new ConfigurationError(`the configuration has no option named "${name}"${didYouMean(name, options)}`);
      }
      for (const option of declared) requireInRange(option, value);
      return { token: SettingToken, name, summary: String(value), create: () => value };
    });
    const kept = this.plugins.filter(({ token, name }) => token !== SettingToken || !Object.hasOwn(values, name));
    return this.with([...kept, ...settings]);
  }

  /** Adds a hook that works on the tsyringe containers directly. A token's key there is `token.key`. */
  customize(hook: ContainerHook): Configuration {
    return this.with(this.plugins, [...this.hooks, hook]);
  }

  private with(plugins: readonly Plugin[], hooks = this.hooks, spareNames = this.spareNames): Configuration {
    const configuration = new Configuration(plugins, hooks);
    configuration.spareNames = spareNames;
    return configuration;
  }

  private withoutSpareNames(names: readonly string[]): Configuration {
    const spareNames = this.spareNames.filter((name) => !names.includes(name));
    return this.with(this.plugins, this.hooks, spareNames);
  }

  /** Takes the named plugins out. Groups go last, so that a group and one of its members can be named together. */
  private take(names: readonly string[]): { taken: Plugin[]; rest: Configuration } {
    const isGroup = (name: string): boolean => this.require(name)?.members !== undefined;
    const taken = new Map<string, Plugin>();
    let rest: Configuration = this;
    for (const name of [...names.filter((name) => !isGroup(name)), ...names.filter(isGroup)]) {
      const target = rest.find(name);
      if (target === undefined) continue;
      taken.set(name, target);
      rest = rest.exchange(target, []);
    }
    return { taken: [...new Set(names)].flatMap((name) => taken.get(name) ?? []), rest };
  }

  private exchange(target: Plugin, replacements: readonly Plugin[]): Configuration {
    const spareNames = [...this.spareNames, target.name, ...(target.aliases ?? [])];
    return this.with(splice(this.plugins, target, replacements), this.hooks, spareNames);
  }

  private find(name: string): Plugin | undefined {
    const isNamed = (plugin: Plugin): boolean => plugin.name === name;
    return (
      this.plugins.find(isNamed) ??
      withMembers(this.plugins).find(isNamed) ??
      withMembers(this.plugins).find((plugin) => plugin.aliases?.includes(name))
    );
  }

  /** Undefined if the plugin is gone already, under another of its names. */
  private require(name: string): Plugin | undefined {
    const plugin = this.find(name);
    if (plugin !== undefined || this.spareNames.includes(name)) return plugin;
    const hint = didYouMean(name, withMembers(this.plugins));
    throw new ConfigurationError(`the configuration has no plugin named "${name}"${hint}`);
  }
}

function withMembers(plugins: readonly Plugin[]): Plugin[] {
  return plugins.flatMap((plugin) => [plugin, ...(plugin?.members ?? [])]);
}

/** The plugins with others in the place of one. In a group, a plugin of another kind goes before the group. */
function splice(plugins: readonly Plugin[], target: Plugin, replacements: readonly Plugin[]): readonly Plugin[] {
  const position = plugins.indexOf(target);
  if (position >= 0) return plugins.toSpliced(position, 1, ...replacements);
  return plugins.flatMap((plugin) => {
    if (!plugin.members?.includes(target)) return [plugin];
    const token = plugin.token as Token<readonly unknown[]>;
    const fitting = replacements.filter((other) => other.token === token && other.members === undefined);
    const members = splice(plugin.members, target, fitting) as Plugin<readonly unknown[]>[];
    return [...replacements.filter((other) => !fitting.includes(other)), group(token, plugin, members)];
  });
}
