/** The one table of options. Efforts are fractions of the work spent on search. */
export const defaultCdclOptions = {
  /** The value first tried for a variable. */
  initialPhase: false,
  /** Conflicts of the first, focused, mode. Later modes get growing multiples of its work. */
  firstModeConflicts: 1000,
  /** The work of stable mode, as a multiple of that of focused mode. */
  stableShare: 1,
  /** Whether stable mode steers towards the longest trail without a conflict. */
  targetPhases: true,
  /** Whether other options are shifted for a formula that looks random. */
  adapt: true,
  /** The factor by which activities fade with each conflict in stable mode. */
  activityDecay: 0.95,
  /** Focused mode restarts when recent glue exceeds the long-run average by this factor. */
  restartMargin: 1.1,
  /** The fewest conflicts between restarts in focused mode. */
  focusedRestartInterval: 4,
  /** The unit, in conflicts, of the Luby sequence of restarts in stable mode. */
  stableRestartInterval: 1024,
  /** Whether a restart keeps the decisions that would be made again. */
  reuseTrail: true,
  /** A backjump over more levels than this leaves only the last one, since deciding them all again costs more. */
  longestJump: 100,
  /** A restart in focused mode waits for one conflict for every so many decisions that it would undo. */
  levelsPerConflict: 50,
  /** Conflicts before phases are first reset. The interval grows arithmetically. */
  rephaseInterval: 1000,
  /** Conflicts before learned clauses are first thinned out. The interval grows as a square root. */
  reduceInterval: 500,
  /** The share of the candidates that a reduction forgets. */
  reduceFraction: 0.75,
  /** Whether a reduction forgets the longest clauses, used or not, rather than unused ones of high glue. */
  reduceBySize: false,
  /** Learned clauses of at most this glue are kept for good. */
  coreGlue: 2,
  /** Learned clauses of at most this glue survive one reduction unused. */
  tierGlue: 6,
  /** Whether anything below runs at all. */
  inprocessing: true,
  /** Work of search, in ticks of about 30 ns, before the first round of inprocessing. The interval grows arithmetically. */
  inprocessingInterval: 1_000_000,
  /** The fewest conflicts between rounds of inprocessing. */
  inprocessingConflicts: 400,
  /** The effort for equivalent-literal substitution. An effort of 0 turns a technique off. */
  substitutionEffort: 0.05,
  /** The effort for failed-literal probing. */
  probingEffort: 0.02,
  /** The effort for vivification. */
  vivificationEffort: 0.15,
  /** The effort for subsumption and self-subsuming resolution. */
  subsumptionEffort: 0.05,
  /** The effort for bounded variable elimination. */
  eliminationEffort: 0.4,
  /** The most clauses that eliminating a variable may add, once the cheaper variables are gone. */
  eliminationGrowth: 8,
  /** The effort for removing satisfied clauses and false literals. */
  sweepEffort: 0.05,
  /** The effort for the local search that suggests phases. */
  walkEffort: 0.04,
};

/** The settings of a `CdclSolver`. `defaultCdclOptions` describes each. */
export type CdclOptions = Readonly<typeof defaultCdclOptions>;

/** The defaults with some changed. Throws a `RangeError` that names an unknown option or a value out of range. */
export function optionsWith(changes: Partial<CdclOptions>): CdclOptions {
  const options: Record<string, number | boolean> = { ...defaultCdclOptions };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(options, name)) throw new RangeError(`the SAT solver has no option "${name}"`);
    if (value === undefined) continue;
    const isFraction = /(Decay|Fraction)$/.test(name);
    const mayBeZero = /(Effort|Glue|Growth)$/.test(name);
    const inRange = typeof value !== "number" || ((mayBeZero ? value >= 0 : value > 0) && (!isFraction || value <= 1));
    if (typeof value !== typeof options[name] || !inRange) throw new RangeError(`option "${name}" cannot be ${value}`);
    options[name] = value;
  }
  return options as CdclOptions;
}
