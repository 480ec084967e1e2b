import type { Model } from "../model/model.js";
import type { Steps } from "../runtime/steps.js";
import type { Term } from "../terms/term.js";

/** The preprocessed formulas of one scope. It keeps its identity from check to check, and only grows. */
export interface Frame {
  readonly formulas: readonly Term[];
}

/** One check, as engines and schedules see it. All turns of a check get the same object. */
export interface Query {
  /** The open scopes, outermost first. The first is never popped. */
  readonly frames: readonly Frame[];
  readonly assumptions: readonly Term[];
  /** Consequences of the first frame that engines have found. It grows between turns, and is safe to ignore. */
  readonly facts: readonly Term[];
}

/** How a turn ended. An engine that gave up gets no further turn in this check. */
export type Outcome =
  | { readonly status: "sat"; readonly model: Model }
  | { readonly status: "unsat"; readonly core: readonly Term[] }
  | { readonly status: "paused" }
  | { readonly status: "gave-up"; readonly reason: string };

/** A way to decide queries. Most are the CDCL(T) loop with a set of plugins; see `cdclEngine`. */
export interface Engine {
  /** Works until it has an answer or `Budget.turnIsOver`. Given the same query again, it resumes. */
  solve(query: Query): Outcome;
  /** Consequences of the first frame found since the last call, over the query's own symbols. */
  takeFacts?(): readonly Term[];
  /** Whether so much of the engine's state serves popped scopes that a new engine would be faster. */
  isStale?(query: Query): boolean;
}

/** An engine as a schedule sees it. The fields change as the check goes on. */
export interface Contender {
  readonly name: string;
  /** The work it has done in this check. A turn can overrun. */
  readonly spent: number;
  /** It gave up, and its turns are skipped. */
  readonly retired: boolean;
}

/** So much work for one engine. */
export interface Turn {
  readonly engine: Contender;
  readonly work: number;
}

/** Divides a check among the engines. */
export interface Schedule {
  /** The turns, read one at a time until an engine answers. If they run out, the answer is `unknown`. */
  turns(query: Query, engines: readonly Contender[]): Iterable<Turn>;
  /** Called before `turns`, for a study of the query that needs breaks. `turns` must also work without it. */
  prepare?(query: Query): Steps;
}

/** All that the engines get for one query. */
export interface Allowance {
  /** For all engines together. */
  readonly work: number;
  /** For each engine, by its own estimate. One that needs more is dropped. */
  readonly bytes: number;
  /** The reason for `unknown`, if the allowance does not suffice. */
  readonly reason: string;
}

/** Keeps the engines from an open-ended search on a query that is too large for it. */
export interface Admission {
  /** The allowance of a query, or undefined for no bound. If several plugins give one, the first counts. */
  admit(query: Query): Steps<Allowance | undefined>;
}

/** All formulas that a model of the query must satisfy. */
export function formulasOf(query: Query): Term[] {
  return query.frames.flatMap((frame) => frame.formulas).concat(query.assumptions);
}
