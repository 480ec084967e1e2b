import { type Model, type Operator, printSymbol, SortError, type Term } from "@polysat/core";
import { printFunction } from "../printing/print-function.js";
import { formatValue, inChosenBase } from "../printing/value-format.js";
import { list, output, type Reply } from "../session/reply.js";
import type { Finding, Session } from "../session/session.js";
import { Fault } from "../syntax/fault.js";
import type { Macro } from "../syntax/macro.js";
import { readAttributes } from "./attributes.js";
import type { Commands } from "./command.js";
import { endCommand } from "./declarations.js";

/** What can have a value: a term, or a function with arguments that is given by its name. */
type Subject = { readonly term: Term } | { readonly function: Operator | Macro };

/** After a limit has cut an optimization short, this is the best model so far. */
function modelOf(session: Session): Model {
  const { finding } = session;
  const model = finding?.status === "sat" ? finding.model : finding?.optima?.[0]?.model;
  if (model === undefined) throw session.unavailable("a model");
  return model;
}

/** Reads the rest of a command, where `:model_index` may choose the model of one objective. */
function readChoiceOfModel(session: Session): Model {
  const { lexer } = session;
  let model = modelOf(session);
  const choose = (): void => {
    const { optima = [] } = session.finding as Finding;
    const index = lexer.count();
    if (index >= optima.length)
      throw new Fault(lexer.start, `there is no objective ${index}; the first is 0, and there are ${optima.length}`);
    ({ model } = optima[index]);
  };
  // Models are always complete.
  readAttributes(lexer, {
    ":model_index": choose,
    ":model-index": choose,
    ":completion": () => lexer.skipExpression(),
  });
  return model;
}

function readSubject({ lexer, stack }: Session): Subject {
  const name = lexer.token === "word" || lexer.token === "quoted" ? lexer.name : undefined;
  const named = name?.term === undefined ? name?.meanings?.function : undefined;
  return named === undefined ? { term: stack.reader.terms.read() } : { function: named };
}

function printValue(session: Session, model: Model, subject: Subject): string {
  const { settings, stack, onStep } = session;
  stack.reader.allowance.offset = session.commandStart;
  try {
    if ("function" in subject)
      return formatValue(printFunction(subject.function, model, stack.reader.allowance), settings);
    return formatValue(subject.term.sort.print(model.evaluate(subject.term, onStep)), settings);
  } catch (error) {
    throw error instanceof SortError ? session.fault(error.message) : error;
  }
}

function getValue(session: Session): Reply {
  const { lexer } = session;
  modelOf(session);
  const asked: [text: string, subject: Subject][] = [];
  lexer.expect("(", "the list of terms");
  while (lexer.next() !== ")") {
    const { start } = lexer;
    const subject = readSubject(session);
    asked.push([lexer.textFrom(start), subject]);
  }
  const model = readChoiceOfModel(session);
  return list(asked.map(([text, subject]) => `(${text} ${printValue(session, model, subject)})`));
}

function evaluate(session: Session): Reply {
  modelOf(session);
  session.lexer.next();
  const subject = readSubject(session);
  return output(printValue(session, readChoiceOfModel(session), subject));
}

/** The reply to `get-model`. */
export function printModel({ stack, settings, finding }: Session, model: Model): Reply {
  const formulas = [...stack.assertions, ...(finding as Finding).assumptions].map(({ formula }) => formula);
  const goals = stack.goals.map((goal) => ("soft" in goal ? goal.soft.formula : goal.objective.term));
  const symbols = stack.reader.signature.declaredSymbols(formulas.concat(goals));
  if (!settings.wantsSingleLines) return output(inChosenBase(model.toString(symbols), settings));
  return list(symbols.map((symbol) => inChosenBase(model.printDefinition(symbol), settings)));
}

function getAssignment(session: Session): Reply {
  endCommand(session.lexer);
  const model = modelOf(session);
  const { signature, table } = session.stack.reader;
  return list(
    signature.entries.flatMap((entry) =>
      entry.kind === "label" && entry.term.sort === table.bool
        ? [`(${printSymbol(entry.name.text)} ${printValue(session, model, entry)})`]
        : [],
    ),
  );
}

/** The commands that look at the model of the latest check. */
export const valueCommands: Commands = {
  "get-value": getValue,
  "get-model": (session) => printModel(session, readChoiceOfModel(session)),
  "get-assignment": getAssignment,
  eval: evaluate,
};
