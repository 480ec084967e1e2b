import { describeError, UsageError } from "../../cli/failure.js";
import { readWholeFile } from "../../cli/source.js";
import { decodeText } from "../../input/text.js";

/** A file's bytes: unpacked, and without a byte-order mark or UTF-16. */
export function readBytes(path: string): Uint8Array {
  try {
    return readWholeFile(path);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${describeError(error)}`);
  }
}

/** A line that is not blank, trimmed, with its place for messages. */
export interface Line {
  readonly text: string;
  readonly place: string;
}

/** Decodes line by line, since a file of results can be longer than a string may be. */
export function readLines(path: string): Line[] {
  const bytes = readBytes(path);
  const lines: Line[] = [];
  for (let start = 0, number = 1; start < bytes.length; number++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== 10 && bytes[end] !== 13) end++;
    const text = decodeText(bytes, start, end).trim();
    if (text !== "") lines.push({ text, place: `${path} line ${number}` });
    start = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
  }
  return lines;
}
