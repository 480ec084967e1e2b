import type { Reply } from "../reply.js";
import type { Assumption, Session } from "../session.js";

/** A check that the interpreter is to run. */
export interface CheckRequest {
  readonly kind: "check";
  readonly assumptions: readonly Assumption[];
  /** Whether `get-unsat-core` lists assumptions too, as it does for those that Z3's `check-sat` takes. */
  readonly assumesIntoCore?: boolean;
}

/**
 * Reads what follows a command's name and carries it out. Undefined stands for plain success.
 * A command that throws has changed nothing.
 */
export type Command = (session: Session) => Reply | CheckRequest | undefined;

/** Commands by name. */
export type Commands = Readonly<Record<string, Command>>;
