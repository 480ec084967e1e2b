import type { Sort } from "./terms/sort.js";

/** A term or sort is ill-formed. The message states the cause, with the sorts involved. */
export class SortError extends Error {
  override readonly name = "SortError";
  /** Set by `expectSort`: the argument that does not fit. A reader may then convert it and try again. */
  declare readonly mismatch?: { readonly position: number; readonly actual: Sort; readonly expected: Sort };
}

/** A configuration lacks a part or has two that conflict. The message names them. */
export class ConfigurationError extends Error {
  override readonly name = "ConfigurationError";
}

/** The solver or a plugin broke its contract. This is a bug, and never an answer. */
export class InternalError extends Error {
  override readonly name = "InternalError";
}
