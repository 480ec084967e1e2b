import { printable } from "./printable.js";

/** The campaign cannot go on: a wrong flag, a missing file. Callers know it by its name, and print its message. */
export class UsageError extends Error {
  override readonly name = "UsageError";

  constructor(message: string) {
    super(message.split("\n").map(printable).join("\n"));
  }
}

/** The cause alone. Node's "ENOENT: no such file or directory, open 'a'" would repeat the path that we name. */
export function describeError(error: unknown): string {
  const { message = String(error), syscall } = error as NodeJS.ErrnoException;
  return syscall === undefined ? message : message.replace(/^\w+: /, "").split(`, ${syscall}`)[0];
}
