import {
  Configuration,
  CoreSolver,
  cdclEngine,
  EGraphPluginToken,
  EGraphToken,
  EngineToken,
  type Operator,
  type Plugin,
  SatBackendToken,
  TheoryToken,
  VocabularyToken,
} from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import type { SortOf } from "../api/sorts.js";
import { requireKind, type SamplingOptions } from "./fault.js";
import type { Language } from "./random-problems.js";
import { checkSessions } from "./sessions.js";

/** What the random problems of a check are made of. There are 200 of them by default. */
export interface LanguageOptions extends SamplingOptions {
  /** The sorts of the terms, such as `sorts.bitVec(2)` or `{ family }`. Small ones are judged completely. */
  readonly sorts: readonly SortOf[];
  /** The operators to apply. Default: all of the vocabularies among the plugins. Equality is always used. */
  readonly operators?: readonly Operator[];
  /** Of a larger or infinite sort, only the first so many values are tried. Default 8. */
  readonly values?: number;
}

/** Options of `checkTheory`. */
export interface TheoryCheckOptions extends LanguageOptions {
  /** Whether the theory must decide every problem. Default true; otherwise it may give up. */
  readonly complete?: boolean;
}

/** The plugins, with an engine, a SAT backend and an e-graph where they bring none. */
function completed(plugins: readonly Plugin[]): Configuration {
  const lacks = (token: Plugin["token"]): boolean => !plugins.some((plugin) => plugin.token === token);
  const [engine = "test"] = plugins.flatMap(({ engines = [] }) => engines);
  return new Configuration(plugins).add(
    lacks(EngineToken) ? [cdclEngine(engine)] : [],
    lacks(SatBackendToken) ? [cdclBackend] : [],
    lacks(EGraphToken) ? [congruenceClosure] : [],
  );
}

function languageOf(configuration: Configuration, options: LanguageOptions, mixed: boolean): Language {
  const { sorts, values = 8 } = options ?? {};
  if (!(sorts?.length > 0)) throw new TypeError("the option `sorts` must list at least one sort");
  if (!(Number.isInteger(values) && values > 0))
    throw new RangeError(`\`values\` must be a positive integer, not ${values}`);
  const solver = new CoreSolver(configuration);
  solver.prepare();
  const operators = options.operators ?? solver.vocabularies.slice(1).flatMap((vocabulary) => vocabulary.operators);
  return { sorts, operators, values: BigInt(values), mixed };
}

/**
 * Checks a theory on random incremental sessions that mix its operators with uninterpreted functions. Each model is
 * evaluated, each `unsat`, lemma, conflict and reason is judged by enumeration, and the contracts are enforced. `plugins`
 * are the theory, its vocabulary and whatever else it needs. Throws a `PluginFault` with a shrunk SMT-LIB script.
 */
export function checkTheory(plugins: readonly (Plugin | readonly Plugin[])[], options: TheoryCheckOptions): void {
  const configuration = completed([plugins].flat(2));
  const names = configuration.plugins.filter(({ token }) => token === TheoryToken).map(({ name }) => `"${name}"`);
  if (names.length === 0) throw new TypeError("none of the plugins is a theory");
  const language = languageOf(configuration, options, true);
  const title = `the theory ${names.join(" with ")}`;
  checkSessions({ title, configuration, language, complete: options.complete ?? true }, options);
}

/**
 * Checks an e-graph plugin with no theory beside it, so that the e-graph gets every term. Each equality that it states is
 * judged by enumeration, its premises and reasons must hold when it is stated, and backtracking must restore its
 * `snapshot`. Throws a `PluginFault` with a shrunk SMT-LIB script, or if the plugin never states an equality.
 */
export function checkEGraphPlugin(
  plugin: Plugin,
  options: LanguageOptions & { readonly operators: readonly Operator[] },
): void {
  requireKind(plugin, EGraphPluginToken);
  const { operators } = options ?? {};
  if (!Array.isArray(operators)) throw new TypeError("the option `operators` must list the operators to apply");
  const vocabulary = { token: VocabularyToken, name: "test vocabulary", create: () => ({ sorts: [], operators }) };
  const configuration = completed([plugin, vocabulary]);
  const language = languageOf(configuration, options, false);
  const title = `the e-graph plugin "${plugin.name}"`;
  checkSessions({ title, configuration, language, complete: false, witness: plugin.name }, options);
}
