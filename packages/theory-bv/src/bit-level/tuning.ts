/** When the engine abstracts, refines and sweeps. Costs are in full adders. No setting changes an answer. */
export interface Tuning {
  /** A circuit that costs at most this much is built at once. */
  readonly eagerCost: number;
  /** So is one that costs at most this many adders of its operands' width. */
  readonly eagerRows: number;
  /** In a graph past this many gates, wide comparisons are postponed. */
  readonly eagerGates: number;
  /** The least width of a postponed comparison. */
  readonly postponedWidth: number;
  /** Once this share of the postponed comparisons has been needed, all are built. */
  readonly comparisonShare: number;
  /** The most models that lemmas about one operation may refute. */
  readonly lemmaRounds: number;
  /** What the lemmas of one round cost, in adders of the operands' width. They stop at the cost of the circuit. */
  readonly rowsPerLemmaRound: number;
  /** What an operation's first partial circuit may cost. */
  readonly firstAllowance: number;
  /** The factor from one allowance to the next. It must exceed 1, so that the whole circuit fits in the end. */
  readonly allowanceGrowth: number;
  /** The work of sweeping, as a share of that of the search. */
  readonly sweepShare: number;
  /** Sweeping and enumeration wait for this much work, so that they seldom disturb the search. */
  readonly sideWorkInterval: number;
  /** All inputs are tried once that costs at most this many times the work of the search so far. */
  readonly enumerationRatio: number;
}

export const defaultTuning: Tuning = {
  eagerCost: 300,
  eagerRows: 2,
  eagerGates: 20_000,
  postponedWidth: 64,
  comparisonShare: 0.35,
  lemmaRounds: 12,
  rowsPerLemmaRound: 3,
  firstAllowance: 1200,
  allowanceGrowth: 1.6,
  sweepShare: 0.1,
  sideWorkInterval: 1_000_000,
  enumerationRatio: 4,
};
