import { printSymbol, type Term } from "@polysat/core";
import { list, type Reply } from "../session/reply.js";
import type { Assumption, Finding, Session } from "../session/session.js";
import type { Commands } from "./command.js";
import { endCommand } from "./declarations.js";

function coreOf(session: Session): Set<Term> {
  const { finding } = session;
  if (finding?.status !== "unsat") throw session.unavailable("an unsatisfiable core");
  if (finding.core !== undefined) return new Set(finding.core);
  throw session.fault("an unsatisfiable core is not available: the last check found the end of a Pareto front");
}

/** Takes the assumptions out of a core. Of equal formulas, the first is enough. */
function takeAssumptions(core: Set<Term>, assumptions: readonly Assumption[]): string[] {
  return assumptions.filter(({ formula }) => core.delete(formula)).map(({ text }) => text);
}

/** The reply to `get-unsat-core`. */
export function printCore(session: Session): Reply {
  const core = coreOf(session);
  const { assumptions, assumesIntoCore } = session.finding as Finding;
  const listed = assumesIntoCore ? assumptions : [];
  if (!session.settings.producesCores && listed.length === 0) {
    throw session.fault("an unsatisfiable core is not available: put (set-option :produce-unsat-cores true) first");
  }
  // What was asserted before the option was set cannot be ruled out.
  const needed = session.stack.assertions.filter(
    ({ names, tracked, formula }) => names.length > 0 && (!tracked || core.delete(formula)),
  );
  return list([...needed.map(({ names }) => printSymbol(names[0])), ...takeAssumptions(core, listed)]);
}

/** The commands that say why the latest check answered `unsat`. */
export const coreCommands: Commands = {
  "get-unsat-core"(session) {
    endCommand(session.lexer);
    return printCore(session);
  },
  "get-unsat-assumptions"(session) {
    endCommand(session.lexer);
    return list(takeAssumptions(coreOf(session), (session.finding as Finding).assumptions));
  },
  "get-proof"(session) {
    throw session.fault("proofs are not supported (get-proof)");
  },
};
