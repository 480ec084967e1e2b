import { statSync } from "node:fs";
import nodeModule from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Configuration, Token } from "@polysat/core";
import { type PresetName, preset } from "../presets.js";
import { describeError, errorCode, UsageError } from "./failure.js";

/** The command line of some copy of the library. */
export interface Cli {
  runCli(args: readonly string[]): Promise<void>;
  ownsConfiguration(path: string, presetName?: PresetName): Promise<boolean>;
}

/** A preset, or a module as for `--config`. */
export interface ConfigurationSource {
  readonly preset?: PresetName;
  readonly config?: string;
}

const COPIES = ["polysat/cli", "@polysat/frontends/cli"];

/** A resolve hook that lends this installation's packages to a module that has none of its own. */
const LENDING_HOOK = `
let own;
export const initialize = (url) => { own = url; };
export async function resolve(specifier, context, next) {
  if (!/^(polysat(\\/|$)|@polysat\\/)/.test(specifier)) return next(specifier, context);
  const mirrored = specifier.replace(/^@polysat\\/frontends|^@polysat/, "polysat");
  const inFrontends = mirrored.replace("polysat", "@polysat/frontends");
  const lend = (name) => () => next(name, { ...context, parentURL: own });
  return next(specifier, context).catch(lend(specifier)).catch(lend(mirrored)).catch(lend(inFrontends));
}`;

function isConfiguration(value: unknown): value is Configuration {
  return Array.isArray((value as Configuration | undefined)?.plugins);
}

/** Why a module did not load. Node's own message about TypeScript names neither the cause nor a cure. */
function describeLoadError(error: unknown): string {
  const cause = describeError(error);
  if (errorCode(error) !== "ERR_UNKNOWN_FILE_EXTENSION" || !/"\.[cm]?tsx?"/.test(cause)) return cause;
  return (
    `Node ${process.version} does not load TypeScript. Use Node 22.18 or later, or compile the file to JavaScript, ` +
    'or install tsx and set NODE_OPTIONS="--import tsx"'
  );
}

async function evaluate(path: string, presetName: PresetName | undefined): Promise<Configuration> {
  let exported: unknown;
  let value: unknown;
  try {
    statSync(path);
    exported = (await import(pathToFileURL(path).href)).default;
    value = typeof exported === "function" ? await exported(preset(presetName)) : exported;
  } catch (error) {
    throw new UsageError(`cannot load the configuration ${path}: ${describeLoadError(error)}`);
  }
  if (!isConfiguration(value)) {
    throw new UsageError(`the default export of ${path} must be a configuration, or a function that returns one`);
  }
  if (presetName !== undefined && value === exported) {
    throw new UsageError(`--preset has no effect, because ${path} exports a whole configuration and not a function`);
  }
  return value;
}

/** Undefined if another copy of the library made any part of it, since operators and tokens go by identity. */
export async function loadOwnConfiguration(path: string, presetName?: PresetName): Promise<Configuration | undefined> {
  const configuration = await evaluate(path, presetName);
  // What is not a plugin at all is left for the solver to report.
  const isOwn = configuration.plugins.every((plugin) => plugin?.token === undefined || plugin.token instanceof Token);
  return configuration instanceof Configuration && isOwn ? configuration : undefined;
}

/** The configuration that a module exports, or that the function it exports makes of a preset. */
export async function loadConfiguration(path: string, presetName?: PresetName): Promise<Configuration> {
  const configuration = await loadOwnConfiguration(path, presetName);
  if (configuration !== undefined) return configuration;
  throw new UsageError(
    `${path} mixes copies of PolySAT. If it and its plugins import both "polysat" and "@polysat/...", or the ` +
      "packages without @polysat/frontends, make them one copy with: npm install polysat@npm:@polysat/frontends. " +
      "Otherwise keep one of the versions that this lists: npm ls polysat @polysat/core",
  );
}

function copiesNear(path: string): string[] {
  const { resolve: locate } = nodeModule.createRequire(resolve(path));
  return COPIES.flatMap((specifier) => {
    try {
      return [locate(specifier)];
    } catch {
      return [];
    }
  });
}

/** The copy of the library that the configuration was made with, unless it is this one. That copy must do the run. */
export async function otherOwner({
  config: path = "",
  preset: presetName,
}: ConfigurationSource): Promise<Cli | undefined> {
  const copies = copiesNear(path);
  if (copies.length === 0) {
    nodeModule.register?.(`data:text/javascript,${encodeURIComponent(LENDING_HOOK)}`, { data: import.meta.url });
  }
  if ((await loadOwnConfiguration(path, presetName)) !== undefined) return undefined;
  for (const copy of copies) {
    const cli: Cli = await import(pathToFileURL(copy).href);
    if (await cli.ownsConfiguration(path, presetName)) return cli;
  }
  return undefined;
}
