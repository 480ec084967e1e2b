import { describeError, UsageError } from "./failure.js";
import { wellFormed } from "./file-names.js";
import { printable } from "./printable.js";

/** Writes a line to standard output. A reader that has gone, such as `head`, is no fault. */
export function print(line: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(`${wellFormed(line)}\n`, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === "EPIPE") resolve();
      else reject(new UsageError(`cannot write the output: ${describeError(error)}`));
    });
  });
}

/** Writes a line to standard error. */
export function printDiagnostic(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function warn(message: string): void {
  printDiagnostic(`warning: ${message}`);
}

function ignore(): void {}

/** A stream that fails also emits the error, which unheard would end a campaign of hours with its terminal. */
export function surviveClosedStreams(): void {
  for (const stream of [process.stdout, process.stderr]) stream.off("error", ignore).on("error", ignore);
}
