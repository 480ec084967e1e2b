import "reflect-metadata/lite";
import { type DependencyContainer, instanceCachingFactory, container as rootContainer } from "tsyringe";
import { ConfigurationError } from "../errors.js";
import type { Configuration } from "./configuration.js";
import { fromAnotherCopy } from "./copies.js";
import { type Injector, type Named, type Plugin, Token } from "./plugin.js";
import { EngineToken } from "./tokens.js";

class ContainerInjector implements Injector {
  constructor(
    readonly container: DependencyContainer,
    private readonly names: Map<unknown, string>,
    private readonly place: string,
  ) {}

  has(token: Token<unknown>): boolean {
    if (!(token instanceof Token)) throw foreignToken("a request to the injector", token);
    return this.container.isRegistered(token.key, true);
  }

  get<T>(token: Token<T>): T {
    if (!this.has(token)) throw new ConfigurationError(`${this.place} has no ${token.name}`);
    return this.container.resolve<T>(token.key);
  }

  all<T>(token: Token<T>): readonly Named<T>[] {
    const parts = this.has(token) ? this.container.resolveAll<T>(token.key) : [];
    return parts.map((part) => ({ name: this.names.get(part) ?? `unnamed ${token.name}`, part }));
  }

  register(plugin: Plugin): void {
    const useFactory = instanceCachingFactory(() => {
      const part = plugin.create(this);
      this.names.set(part, plugin.name);
      return part;
    });
    this.container.register(plugin.token.key, { useFactory });
  }
}

function foreignToken(user: string, token: Partial<Token<unknown>> | null): ConfigurationError {
  return typeof token?.key === "symbol" ? fromAnotherCopy(user) : new ConfigurationError(`${user} has no valid token`);
}

function describe(engine: string | undefined): string {
  return engine === undefined ? "the configuration" : `the engine "${engine}"`;
}

// Loops over all plugins run at every start, before V8 has compiled them, and there an index costs far less than an
// iterator or a callback.

/** The plugins of an engine. Where one part fits, a plugin that names the engine overrides one that is for all. */
function select(plugins: readonly Plugin[], engine: string): Plugin[] {
  const own: Plugin[] = [];
  const overridden: Token<unknown>[] = [];
  for (let i = 0; i < plugins.length; i++) {
    const { token, name, engines } = plugins[i];
    if (token === EngineToken ? name !== engine : token.scope !== "engine" || engines?.includes(engine) === false)
      continue;
    own.push(plugins[i]);
    if (!token.many && engines !== undefined) overridden.push(token);
  }
  return own.filter(({ token, engines }) => token.many || engines !== undefined || !overridden.includes(token));
}

/**
 * A configuration wired into tsyringe containers: one for the solver, and a child of it for each instance of an engine.
 * Parts are made on first use. The root container is never touched, so solvers share nothing.
 */
export class Assembly {
  /** Gives the solver-scoped parts. */
  readonly injector: Injector;
  /** The names of the engines, in order. */
  readonly engines: readonly string[];
  /** Gives what the engines that are made from now on get in the place of each plugin. */
  adapt: ((plugin: Plugin) => Plugin) | undefined = undefined;
  private readonly plugins: readonly Plugin[];
  private readonly selections = new Map<string | undefined, readonly Plugin[]>();
  private readonly solver: ContainerInjector;

  /** Throws a `ConfigurationError` that names a missing or conflicting part. The host supplies `builtIns`. */
  constructor(
    private readonly configuration: Configuration,
    builtIns: readonly Plugin[] = [],
  ) {
    this.plugins = [...builtIns, ...configuration.plugins];
    this.checkNames();
    const { settings } = configuration;
    this.plugins = this.plugins.filter(
      ({ enabledBy }) => !enabledBy || (settings.get(enabledBy.name) ?? enabledBy.default),
    );
    this.engines = this.plugins.filter(({ token }) => token === EngineToken).map(({ name }) => name);
    this.solver = this.wire(rootContainer, undefined);
    this.injector = this.solver;
    for (const engine of [undefined, ...this.engines]) this.checkParts(engine);
  }

  /** Gives the parts of a new instance of the engine. */
  forEngine(engine: string): Injector {
    return this.wire(this.solver.container, engine);
  }

  private pluginsOf(engine: string | undefined): readonly Plugin[] {
    let plugins = this.selections.get(engine);
    if (plugins === undefined) {
      plugins =
        engine === undefined
          ? this.plugins.filter(({ token }) => token.scope === "solver")
          : select(this.plugins, engine);
      this.selections.set(engine, plugins);
    }
    return plugins;
  }

  private wire(parent: DependencyContainer, engine: string | undefined): ContainerInjector {
    const names = new Map<unknown, string>();
    const injector = new ContainerInjector(parent.createChildContainer(), names, describe(engine));
    for (const plugin of this.pluginsOf(engine)) injector.register(this.adapt?.(plugin) ?? plugin);
    for (const hook of this.configuration.hooks) hook(injector.container, engine);
    return injector;
  }

  private checkNames(): void {
    const names = new Set<string>();
    for (const plugin of this.plugins) {
      if (typeof plugin?.create !== "function" || plugin.token === undefined) {
        const name = plugin?.name ?? String(plugin);
        throw new ConfigurationError(`"${name}" is not a plugin: make one with plugin(token, { name, create })`);
      }
      if (!(plugin.token instanceof Token)) throw foreignToken(`the plugin "${plugin.name}"`, plugin.token);
      if (names.has(plugin.name)) throw new ConfigurationError(`two plugins are named "${plugin.name}"`);
      names.add(plugin.name);
    }
  }

  private checkParts(engine: string | undefined): void {
    const plugins = this.pluginsOf(engine);
    const providers = new Map<Token<unknown>, Plugin>();
    const dependents: Plugin[] = [];
    for (let i = 0; i < plugins.length; i++) {
      const plugin = plugins[i];
      const rival = providers.get(plugin.token);
      if (rival === undefined) providers.set(plugin.token, plugin);
      else if (!plugin.token.many) {
        const rivals = `"${rival.name}" and "${plugin.name}"`;
        throw new ConfigurationError(`${describe(engine)} takes one ${plugin.token.name}, but has ${rivals}`);
      }
      if (plugin.needs !== undefined) dependents.push(plugin);
    }
    for (const { name, needs = [] } of dependents) {
      for (const token of needs) {
        if (providers.has(token) || this.solver.has(token)) continue;
        // A hook may have registered it.
        if (engine !== undefined && this.wire(this.solver.container, engine).has(token)) continue;
        throw new ConfigurationError(`${describe(engine)} has no ${token.name}, which "${name}" needs`);
      }
    }
  }
}
