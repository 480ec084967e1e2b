import { SortError, type Term } from "@polysat/core";
import { type Objective, objectiveOf } from "../../optimization/objective.js";
import { penaltyOf, type SoftConstraint } from "../../optimization/soft-constraints.js";
import { output, type Reply } from "../session/reply.js";
import type { Session } from "../session/session.js";
import { Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import { readAttributes } from "./attributes.js";
import type { Command, Commands } from "./command.js";
import { endCommand } from "./declarations.js";

/** An objective for the term that starts at an offset. */
function orderedTerm({ stack }: Session, term: Term, direction: Objective["direction"], offset: number): Objective {
  try {
    return objectiveOf(term, direction, stack.solver.vocabularies);
  } catch (error) {
    throw error instanceof SortError ? new Fault(offset, error.message) : error;
  }
}

function readId(lexer: Lexer): string {
  lexer.symbol("a name");
  return lexer.text;
}

function optimize(direction: Objective["direction"]): Command {
  return (session): undefined => {
    const { lexer, stack } = session;
    lexer.next();
    const { start } = lexer;
    const objective = orderedTerm(session, stack.reader.terms.read(), direction, start);
    let label = lexer.textFrom(start);
    readAttributes(lexer, { ":id": () => (label = readId(lexer)) });
    stack.goals.push({ label, objective });
    session.finding = undefined;
  };
}

function readWeight(lexer: Lexer): Omit<SoftConstraint, "formula"> {
  const [, whole, fraction = ""] = /^(-?\d+)(?:\.(\d+))?$/.exec(lexer.text) ?? [];
  if (whole === undefined) throw lexer.unexpected("a weight, such as 3 or 0.25");
  return { units: BigInt(whole + fraction), decimals: fraction.length };
}

function assertSoft(session: Session): undefined {
  const { lexer, stack } = session;
  lexer.next();
  const { formula } = stack.reader.readFormula();
  let weight = { units: 1n, decimals: 0 };
  let label = "";
  const setWeight = (): void => {
    weight = readWeight(lexer);
  };
  readAttributes(lexer, { ":weight": setWeight, ":dweight": setWeight, ":id": () => (label = readId(lexer)) });
  const soft = { formula, ...weight };
  // The weights are summed in a bit-vector, which a configuration may lack.
  orderedTerm(session, penaltyOf([soft]).term, "minimize", session.commandStart);
  stack.goals.push({ label, soft });
  session.finding = undefined;
}

function getObjectives(session: Session): Reply {
  endCommand(session.lexer);
  const optima = session.finding?.optima ?? [];
  if (optima.length === 0 && session.stack.goals.length > 0) throw session.unavailable("the value of an objective");
  const pairs = optima.map(({ label, value }) => `(${label} ${value})`);
  if (session.settings.wantsSingleLines) return output(`(${["objectives", ...pairs].join(" ")})`);
  return output(`(objectives\n${pairs.map((pair) => ` ${pair}\n`).join("")})`);
}

/** Z3's commands for optimization. */
export const objectiveCommands: Commands = {
  minimize: optimize("minimize"),
  maximize: optimize("maximize"),
  "assert-soft": assertSoft,
  "get-objectives": getObjectives,
};
