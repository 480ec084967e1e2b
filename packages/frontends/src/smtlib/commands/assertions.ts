import { list } from "../session/reply.js";
import type { Assumption, CheckRequest, Session } from "../session/session.js";
import { readAttributes } from "./attributes.js";
import type { Commands } from "./command.js";
import { endCommand } from "./declarations.js";

function assert(session: Session): undefined {
  const { lexer, settings, stack } = session;
  lexer.next();
  const { start } = lexer;
  const { formula, names } = stack.reader.readFormula();
  const text = settings.isOn(":produce-assertions") ? lexer.textFrom(start) : undefined;
  endCommand(lexer);
  stack.assert({ formula, names, text, tracked: names.length > 0 && settings.producesCores });
  session.finding = undefined;
}

function readLevels({ lexer }: Session): number {
  const levels = lexer.optionalCount(1);
  endCommand(lexer);
  return levels;
}

function push(session: Session): undefined {
  const levels = readLevels(session);
  if (session.stack.levels + levels > Number.MAX_SAFE_INTEGER) throw session.fault("there are too many levels");
  session.stack.push(levels);
  session.finding = undefined;
}

function pop(session: Session): undefined {
  const levels = readLevels(session);
  const { stack, settings } = session;
  if (levels > stack.levels) {
    throw session.fault(`cannot pop ${levels} ${levels === 1 ? "level" : "levels"}, with ${stack.levels} pushed`);
  }
  stack.pop(levels, settings.isOn(":global-declarations"));
  session.finding = undefined;
}

/** Reads assumptions up to a closing parenthesis. */
function readAssumptions({ lexer, stack }: Session): CheckRequest {
  const assumptions: Assumption[] = [];
  while (lexer.next() !== ")") {
    const { start } = lexer;
    assumptions.push({ formula: stack.reader.readFormula().formula, text: lexer.textFrom(start) });
  }
  return { kind: "check", assumptions };
}

/** Z3 takes assumptions in `check-sat` too, and its clients rely on that. */
function checkSat(session: Session): CheckRequest {
  return { ...readAssumptions(session), assumesIntoCore: true };
}

/** The commands that change, list or check the assertions. */
export const assertionCommands: Commands = {
  assert,
  push,
  pop,
  "check-sat": checkSat,
  // A tactic tells Z3 how to search, and leaves the question as it is.
  "check-sat-using"({ lexer }) {
    lexer.next();
    lexer.skipExpression();
    readAttributes(lexer, {}, () => lexer.skipExpression());
    return { kind: "check", assumptions: [] };
  },
  "check-sat-assuming"(session) {
    session.lexer.expect("(", "the list of assumptions");
    const request = readAssumptions(session);
    endCommand(session.lexer);
    return request;
  },
  "get-assertions"({ lexer, stack }) {
    endCommand(lexer);
    return list(stack.assertions.map(({ formula, text }) => text ?? formula.toString()));
  },
  "reset-assertions"(session): undefined {
    endCommand(session.lexer);
    session.started?.clear(session.settings.isOn(":global-declarations"));
    session.finding = undefined;
  },
  reset(session): undefined {
    endCommand(session.lexer);
    session.reset();
  },
  exit(session): undefined {
    endCommand(session.lexer);
    session.exited = true;
  },
};
