import type { Assumption, Session } from "../session.js";
import type { CheckRequest, Commands } from "./command.js";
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

/** The commands that change the assertion stack or check it. */
export const assertionCommands: Commands = {
  assert,
  push,
  pop,
  // Z3 takes assumptions here too, and its clients rely on that.
  "check-sat": readAssumptions,
  "check-sat-assuming"(session) {
    session.lexer.expect("(", "the list of assumptions");
    const request = readAssumptions(session);
    endCommand(session.lexer);
    return request;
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
