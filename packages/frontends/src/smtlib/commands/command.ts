import type { Reply } from "../session/reply.js";
import type { CheckRequest, Session } from "../session/session.js";

/**
 * Reads what follows a command's name and carries it out. Undefined stands for plain success.
 * A command that throws has changed nothing.
 */
export type Command = (session: Session) => Reply | CheckRequest | undefined;

/** Commands by name. */
export type Commands = Readonly<Record<string, Command>>;
