export { Configuration, ConfigurationError, InternalError, SortError } from "@polysat/core";
export { ArrayExpr, BitVec, Bool, Expr, type Operand, type Signedness } from "./api/expressions.js";
export type { Answer, Optimum, Proof, QueryOptions, Unknown } from "./api/results.js";
export type { Solution } from "./api/solution.js";
export { Solver, type SolverOptions } from "./api/solver.js";
export { type SortOf, sorts } from "./api/sorts.js";
export type { Span, Sum } from "./api/widths.js";
export { checkLemmas } from "./checking/lemma-checker.js";
export { type PresetName, preset, presetNames } from "./presets.js";
