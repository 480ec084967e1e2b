// A configuration may hold plugins that cannot take part, as it does after `remove("integer")`, so that is no error. But
// where it looks like a slip, the user is told.
import {
  type Configuration,
  ConfigurationError,
  type CoreSolver,
  EngineToken,
  nearestName,
  type Plugin,
  type Token,
} from "@polysat/core";
import { preset } from "../presets.js";

function engineNames(plugins: readonly Plugin[]): string[] {
  return plugins.filter(({ token }) => token === EngineToken).map(({ name }) => name);
}

/** What is wrong with a plugin's list of engines. It may name a built-in engine that the configuration lacks. */
function slipInEngines(plugin: Plugin, present: readonly string[], builtIn: readonly string[]): string | undefined {
  const { name, token, engines } = plugin;
  if (engines === undefined || token === EngineToken) return undefined;
  if (token.scope === "solver") return `"${name}" serves the whole solver, so its list of engines has no effect`;
  if (engines.length === 0) return `"${name}" is never used, because its list of engines is empty`;
  const listed = [engines].flat();
  const takesPart = listed.some((engine) => present.includes(engine));
  for (const engine of listed) {
    if (present.includes(engine) || builtIn.includes(engine)) continue;
    const meant = nearestName(String(engine), [...present, ...builtIn]);
    if (takesPart && meant === undefined) continue;
    const hint = meant === undefined ? `the engines are ${present.join(", ")}` : `did you mean "${meant}"?`;
    return `"${name}" is limited to the engine "${engine}", which does not exist; ${hint}`;
  }
  return undefined;
}

/** Throws if the token is the twin of a built-in one, as when a second version of a theory's package is installed. */
function explainUnread({ name, token }: Plugin, builtIn: ReadonlySet<Token<unknown>>): string {
  const reason = `"${name}" is never used, because no part of the solver asks for its token "${token.name}"`;
  if (![...builtIn].some((other) => other.name === token.name)) return reason;
  throw new ConfigurationError(
    `${reason}: it is not the solver's token of that name. Import the token rather than make it anew, and keep one ` +
      "version of each package that this lists: npm ls --all | grep polysat",
  );
}

/** Makes a solver, and gives `warn` a message about each plugin that seems to be idle by mistake. */
export function createWithWarnings(
  configuration: Configuration,
  createSolver: (configuration: Configuration) => CoreSolver,
  warn: (message: string) => void,
): CoreSolver {
  const standard = preset().plugins;
  const builtInTokens = new Set(standard.map(({ token }) => token));
  const { plugins, settings } = configuration;
  // What is not a plugin at all is left for the solver to report.
  const unusual = plugins.filter((one) => one?.token && !builtInTokens.has(one.token) && !settings.has(one.name));
  const unread = new Set(unusual.map(({ token }) => token));
  const watched = configuration.customize((container) => {
    for (const token of unread) container.beforeResolution(token.key, () => unread.delete(token));
  });
  const solver = createSolver(unread.size === 0 ? configuration : watched);
  // Only making the engines shows which tokens they ask for.
  if (unread.size > 0) solver.prepare();

  const [present, builtInEngines] = [plugins, standard].map(engineNames);
  for (const plugin of plugins) {
    const isIdle = unread.has(plugin.token) && present.some((engine) => plugin.engines?.includes(engine) ?? true);
    const message = isIdle ? explainUnread(plugin, builtInTokens) : slipInEngines(plugin, present, builtInEngines);
    if (message !== undefined) warn(`polysat: warning: the plugin ${message}`);
  }
  return solver;
}
