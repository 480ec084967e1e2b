import { type Model, printSymbol, SortError, type Term } from "@polysat/core";
import { printDefinition, printUniverses } from "../print-model.js";
import { list, output, type Reply } from "../reply.js";
import type { Finding, Session } from "../session.js";
import type { Fault } from "../syntax/fault.js";
import type { Commands } from "./command.js";
import { endCommand } from "./declarations.js";

function unavailable(session: Session, what: string): Fault {
  const { finding } = session;
  const cause =
    finding === undefined ? "the assertions have not been checked" : `the last check answered ${finding.status}`;
  return session.fault(`${what} is not available: ${cause}`);
}

function modelOf(session: Session): Model {
  if (session.finding?.status !== "sat") throw unavailable(session, "a model");
  return session.finding.model;
}

function refutationOf(session: Session): Finding & { status: "unsat" } {
  if (session.finding?.status !== "unsat") throw unavailable(session, "an unsatisfiable core");
  return session.finding;
}

function printValue(session: Session, model: Model, term: Term): string {
  try {
    return term.sort.print(model.evaluate(term, session.onStep));
  } catch (error) {
    throw error instanceof SortError ? session.fault(error.message) : error;
  }
}

function getValue(session: Session): Reply {
  const { lexer, stack } = session;
  const model = modelOf(session);
  const pairs: string[] = [];
  lexer.expect("(", "the list of terms");
  while (lexer.next() !== ")") {
    const { start } = lexer;
    const term = stack.reader.terms.read();
    pairs.push(`(${lexer.textFrom(start)} ${printValue(session, model, term)})`);
  }
  endCommand(lexer);
  return list(pairs);
}

function getModel(session: Session): Reply {
  endCommand(session.lexer);
  const model = modelOf(session);
  const { stack, settings, finding } = session;
  const formulas = [...stack.assertions, ...(finding as Finding).assumptions].map(({ formula }) => formula);
  const definitions = stack.reader.signature.declaredSymbols(formulas).map((symbol) => printDefinition(symbol, model));
  // A client that asks for `success` works in lock step, and may read one line for each command.
  if (settings.isOn(":print-success")) return list(definitions);
  return output(`(\n${[...printUniverses(model), ...definitions].map((line) => `  ${line}\n`).join("")})`);
}

function getAssignment(session: Session): Reply {
  endCommand(session.lexer);
  const model = modelOf(session);
  const { signature, table } = session.stack.reader;
  return list(
    signature.entries.flatMap((entry) =>
      entry.kind === "label" && entry.term.sort === table.bool
        ? [`(${printSymbol(entry.name.text)} ${printValue(session, model, entry.term)})`]
        : [],
    ),
  );
}

function getUnsatCore(session: Session): Reply {
  endCommand(session.lexer);
  const core = new Set(refutationOf(session).core);
  if (!session.settings.isOn(":produce-unsat-cores")) {
    throw session.fault("an unsatisfiable core is not available: put (set-option :produce-unsat-cores true) first");
  }
  // What was asserted before the option was set cannot be ruled out. Of equal formulas, the first is enough.
  const needed = session.stack.assertions.filter(
    ({ names, tracked, formula }) => names.length > 0 && (!tracked || core.delete(formula)),
  );
  return list(needed.map(({ names }) => printSymbol(names[0])));
}

function getUnsatAssumptions(session: Session): Reply {
  endCommand(session.lexer);
  const refutation = refutationOf(session);
  const core = new Set(refutation.core);
  return list(refutation.assumptions.filter(({ formula }) => core.delete(formula)).map(({ text }) => text));
}

/** The commands that look at the assertions, or at the result of the latest check. */
export const inspectionCommands: Commands = {
  "get-value": getValue,
  "get-model": getModel,
  "get-assignment": getAssignment,
  "get-unsat-core": getUnsatCore,
  "get-unsat-assumptions": getUnsatAssumptions,
  "get-assertions"({ lexer, stack }) {
    endCommand(lexer);
    return list(stack.assertions.map(({ formula, text }) => text ?? formula.toString()));
  },
  "get-proof"(session) {
    throw session.fault("proofs are not supported (get-proof)");
  },
};
