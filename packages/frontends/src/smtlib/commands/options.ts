import { VERSION } from "../../version.js";
import { optionNamed } from "../options/interpret.js";
import { printStatistics } from "../printing/print-statistics.js";
import { output, type Reply, UNSUPPORTED } from "../session/reply.js";
import type { Session } from "../session/session.js";
import { excerpt, Fault, printString } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Commands } from "./command.js";
import { endCommand } from "./declarations.js";

function readKeyword(lexer: Lexer): string {
  lexer.expect("keyword", "a keyword, which starts with a colon");
  return lexer.text;
}

/** Skips one value at most, so that a lost parenthesis does not swallow the assertions that follow without a word. */
function skipValue(lexer: Lexer): void {
  if (lexer.next() === ")") return;
  lexer.skipExpression();
  endCommand(lexer);
}

/** Reads the value of an option as it is written. A switch may come without one. */
function readValue(lexer: Lexer): { text: string; start: number } {
  lexer.next();
  const { start } = lexer;
  if (lexer.token === ")") return { text: "true", start };
  lexer.skipExpression();
  const text = lexer.textFrom(start);
  endCommand(lexer);
  return { text, start };
}

function refusal(offset: number, keyword: string, text: string, reason: string): Fault {
  return new Fault(offset, `the option ${excerpt(keyword)} cannot be ${excerpt(text)}: ${reason}`);
}

/** Reads the rest of a `set-option` that is not carried out, and throws if it would change the meaning of the query. */
export function refuseOtherMeanings(lexer: Lexer, commandStart: number): void {
  const keyword = readKeyword(lexer);
  const { text } = readValue(lexer);
  const effect = optionNamed(keyword.slice(1))?.effectOf(text);
  if (effect?.kind === "refused" && effect.altersMeaning) throw refusal(commandStart, keyword, text, effect.reason);
}

function setOption(session: Session): Reply | undefined {
  const { lexer, settings } = session;
  const keyword = readKeyword(lexer);
  const { text, start } = readValue(lexer);
  const option = optionNamed(keyword.slice(1));
  if (option === undefined) return UNSUPPORTED;
  const effect = option.effectOf(text);
  if (effect.kind === "unsupported") return UNSUPPORTED;
  if (effect.kind === "malformed") {
    throw new Fault(start, `expected ${effect.expected} for ${excerpt(keyword)}, but found ${excerpt(text)}`);
  }
  const name = option.keyword ?? `:${option.name}`;
  if (effect.kind === "refused") {
    if (effect.altersMeaning) settings.refused.add(name);
    throw refusal(session.commandStart, keyword, text, effect.reason);
  }
  settings.refused.delete(name);
  settings.set(effect.values);
  if (option.keyword === undefined) settings.foreign.set(option.name, text);
  return undefined;
}

function getOption({ lexer, settings }: Session): Reply {
  const option = optionNamed(readKeyword(lexer).slice(1));
  endCommand(lexer);
  if (option?.keyword === undefined) {
    const text = option && settings.foreign.get(option.name);
    return text === undefined ? UNSUPPORTED : output(text);
  }
  const value = settings.get(option.keyword);
  return output(option.keyword.endsWith("-channel") ? printString(value as string) : String(value));
}

function reasonUnknown(session: Session): string {
  const { finding } = session;
  if (finding?.status !== "unknown")
    throw session.fault("there is no reason to give: the last check did not answer unknown");
  if (finding.reason === "memory limit") return "memout";
  return /^[a-z]+$/.test(finding.reason) ? finding.reason : printString(finding.reason);
}

const INFORMATION: ReadonlyMap<string, (session: Session) => string> = new Map<string, (session: Session) => string>([
  [":name", () => '"PolySAT"'],
  [":version", () => printString(VERSION)],
  [":authors", () => '"The PolySAT for TypeScript contributors"'],
  [":error-behavior", () => "continued-execution"],
  [":assertion-stack-levels", ({ started }) => String(started?.levels ?? 0)],
  [":reason-unknown", reasonUnknown],
  [":all-statistics", ({ stack }) => printStatistics(stack.solver.statistics.toJSON())],
]);

/** The commands about the solver and the script, which leave the assertions alone. */
export const optionCommands: Commands = {
  "set-option": setOption,
  "get-option": getOption,
  // Any logic is accepted. A feature that is missing is refused where it is used.
  "set-logic"({ lexer }): undefined {
    lexer.nextSymbol("the name of a logic");
    endCommand(lexer);
  },
  "set-info"({ lexer }): undefined {
    readKeyword(lexer);
    skipValue(lexer);
  },
  "get-info"(session) {
    const keyword = readKeyword(session.lexer);
    endCommand(session.lexer);
    const describe = INFORMATION.get(keyword);
    return describe === undefined ? UNSUPPORTED : output(`(${keyword} ${describe(session)})`);
  },
  echo({ lexer }) {
    lexer.expect("string", "a string");
    const text = printString(lexer.string);
    endCommand(lexer);
    return output(text);
  },
};
