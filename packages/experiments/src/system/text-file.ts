import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describeError, UsageError } from "./failure.js";
import { bytesOf, decode } from "./file-names.js";

const MB = 2 ** 20;
/** Real benchmarks pack by less than this factor. What packs better may still unpack to the size below. */
const BEST_RATIO = 100;
const ALWAYS_UNPACKED = 256 * MB;
/** The most that Node reads from a file that is not packed. */
const LARGEST_UNPACKED = 2048 * MB - 1;
const OTHER_PACKINGS = { xz: "\xfd7zXZ", bzip2: "BZh", zstd: "\x28\xb5\x2f\xfd", zip: "PK\x03\x04" };

function unpacked(bytes: Buffer): Buffer {
  const head = bytes.toString("latin1", 0, 8);
  for (const [name, magic] of Object.entries(OTHER_PACKINGS)) {
    if (head.startsWith(magic)) throw new Error(`it is packed with ${name}, and only gzip is read; unpack it first`);
  }
  if (!head.startsWith("\x1f\x8b")) return bytes;
  const limit = Math.min(Math.max(ALWAYS_UNPACKED, BEST_RATIO * bytes.length), LARGEST_UNPACKED);
  try {
    return gunzipSync(bytes, { maxOutputLength: limit });
  } catch (error) {
    if (error instanceof RangeError)
      throw new Error(`it unpacks to more than the limit of ${Math.round(limit / MB)} MB`);
    throw new Error(`its gzip data is damaged or cut short (${describeError(error)})`);
  }
}

/** Without a mark, the zero half of an ASCII character gives UTF-16 away. */
function withoutWideEncoding(bytes: Buffer): Buffer {
  const head = bytes.toString("latin1", 0, 3);
  if (/^(\xff\xfe|[^\0]\0)/.test(head)) return Buffer.from(new TextDecoder("utf-16le").decode(bytes));
  if (/^(\xfe\xff|\0[^\0])/.test(head)) return Buffer.from(new TextDecoder("utf-16be").decode(bytes));
  return head === "\xef\xbb\xbf" ? bytes.subarray(3) : bytes;
}

/**
 * The bytes of a file, or of standard input for `-`: unpacked, and without a byte-order mark or UTF-16. Stored results
 * hold the hash of these.
 */
export function readBytes(path: string): Buffer {
  try {
    return withoutWideEncoding(unpacked(readFileSync(path === "-" ? 0 : bytesOf(path))));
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
    const text = decode(bytes.subarray(start, end)).trim();
    if (text !== "") lines.push({ text, place: `${path} line ${number}` });
    start = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
  }
  return lines;
}
