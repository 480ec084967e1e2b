// Replies that options ask for, and no command.
import { printCore } from "./commands/cores.js";
import { printModel } from "./commands/values.js";
import { printStatistics } from "./printing/print-statistics.js";
import { output, type Reply } from "./session/reply.js";
import type { Session } from "./session/session.js";

/** What follows the verdict of a check. */
export function repliesAfterCheck(session: Session): Reply[] {
  const { finding, settings } = session;
  if (finding?.status === "sat" && settings.isOn(":dump-models")) return [printModel(session, finding.model)];
  const hasCore = finding?.status === "unsat" && finding.core !== undefined;
  return hasCore && settings.isOn(":dump-unsat-cores") ? [printCore(session)] : [];
}

/** What follows the last command. */
export function repliesAtEnd(session: Session): Reply[] {
  const { finding, settings, started } = session;
  const replies: Reply[] = [];
  if (finding?.status === "sat" && settings.isOn(":final-model")) replies.push(printModel(session, finding.model));
  if (settings.isOn(":final-statistics"))
    replies.push(output(printStatistics(started?.solver.statistics.toJSON() ?? {})));
  return replies;
}
