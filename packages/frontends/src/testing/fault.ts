import { ConfigurationError, InternalError, LimitReached, type Plugin } from "@polysat/core";

/** What the checks of the kit throw. The message names the plugin, states the fault, and shows the counterexample. */
export class PluginFault extends Error {
  override readonly name = "PluginFault";

  /** The checks make these. */
  constructor(
    message: string,
    /** The smallest failing case that was found, as text. It is empty if the fault is that nothing could be checked. */
    readonly counterexample = "",
  ) {
    super(counterexample === "" ? message : `${message}\n${counterexample.trimEnd().replace(/^/gm, "  ")}`);
  }
}

/** Options of every check that draws random cases. */
export interface SamplingOptions {
  /** Equal seeds give equal cases. Default 0. */
  readonly seed?: number;
  /** The number of random cases. */
  readonly runs?: number;
}

/** The fault that a probe reports or throws, if any. */
export function faultOf(probe: () => string | undefined): string | undefined {
  try {
    return probe();
  } catch (error) {
    if (error instanceof InternalError || error instanceof ConfigurationError) return error.message;
    if (error instanceof LimitReached) return "it did not finish within the work limit";
    // A crash is hard to find without its place.
    const place = /^ +(at .*)$/m.exec((error as Error | undefined)?.stack ?? "")?.[1];
    return `it threw ${String(error)}${place === undefined ? "" : `, ${place}`}`;
  }
}

/** Throws a `TypeError` unless the plugin is of the kind that a check is for. */
export function requireKind(plugin: Plugin, token: Plugin["token"]): void {
  if (plugin?.token === token) return;
  const actual = plugin?.token === undefined ? "no plugin" : `of the kind "${plugin.token.name}"`;
  throw new TypeError(`a plugin of the kind "${token.name}" is expected, but the argument is ${actual}`);
}
