import type { Option } from "./option.js";

/** A place where plugins of one kind fit. */
export class Token<T> {
  /** The key in the tsyringe container. */
  readonly key: symbol;
  /** `solver`: one instance serves the whole solver. `engine`: each engine gets its own. */
  readonly scope: "solver" | "engine";
  /** Whether any number of plugins fit, in order, rather than one. */
  readonly many: boolean;
  /** Carries the type only. */
  declare readonly provides?: T;

  constructor(
    /** The kind in words, such as "lemma rule", for messages and listings. */
    readonly name: string,
    { scope = "engine", many = false }: { readonly scope?: "solver" | "engine"; readonly many?: boolean } = {},
  ) {
    this.key = Symbol(name);
    this.scope = scope;
    this.many = many;
  }
}

/** A part with the name of the plugin that made it. */
export interface Named<T> {
  readonly name: string;
  readonly part: T;
}

/** Hands a plugin its collaborators while it is being made. */
export interface Injector {
  /** The one part for the token. Throws a `ConfigurationError` if there is none. */
  get<T>(token: Token<T>): T;
  /** All parts for the token, in the order of the configuration. There may be none. */
  all<T>(token: Token<T>): readonly Named<T>[];
}

/** A named recipe for one part of a solver. It holds no state, so any number of solvers can use it. */
export interface Plugin<T = unknown> {
  readonly token: Token<T>;
  /** Unique within a configuration. */
  readonly name: string;
  /** One line for listings. */
  readonly summary?: string;
  /** The engines it takes part in. Default: all. Where one part fits, it overrides a plugin that is for all. */
  readonly engines?: readonly string[];
  /** Tokens that other plugins must provide. They are checked when a solver is constructed. */
  readonly needs?: readonly Token<unknown>[];
  /** The options that it reads. Several plugins may list the same one. */
  readonly options?: readonly Option[];
  /** It takes part only while this option is true. It lists the option in `options` too. */
  readonly enabledBy?: Option<boolean>;
  /** Further names by which a configuration finds it, such as those of plugins that it has replaced. */
  readonly aliases?: readonly string[];
  /** The plugins inside a `group`. */
  readonly members?: readonly Plugin[];
  /** Makes the part. */
  create(injector: Injector): T;
}

/** A plugin, with the type of `create` checked against the token. */
export function plugin<T>(token: Token<T>, recipe: Omit<Plugin<NoInfer<T>>, "token">): Plugin<T> {
  return { token, ...recipe };
}

/**
 * One plugin made of several whose parts are lists, such as rewrites. A configuration finds the whole by its name, and each
 * member by its own, while a solver wires only the whole.
 */
export function group<T>(
  token: Token<readonly T[]>,
  recipe: Pick<Plugin, "name" | "summary" | "engines" | "options" | "enabledBy">,
  members: readonly Plugin<readonly NoInfer<T>[]>[],
): Plugin<readonly T[]> {
  return { ...recipe, token, members, create: (injector) => members.flatMap((member) => member.create(injector)) };
}
