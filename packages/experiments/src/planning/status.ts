// What a benchmark says about itself. This does not use the solver's reader, since other contestants may accept files
// that PolySAT refuses.
import type { Answer } from "../results/record.js";
import { answerOf, type InputLanguage } from "./languages.js";

const [OPEN, CLOSE, QUOTE, BAR, SEMICOLON, SPACE, LF, CR] = Buffer.from('()"|; \n\r');
const DELIMITERS = [OPEN, CLOSE, QUOTE, BAR, SEMICOLON];
/** Enough for `set-info :status sat`. */
const WORDS_KEPT = 3;
/** The status stands near the top, and a problem can have hundreds of megabytes. */
const TPTP_HEADER_LENGTH = 65_536;

/** The first words of each command of an SMT-LIB script. */
function* commands(bytes: Buffer): Generator<readonly string[]> {
  let words: string[] = [];
  let depth = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === OPEN) depth++;
    else if (byte === CLOSE) {
      if (depth === 1) yield words;
      depth = Math.max(0, depth - 1);
      if (depth === 0) words = [];
    } else if (byte === SEMICOLON) {
      while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    } else if (byte === QUOTE || byte === BAR) {
      const end = bytes.indexOf(byte, at + 1);
      if (end < 0) return;
      if (depth === 1 && words.length < WORDS_KEPT) words.push(bytes.toString("latin1", at + 1, end));
      at = end;
    } else if (byte > SPACE && depth === 1 && words.length < WORDS_KEPT) {
      const start = at;
      while (bytes[at + 1] > SPACE && !DELIMITERS.includes(bytes[at + 1])) at++;
      words.push(bytes.toString("latin1", start, at + 1));
    }
  }
}

function scriptStatuses(bytes: Buffer): Answer[] {
  const statuses: Answer[] = [];
  let next: Answer = "unknown";
  for (const [command = "", keyword, value = ""] of commands(bytes)) {
    if (command === "exit") break;
    if (command === "set-info" && keyword === ":status") next = answerOf(value) ?? "unknown";
    else if (command.startsWith("check-sat")) {
      statuses.push(next);
      next = "unknown";
    }
  }
  return statuses;
}

/** One entry for each check: its `:status`, or the `Status` of a TPTP header, or else `unknown`. */
export function declaredStatuses(bytes: Buffer, language: InputLanguage): Answer[] {
  if (language === "smt2") return scriptStatuses(bytes);
  const header = language === "tptp" ? bytes.toString("latin1", 0, TPTP_HEADER_LENGTH) : "";
  return [answerOf(/^%\s*Status\s*:\s*(\w+)/m.exec(header)?.[1] ?? "") ?? "unknown"];
}
