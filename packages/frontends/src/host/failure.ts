/** The run cannot go on, through no fault of the solver: a wrong flag, a missing file. The message is for the user. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** The reader of the output has gone. */
export class OutputClosed extends Error {
  override readonly name = "OutputClosed";
}

/** The `code` of an error from Node, such as `EPIPE`. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause in words, without the code and the system call that Node puts around it. */
export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: (.*?), \w+/.exec(message)?.[1] ?? message;
}
