import type { Auditor } from "../interfaces/auditor.js";
import type { EGraph, EGraphPlugin } from "../interfaces/egraph.js";
import type { Admission, Engine, Schedule } from "../interfaces/engine.js";
import type { PreprocessPass, Rewrite } from "../interfaces/preprocess.js";
import type { SatBackend } from "../interfaces/sat-backend.js";
import type { Theory, TheoryContext } from "../interfaces/theory.js";
import type { Rewriter } from "../rewriting/rewriter.js";
import type { Budget } from "../runtime/budget.js";
import type { Events } from "../runtime/events.js";
import type { Random } from "../runtime/random.js";
import type { Statistics } from "../runtime/statistics.js";
import type { Trail } from "../runtime/trail.js";
import type { TermTable } from "../terms/term-table.js";
import type { Vocabulary } from "../terms/vocabulary.js";
import type { Options, OptionValue } from "./option.js";
import { Token } from "./plugin.js";

/** What a solver lends to all its plugins. */
export interface Services {
  readonly terms: TermTable;
  readonly rewriter: Rewriter;
  readonly budget: Budget;
  readonly statistics: Statistics;
  readonly events: Events;
  readonly random: Random;
  readonly options: Options;
  /** The seed of `random`. 0 is the default. */
  readonly seed: number;
  /** Whether engines check the contracts of their plugins. */
  readonly checkContracts: boolean;
  /** Present while the solver is audited. */
  readonly auditor?: Auditor;
  /** A new instance of a configured engine, for an engine that works through another. Undefined if there is none. */
  createEngine(name: string): Engine | undefined;
  /** A new instance of an engine's SAT backend, for side problems. */
  createSatBackend(engine: string): SatBackend;
}

/** The solver's services. Always present. */
export const ServicesToken = new Token<Services>("services", { scope: "solver" });
/** The value of the option that the plugin is named after. `Configuration.set` makes these. */
export const SettingToken = new Token<OptionValue>("setting", { scope: "solver", many: true });
/** Sorts and operators that SMT-LIB input may use. */
export const VocabularyToken = new Token<Vocabulary>("vocabulary", { scope: "solver", many: true });
/** Groups of rewrites. Earlier ones are tried first. */
export const RewritesToken = new Token<readonly Rewrite[]>("rewrites", { scope: "solver", many: true });
/** Preprocessing passes. */
export const PreprocessPassToken = new Token<PreprocessPass>("preprocessing pass", { scope: "solver", many: true });
/** The schedule. Without one, the engines take equal, growing turns. */
export const ScheduleToken = new Token<Schedule>("schedule", { scope: "solver" });
/** Bounds on the search for queries that are too large. */
export const AdmissionToken = new Token<Admission>("admission", { scope: "solver", many: true });

/** Engines. The plugin's name is the name of the engine. */
export const EngineToken = new Token<Engine>("engine", { many: true });
/** An engine's SAT solver. */
export const SatBackendToken = new Token<SatBackend>("SAT backend");
/** An engine's e-graph. */
export const EGraphToken = new Token<EGraph>("e-graph");
/** The plugins of an engine's e-graph. */
export const EGraphPluginToken = new Token<EGraphPlugin>("e-graph plugin", { many: true });
/** An engine's theories. */
export const TheoryToken = new Token<Theory>("theory", { many: true });
/** An engine's undo log. Always present. */
export const TrailToken = new Token<Trail>("trail");
/** How theories act on their engine. Always present. */
export const TheoryContextToken = new Token<TheoryContext>("theory context");
