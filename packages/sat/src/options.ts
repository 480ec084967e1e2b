import { type Option, option } from "@polysat/core";

/** The options of the plugin `cdcl`, by their names in `CdclSettings`. A share of 0 turns a technique off. */
export const cdclOptions = {
  initialPhase: option("sat.initial-phase", { default: false, meaning: "the value first tried for a variable" }),
  firstModeConflicts: option("sat.first-mode-conflicts", {
    default: 1000,
    min: 1,
    meaning: "conflicts of the first, focused, mode; later modes get growing multiples of its work",
  }),
  stableShare: option("sat.stable-share", {
    default: 1,
    min: 0.001,
    fractional: true,
    meaning: "the work of stable mode, as a multiple of that of focused mode",
  }),
  targetPhases: option("sat.target-phases", {
    default: true,
    meaning: "whether stable mode steers towards the longest trail without a conflict",
  }),
  adapt: option("sat.adapt", {
    default: true,
    meaning: "whether other options are shifted for a formula that looks random",
  }),
  activityDecay: option("sat.activity-decay", {
    default: 0.95,
    min: 0.01,
    max: 1,
    meaning: "the factor by which activities fade with each conflict in stable mode",
  }),
  restartMargin: option("sat.restart-margin", {
    default: 1.1,
    min: 1,
    meaning: "focused mode restarts when recent glue exceeds the long-run average by this factor",
  }),
  focusedRestartInterval: option("sat.focused-restart-interval", {
    default: 4,
    min: 1,
    meaning: "the fewest conflicts between restarts in focused mode",
  }),
  stableRestartInterval: option("sat.stable-restart-interval", {
    default: 1024,
    min: 1,
    meaning: "the unit, in conflicts, of the Luby sequence of restarts in stable mode",
  }),
  reuseTrail: option("sat.reuse-trail", {
    default: true,
    meaning: "whether a restart keeps the decisions that would be made again",
  }),
  longestJump: option("sat.longest-jump", {
    default: 100,
    min: 1,
    meaning: "a backjump over more levels than this leaves only the last one, since deciding them all again costs more",
  }),
  levelsPerConflict: option("sat.levels-per-conflict", {
    default: 50,
    min: 1,
    meaning: "a restart in focused mode waits for one conflict for every so many decisions that it would undo",
  }),
  rephaseInterval: option("sat.rephase-interval", {
    default: 1000,
    min: 1,
    meaning: "conflicts before phases are first reset; the interval grows arithmetically",
  }),
  reduceInterval: option("sat.reduce-interval", {
    default: 500,
    min: 1,
    meaning: "conflicts before learned clauses are first thinned out; the interval grows as a square root",
  }),
  reduceFraction: option("sat.reduce-fraction", {
    default: 0.75,
    min: 0.01,
    max: 1,
    meaning: "the share of the candidates that a reduction forgets",
  }),
  reduceBySize: option("sat.reduce-by-size", {
    default: false,
    meaning: "whether a reduction forgets the longest clauses, used or not, rather than unused ones of high glue",
  }),
  coreGlue: option("sat.core-glue", { default: 2, meaning: "learned clauses of at most this glue are kept for good" }),
  tierGlue: option("sat.tier-glue", {
    default: 6,
    meaning: "learned clauses of at most this glue survive one reduction unused",
  }),
  inprocessing: option("sat.inprocessing", {
    default: true,
    meaning: "whether the formula is simplified during the search at all",
  }),
  inprocessingInterval: option("sat.inprocessing-interval", {
    default: 1_000_000,
    min: 1,
    meaning:
      "work of search, in ticks of 3 units, before the first round of inprocessing; the interval grows arithmetically",
  }),
  inprocessingConflicts: option("sat.inprocessing-conflicts", {
    default: 400,
    min: 1,
    meaning: "the fewest conflicts between rounds of inprocessing",
  }),
  substitutionEffort: option("sat.substitution-effort", {
    default: 0.05,
    meaning: "the work, as a share of the search, for equivalent-literal substitution",
  }),
  probingEffort: option("sat.probing-effort", {
    default: 0.02,
    meaning: "the work, as a share of the search, for failed-literal probing",
  }),
  vivificationEffort: option("sat.vivification-effort", {
    default: 0.15,
    meaning: "the work, as a share of the search, for vivification",
  }),
  subsumptionEffort: option("sat.subsumption-effort", {
    default: 0.05,
    meaning: "the work, as a share of the search, for subsumption and self-subsuming resolution",
  }),
  eliminationEffort: option("sat.elimination-effort", {
    default: 0.4,
    meaning: "the work, as a share of the search, for bounded variable elimination",
  }),
  eliminationGrowth: option("sat.elimination-growth", {
    default: 8,
    meaning: "the most clauses that eliminating a variable may add, once the cheaper variables are gone",
  }),
  sweepEffort: option("sat.sweep-effort", {
    default: 0.05,
    meaning: "the work, as a share of the search, for removing satisfied clauses and false literals",
  }),
  walkEffort: option("sat.walk-effort", {
    default: 0.04,
    meaning: "the work, as a share of the search, for the local search that suggests phases",
  }),
};

/** The settings of a `CdclSolver` that is given none. The options `sat.*` say what each means. */
export const defaultCdclOptions = Object.fromEntries(
  Object.entries(cdclOptions).map(([key, definition]) => [key, definition.default]),
) as { [Key in keyof typeof cdclOptions]: (typeof cdclOptions)[Key]["default"] };

/** The settings of a `CdclSolver`. */
export type CdclOptions = Readonly<typeof defaultCdclOptions>;

/** The defaults with some changed. Throws a `RangeError` that names an unknown option or a value out of range. */
export function optionsWith(changes: Partial<CdclOptions>): CdclOptions {
  const options: Record<string, number | boolean> = { ...defaultCdclOptions };
  for (const name of Object.keys(changes) as (keyof CdclOptions)[]) {
    if (!Object.hasOwn(options, name)) throw new RangeError(`the SAT solver has no option "${name}"`);
    const value = changes[name];
    if (value === undefined) continue;
    // Code may pass any positive number, such as `Infinity` for an interval that never ends.
    const { min = 0, max = Number.POSITIVE_INFINITY }: Option = cdclOptions[name];
    const inRange = typeof value !== "number" || ((min === 0 ? value >= 0 : value > 0) && value <= max);
    if (typeof value !== typeof options[name] || !inRange) throw new RangeError(`option "${name}" cannot be ${value}`);
    options[name] = value;
  }
  return options as CdclOptions;
}
