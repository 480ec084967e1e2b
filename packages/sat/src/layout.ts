// How clauses, watches, antecedents and variables are packed into integers. This file imports nothing, which lets
// bundlers inline its constants; that is worth a tenth of the speed of propagation.

/** Words of a clause before its first literal: the size, and the flags. */
export const HEADER = 2;

/** Clause flag: it may be forgotten. */
export const REDUNDANT = 1;
/** Clause flag: the next collection removes it. */
export const GARBAGE = 2;
/** Clause flag: vivification has tried it. */
export const VIVIFIED = 4;
/** Clause flag: subsumption has tried it. */
export const SUBSUMPTION_TRIED = 8;
export const LIVES_SHIFT = 4;
export const LIVES_MASK = 3;
export const GLUE_SHIFT = 6;
export const GLUE_MASK = 255;
/** The flags from this bit on hold where the last search for a watch ended, counted from the third literal. */
export const CURSOR_SHIFT = 14;
/** Keeps a cursor within its bits. */
export const CURSOR_MASK = 0x1ffff;
/** The flags without the cursor. */
export const FLAGS_MASK = 0x3fff;

/** Words that describe a literal's list of watches: where it starts, ends, and must end at the latest. */
export const LIST = 3;
/** In a watch, in place of a clause reference: the clause is binary, and the blocker is its other literal. */
export const BINARY = -1;
/** Likewise, for a redundant clause. */
export const REDUNDANT_BINARY = -2;

/** Antecedent: the literal is a decision, an assumption or a unit. */
export const DECIDED = -1;
/** Antecedent: the propagator implied the literal, and has not been asked why. */
export const LAZY = -2;
/** In place of a conflict's antecedent: there is none. */
export const NO_CONFLICT = -1;

/** Variable flag: the propagator hears of its assignments. */
export const OBSERVED = 1;
/** Variable flag: it is in use outside, and must not be eliminated. */
export const FROZEN = 2;
/** Variable flag: it occurs in no attached clause, and is never assigned. */
export const ELIMINATED = 4;
/** Variable flag: elimination has failed on it, and its clauses have not changed since. */
export const ELIMINATION_TRIED = 8;
