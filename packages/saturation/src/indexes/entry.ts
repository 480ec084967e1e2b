import type { Clause } from "../clauses/clause.js";

/** What an index stores. An entry lapses when its clause is removed, so indexes need no deletion. */
export interface Entry {
  readonly clause: Clause;
}

/** Drops lapsed entries in place, and returns the list. */
export function dropRemoved<T extends Entry>(entries: T[]): T[] {
  let kept = 0;
  for (let i = 0; i < entries.length; i++) if (entries[i].clause.state !== "removed") entries[kept++] = entries[i];
  if (kept < entries.length) entries.length = kept;
  return entries;
}
