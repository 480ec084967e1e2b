import { describeError, errorCode } from "../host/failure.js";
import { builtin } from "./builtins.js";

const MB = 2 ** 20;
/** Up to this size, data is unpacked without a question. A refusal has then taken no more memory than this. */
const SMALL = 256 * MB;
/** Benchmarks pack to between a fifth and a fiftieth of their size, and blanks to a thousandth. */
const GREATEST_RATIO = 100;
/** The readers keep offsets in 32 bits. */
const LARGEST = 2 ** 31 - 1;
const OTHER_PACKINGS = { xz: "\xfd7zXZ", bzip2: "BZh", zstd: "\x28\xb5\x2f\xfd", zip: "PK\x03\x04" };

function startsWith(bytes: Uint8Array, magic: string): boolean {
  return [...magic].every((character, i) => bytes[i] === character.charCodeAt(0));
}

/** Throws if the bytes are packed in another way. */
export function isGzipped(bytes: Uint8Array): boolean {
  const other = Object.entries(OTHER_PACKINGS).find(([, magic]) => startsWith(bytes, magic));
  if (other !== undefined) throw new Error(`it is packed with ${other[0]}, and only gzip is read; unpack it first`);
  return startsWith(bytes, "\x1f\x8b");
}

function damaged(error: unknown): Error {
  return new Error(`its gzip data is damaged or cut short (${describeError(error)})`);
}

function tooLarge(limit: number): Error {
  if (limit === LARGEST) return new Error("it unpacks to more than the limit of 2 GB");
  return new Error(`it unpacks to more than ${Math.floor(limit / MB)} MB, the limit for it; unpack it first`);
}

/** Undefined if there is more than `maxOutputLength`. */
function inflate(bytes: Uint8Array, options: { maxOutputLength: number; chunkSize?: number }): Uint8Array | undefined {
  try {
    return builtin("node:zlib").gunzipSync(bytes, options);
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw damaged(error);
  }
}

/** The unpacked size, or any size past the limit. It keeps none of the data. */
async function measure(bytes: Uint8Array, limit: number): Promise<number> {
  let size = 0;
  try {
    for await (const chunk of builtin("node:zlib").createGunzip({ chunkSize: MB }).end(bytes)) {
      size += (chunk as Uint8Array).length;
      if (size > limit) break;
    }
  } catch (error) {
    throw damaged(error);
  }
  return size;
}

/** Unpacks gzip data for a caller that cannot wait, and so only if it is small. */
export function gunzipSmall(bytes: Uint8Array): Uint8Array {
  const unpacked = inflate(bytes, { maxOutputLength: SMALL });
  if (unpacked === undefined) throw tooLarge(SMALL);
  return unpacked;
}

/** Unpacks gzip data. What is not small is measured first, so that a refusal takes little memory. */
export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const small = inflate(bytes, { maxOutputLength: SMALL });
  if (small !== undefined) return small;
  const limit = Math.min(Math.max(SMALL, GREATEST_RATIO * bytes.length), LARGEST);
  const size = await measure(bytes, limit);
  if (size > limit) throw tooLarge(limit);
  // With one chunk for all, nothing is copied.
  return inflate(bytes, { maxOutputLength: size, chunkSize: size + 1 }) as Uint8Array;
}
