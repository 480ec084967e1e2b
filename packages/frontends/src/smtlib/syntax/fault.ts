import { SortError } from "@polysat/core";

/** A command is refused. The interpreter turns the offset, a position in the command buffer, into line and column. */
export class Fault {
  constructor(
    readonly offset: number,
    readonly reason: string,
  ) {}
}

/** Turns a `SortError` into a fault at the offset. Returns any other error as it is. */
export function located(error: unknown, offset: number): unknown {
  return error instanceof SortError ? new Fault(offset, error.message) : error;
}

const LONGEST_EXCERPT = 200;

/** Input text for a message, cut short if it is very long. */
export function excerpt(text: string): string {
  return text.length <= LONGEST_EXCERPT ? text : `${[...text.slice(0, LONGEST_EXCERPT)].slice(0, -1).join("")}...`;
}

/** The text as an SMT-LIB string literal. */
export function printString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
