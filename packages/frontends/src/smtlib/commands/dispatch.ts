import { printSymbol } from "@polysat/core";
import { UNSUPPORTED } from "../session/reply.js";
import type { Session } from "../session/session.js";
import { excerpt, Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import { suggestion, unsupported } from "../terms/diagnosis.js";
import type { Reader } from "../terms/reader.js";
import { assertionCommands } from "./assertions.js";
import type { Command } from "./command.js";
import { coreCommands } from "./cores.js";
import { declarationCommands, unsupportedDeclarations } from "./declarations.js";
import { objectiveCommands } from "./objectives.js";
import { optionCommands } from "./options.js";
import { simplify } from "./simplify.js";
import { valueCommands } from "./values.js";

const COMMANDS = new Map<string, Command>(
  Object.entries({
    ...assertionCommands,
    ...valueCommands,
    ...coreCommands,
    ...objectiveCommands,
    ...optionCommands,
    simplify,
  }),
);
// Z3 prints these after the assertions that it has simplified. They tell how to get values for the symbols that it removed.
for (const name of ["model-add", "model-del", "rmodel->model-converter-wrapper"]) COMMANDS.set(name, () => UNSUPPORTED);
for (const [name, declare] of declarationCommands) {
  COMMANDS.set(name, ({ stack, onStep }): undefined => {
    onStep();
    declare(stack.reader);
  });
}

/** Whether the command declares, defines or asserts something. */
export function addsToStack(name: string | undefined): boolean {
  return name === "assert" || declarationCommands.has(name ?? "");
}

/** Reads the opening parenthesis and the name of a command. */
export function readCommandName(lexer: Lexer): string {
  lexer.expect("(", "( to start a command");
  return lexer.nextSymbol("the name of a command").text;
}

export function isBuiltInCommand(name: string): boolean {
  return COMMANDS.has(name);
}

/** Whether one of the reader's vocabularies gives the command its meaning. Such a command may declare and assert. */
export function isVocabularyCommand(name: string | undefined, reader: Reader | undefined): boolean {
  return name !== undefined && reader?.commands.has(name) === true && !COMMANDS.has(name);
}

/** The fault that no command has the name that the lexer has just read. */
export function unknownCommand(name: string, { lexer, commands }: Reader): Fault {
  const feature = unsupportedDeclarations.get(name);
  if (feature !== undefined) return unsupported(lexer.start, feature, name);
  const hint = suggestion(name, [...COMMANDS.keys(), ...commands.keys()], String);
  return new Fault(lexer.start, `unknown command ${excerpt(printSymbol(name))}${hint}`);
}

/** The command whose name the lexer has just read. */
export function commandNamed(name: string): Command {
  return COMMANDS.get(name) ?? ((session) => runVocabularyCommand(name, session));
}

function runVocabularyCommand(name: string, session: Session): undefined {
  const { stack } = session;
  if (!stack.reader.commands.has(name)) throw unknownCommand(name, stack.reader);
  for (const formula of stack.reader.runCommand(name).assertions ?? []) {
    stack.assert({ formula, names: [], text: undefined, tracked: false });
    session.finding = undefined;
  }
}
