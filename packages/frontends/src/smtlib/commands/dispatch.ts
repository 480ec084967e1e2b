import { printSymbol } from "@polysat/core";
import { excerpt, Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import { suggestion, unsupported } from "../terms/diagnosis.js";
import { assertionCommands } from "./assertions.js";
import type { Command } from "./command.js";
import { declarationCommands, unsupportedDeclarations } from "./declarations.js";
import { inspectionCommands } from "./inspection.js";
import { optionCommands } from "./options.js";

const COMMANDS = new Map<string, Command>(
  Object.entries({ ...assertionCommands, ...inspectionCommands, ...optionCommands }),
);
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

/** The command whose name the lexer has just read. */
export function commandNamed(name: string, lexer: Lexer): Command {
  const command = COMMANDS.get(name);
  if (command !== undefined) return command;
  const feature = unsupportedDeclarations.get(name);
  if (feature !== undefined) throw unsupported(lexer.start, feature, name);
  throw new Fault(
    lexer.start,
    `unknown command ${excerpt(printSymbol(name))}${suggestion(name, COMMANDS.keys(), String)}`,
  );
}
