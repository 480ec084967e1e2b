import { LimitReached, subterms, type Term } from "@polysat/core";
import { collapse } from "../printing/collapse.js";
import { inChosenBase } from "../printing/value-format.js";
import { output, type Reply } from "../session/reply.js";
import type { Session } from "../session/session.js";
import { readAttributes } from "./attributes.js";

function simplified(session: Session, term: Term): Term {
  const { stack, options, timeout, work } = session;
  const limits = { timeout, work, stop: options.stop };
  try {
    return collapse(stack.solver.simplify(term, limits), stack.solver, limits);
  } catch (error) {
    throw error instanceof LimitReached ? session.fault(`this command was abandoned: ${error.message}`) : error;
  }
}

/** Whether the script has taken the name of one of the term's operators, so that its text would be misread. */
function hasHiddenOperator({ lexer }: Session, term: Term): boolean {
  const operators = new Set(
    subterms([term]).flatMap(({ op, args }) => (args.length > 0 && op.rank === undefined ? [op] : [])),
  );
  return [...operators]
    .map(({ name }) => lexer.names.of(name))
    .some((name) => (name.term ?? name.meanings?.function) !== undefined);
}

/** Z3's `simplify`. The assertions play no part, and its attributes only tune Z3's rewriter. */
export function simplify(session: Session): Reply {
  const { lexer, stack, settings } = session;
  lexer.next();
  const { start } = lexer;
  const term = stack.reader.terms.read();
  const text = lexer.textFrom(start);
  readAttributes(lexer, {}, () => lexer.skipExpression());
  const result = simplified(session, term);
  return output(inChosenBase(hasHiddenOperator(session, result) ? text : String(result), settings));
}
