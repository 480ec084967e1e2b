import { writeSync } from "node:fs";
import { describeError, errorCode, OutputClosed, UsageError } from "../host/failure.js";
import { encodeText } from "../input/text.js";

const CLOSED = ["EPIPE", "ECONNRESET", "ENOTCONN", "EOF"];

/** Writes at once, so that a reply is out before the next check starts. Node's streams would also slow the start. */
export function writeAll(descriptor: number, text: string): void {
  const bytes = encodeText(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = errorCode(error) ?? "";
      if (CLOSED.includes(code)) throw new OutputClosed();
      if (code !== "EAGAIN") throw new UsageError(`cannot write the output: ${describeError(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Writes a line to standard output. */
export function print(line: string): void {
  writeAll(1, `${line}\n`);
}

/** Writes a line to standard error. */
export function printDiagnostic(line: string): void {
  writeAll(2, `${line}\n`);
}
