import { readCommandName } from "./commands/dispatch.js";
import type { CommandBuffer } from "./syntax/command-buffer.js";
import { Fault } from "./syntax/fault.js";
import { Lexer } from "./syntax/lexer.js";

/** What lies ahead of a long stretch of commands that print nothing. */
export type Prospect = "a check" | "the last check" | "something else";

/** The declarations of vocabularies are silent too. */
const SILENT = /^(assert|push|pop|set-info|(declare|define)-.*)$/;

/**
 * Skims from the current command on, which is many times faster than reading. A timeout that strikes while a large file
 * is still being read can so be answered on time, provided that the next reply is the one of a check.
 */
export function lookAhead(current: CommandBuffer): Prospect {
  const buffer = current.fork();
  const lexer = new Lexer();
  const name = (): string => {
    lexer.open(buffer.bytes, buffer.start, buffer.end);
    return buffer.truncation === undefined ? readCommandName(lexer) : "";
  };
  try {
    while (SILENT.test(name())) if (!buffer.next()) return "something else";
    if (name() !== "check-sat" || lexer.next() !== ")") return "something else";
    return (buffer.next() ? name() === "exit" : buffer.closed) ? "the last check" : "a check";
  } catch (error) {
    if (error instanceof Fault) return "something else";
    throw error;
  }
}
