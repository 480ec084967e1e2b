import type { Configuration, OptionValue } from "@polysat/core";

/** Changes to a configuration that are plain data, so that they can come from flags and pass between threads. */
export interface Changes {
  /** The names of plugins to remove. */
  readonly without?: readonly string[];
  /** New values of options, by name. */
  readonly set?: Readonly<Record<string, OptionValue>>;
}

/** Plugins go first, so that an option which only they would read is refused. */
export function withChanges(configuration: Configuration, { without, set }: Changes): Configuration {
  const rest = without === undefined ? configuration : configuration.remove(...without);
  return set === undefined ? rest : rest.set(set);
}
