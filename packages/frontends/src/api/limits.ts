import type { QueryOptions } from "./results.js";

/** Limits on reading SMT-LIB text. When one strikes, an `InputError` is thrown, and nothing is added. */
export type ReadOptions = Pick<QueryOptions, "timeout" | "signal">;

/** Counts the timeout from now. */
export function stopOf({ timeout, signal }: ReadOptions): (() => string | undefined) | undefined {
  if (timeout === undefined && signal === undefined) return undefined;
  const deadline = deadlineAfter(timeout);
  return () => (signal?.aborted ? "aborted" : Date.now() >= deadline ? "timeout" : undefined);
}

export function deadlineAfter(timeout = Number.POSITIVE_INFINITY): number {
  if (!(timeout >= 0)) throw new RangeError(`a timeout must be a number of milliseconds, not ${timeout}`);
  return Date.now() + timeout;
}
