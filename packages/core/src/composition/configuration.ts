import type { DependencyContainer } from "tsyringe";
import { ConfigurationError } from "../errors.js";
import type { Plugin } from "./plugin.js";

/** Changes a container after the plugins are registered. `engine` is undefined for the solver's own container. */
export type ContainerHook = (container: DependencyContainer, engine: string | undefined) => void;

/** An ordered list of plugins that describes a solver. It is immutable: each method returns a new one. */
export class Configuration {
  constructor(
    readonly plugins: readonly Plugin[] = [],
    readonly hooks: readonly ContainerHook[] = [],
  ) {}

  /** Whether a plugin has this name. */
  has(name: string): boolean {
    return this.plugins.some((plugin) => plugin.name === name);
  }

  /** Appends plugins. An array counts as its items. */
  add(...plugins: (Plugin | readonly Plugin[])[]): Configuration {
    return this.with(this.plugins.concat(...plugins));
  }

  /** Inserts plugins just before the named one. */
  addBefore(name: string, ...plugins: Plugin[]): Configuration {
    return this.with(this.plugins.toSpliced(this.positionOf(name), 0, ...plugins));
  }

  /** Removes the named plugins. */
  remove(...names: string[]): Configuration {
    const positions = new Set(names.map((name) => this.positionOf(name)));
    return this.with(this.plugins.filter((_, position) => !positions.has(position)));
  }

  /** Puts a plugin in the place of the named one, and in the same engines unless it names its own. */
  replace(name: string, replacement: Plugin): Configuration {
    const position = this.positionOf(name);
    const { engines } = this.plugins[position];
    const inherits = engines !== undefined && replacement.engines === undefined;
    return this.with(this.plugins.with(position, inherits ? { ...replacement, engines } : replacement));
  }

  /** Moves the named plugins, in this order, ahead of all others of their kind. */
  reorder(...names: string[]): Configuration {
    const first = names.map((name) => this.plugins[this.positionOf(name)]);
    return this.with([...first, ...this.remove(...names).plugins]);
  }

  /** Adds a hook that works on the tsyringe containers directly. A token's key there is `token.key`. */
  customize(hook: ContainerHook): Configuration {
    return new Configuration(this.plugins, [...this.hooks, hook]);
  }

  private with(plugins: readonly Plugin[]): Configuration {
    return new Configuration(plugins, this.hooks);
  }

  private positionOf(name: string): number {
    const position = this.plugins.findIndex((plugin) => plugin.name === name);
    if (position < 0) throw new ConfigurationError(`the configuration has no plugin named "${name}"`);
    return position;
  }
}
