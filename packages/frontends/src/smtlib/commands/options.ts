import { VERSION } from "../../version.js";
import { output, type Reply, UNSUPPORTED } from "../reply.js";
import type { Session } from "../session.js";
import { printString } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Commands } from "./command.js";
import { endCommand } from "./declarations.js";
import type { Setting } from "./settings.js";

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

function readSetting(lexer: Lexer, current: Setting): Setting {
  lexer.next();
  if (typeof current === "number") return lexer.count();
  if (typeof current === "string") {
    if (lexer.token !== "string") throw lexer.unexpected("a string");
    return lexer.string;
  }
  if (lexer.text !== "true" && lexer.text !== "false") throw lexer.unexpected("true or false");
  return lexer.text === "true";
}

function setOption({ lexer, settings }: Session): Reply | undefined {
  const keyword = readKeyword(lexer);
  const current = settings.get(keyword);
  if (current === undefined) {
    skipValue(lexer);
    return UNSUPPORTED;
  }
  const value = readSetting(lexer, current);
  endCommand(lexer);
  return settings.set(keyword, value) ? undefined : UNSUPPORTED;
}

function getOption({ lexer, settings }: Session): Reply {
  const value = settings.get(readKeyword(lexer));
  endCommand(lexer);
  if (value === undefined) return UNSUPPORTED;
  return output(typeof value === "string" ? printString(value) : String(value));
}

function reasonUnknown(session: Session): string {
  const { finding } = session;
  if (finding?.status !== "unknown")
    throw session.fault("there is no reason to give: the last check did not answer unknown");
  if (finding.reason === "memory limit") return "memout";
  return /^[a-z]+$/.test(finding.reason) ? finding.reason : printString(finding.reason);
}

function statistics({ stack }: Session): string {
  const counters = Object.entries(stack.solver.statistics.toJSON());
  return `(${counters.map(([name, value]) => `:${name.replace(/[^\w.-]/g, "-")} ${Math.round(value)}`).join(" ")})`;
}

const INFORMATION: ReadonlyMap<string, (session: Session) => string> = new Map<string, (session: Session) => string>([
  [":name", () => '"PolySAT"'],
  [":version", () => printString(VERSION)],
  [":authors", () => '"The PolySAT for TypeScript contributors"'],
  [":error-behavior", () => "continued-execution"],
  [":assertion-stack-levels", ({ started }) => String(started?.levels ?? 0)],
  [":reason-unknown", reasonUnknown],
  [":all-statistics", statistics],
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
