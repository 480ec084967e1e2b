// What the checks of rewrites and of passes share: their options, and a solver that only simplifies.
import {
  Configuration,
  CoreSolver,
  EngineToken,
  type Injector,
  type Operator,
  type Plugin,
  PreprocessPassToken,
  plugin,
  resolveSort,
  ScheduleToken,
  type SortPattern,
  type Term,
  type TermTable,
  VocabularyToken,
} from "@polysat/core";
import { anyWord, bitVecFamily } from "@polysat/theory-bv";
import { preset } from "../presets.js";
import { faultOf, PluginFault, type SamplingOptions } from "./fault.js";

/**
 * Options of `checkRewrite` and `checkPass`. `runs` counts the near misses of each example at each width. Default 30.
 */
export interface SimplificationCheckOptions extends SamplingOptions {
  /**
   * Terms that the rewrite changes, or formulas that the pass changes. Default: an identity's left sides, or random
   * ones.
   */
  readonly examples?: (...variables: Term[]) => readonly Term[];
  /**
   * The sorts of the variables of `examples`; the last one serves for all further ones. Default: words of one width.
   */
  readonly sorts?: readonly SortPattern[];
  /** Default: 1 to 4, 8, 33, 64 and 256. */
  readonly widths?: readonly number[];
  /** All values are tried where the variables have at most so many bits together, and else 30 samples. Default 10. */
  readonly exhaustiveBits?: number;
  /** The vocabularies, the other rewrites and the settings come from here. Default: `preset()`. */
  readonly configuration?: Configuration;
}

export const SAMPLES = 30;
/** For one term or goal. They take thousands. */
export const WORK_LIMIT = 5_000_000;

export function withDefaults(options: SimplificationCheckOptions) {
  const { widths = [1, 2, 3, 4, 8, 33, 64, 256], exhaustiveBits = 10, runs = 30, seed = 0, examples } = options;
  const { sorts = [anyWord()], configuration = preset() } = options;
  if (examples !== undefined && !(typeof examples === "function" && examples.length > 0)) {
    throw new TypeError("the option `examples` must be a function of at least one variable");
  }
  if (sorts.length === 0) throw new TypeError("the option `sorts` must list at least one sort");
  return { widths: widths.toSorted((a, b) => a - b), exhaustiveBits, runs, seed, examples, sorts, configuration };
}

/** A solver without passes or a real engine. */
export class Simplifier {
  readonly solver: CoreSolver;
  readonly injector: Injector;
  readonly operators: readonly Operator[];

  /** Throws a `PluginFault` if the configuration is refused. */
  constructor(configuration: Configuration, ...additions: Plugin[]) {
    let solver: CoreSolver | undefined;
    let injector: Injector | undefined;
    const kept = configuration.plugins.filter(
      ({ token }) => token.scope === "solver" && token !== PreprocessPassToken && token !== ScheduleToken,
    );
    const probe = plugin(VocabularyToken, {
      name: "test probe",
      create(own) {
        injector = own;
        return { sorts: [], operators: [] };
      },
    });
    const idle = plugin(EngineToken, {
      name: "test host",
      create: () => ({ solve: () => ({ status: "gave-up", reason: "it only simplifies" }) }),
    });
    const refusal = faultOf(() => {
      solver = new CoreSolver(new Configuration([...kept, ...additions, probe, idle]));
      return undefined;
    });
    if (refusal !== undefined) throw new PluginFault(refusal);
    this.solver = solver as CoreSolver;
    this.injector = injector as Injector;
    this.operators = this.solver.vocabularies.flatMap(({ operators }) => operators);
  }
}

/**
 * New variables. A variable over words, or over all sorts, stands for words of the width; a second one, in odd turns,
 * for wider ones. Any other takes its examples in turn.
 */
export function variablesAt(
  table: TermTable,
  sorts: readonly SortPattern[],
  count: number,
  width: number,
  turn: number,
): Term[] {
  const chosen = new Map<SortPattern, SortPattern>();
  const get = (variable: SortPattern): SortPattern => {
    const { family, examples = [] } = variable;
    const word = { family: bitVecFamily, indices: [width + (turn % 2) * chosen.size] };
    const isWord = family === bitVecFamily || family.uninterpreted;
    if (!chosen.has(variable)) chosen.set(variable, isWord ? word : examples[(turn + chosen.size) % examples.length]);
    return chosen.get(variable) as SortPattern;
  };
  const names = { formulas: [..."pqrs"], others: [..."xyzuvw"] };
  return Array.from({ length: count }, (_, i) => {
    const sort = resolveSort(table, sorts[Math.min(i, sorts.length - 1)], { get });
    return table.variable(names[sort === table.bool ? "formulas" : "others"].shift() ?? `v${i}`, sort);
  });
}
