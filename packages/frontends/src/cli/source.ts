import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { describeError, errorCode, UsageError } from "../host/failure.js";
import { concatenate } from "../input/text.js";
import { inputBytes, Transcoder } from "../input/transcoder.js";
import { builtin } from "./builtins.js";
import { systemPath } from "./file-names.js";

/** The input of a run: a file or standard input, unpacked and without a byte-order mark or UTF-16. */
export interface Source {
  /** For messages. */
  readonly name: string;
  /** A pipe or a terminal, whose other end may wait for replies. */
  readonly isDialogue: boolean;
  /** All of a file. Of a dialogue, the chunks up to the first that has more than white space. */
  readonly head: Uint8Array;
  readonly rest: AsyncIterable<Uint8Array>;
}

const CHUNK_SIZE = 65_536;
const LARGEST_UNPACKED = 2 ** 31 - 1;
const OTHER_PACKINGS = { xz: "\xfd7zXZ", bzip2: "BZh", zstd: "\x28\xb5\x2f\xfd", zip: "PK\x03\x04" };

function startsWith(bytes: Uint8Array, magic: string): boolean {
  return [...magic].every((character, i) => bytes[i] === character.charCodeAt(0));
}

function isGzipped(bytes: Uint8Array): boolean {
  const other = Object.entries(OTHER_PACKINGS).find(([, magic]) => startsWith(bytes, magic));
  if (other !== undefined) throw new Error(`it is packed with ${other[0]}, and only gzip is read; unpack it first`);
  return startsWith(bytes, "\x1f\x8b");
}

function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return builtin("node:zlib").gunzipSync(bytes, { maxOutputLength: LARGEST_UNPACKED });
  } catch (error) {
    throw new Error(`its gzip data is damaged, cut short or larger than 2 GB (${describeError(error)})`);
  }
}

/** A whole file as readers expect it. */
export function readWholeFile(file: string | number): Uint8Array {
  const bytes = readFileSync(typeof file === "number" ? file : systemPath(file));
  return inputBytes(isGzipped(bytes) ? gunzip(bytes) : bytes);
}

/** Blocking reads answer a client sooner than a stream does, and start faster. */
async function* rawChunks(descriptor: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  try {
    for (let count = readSync(descriptor, buffer); count > 0; count = readSync(descriptor, buffer)) {
      yield buffer.slice(0, count);
    }
  } catch (error) {
    if (errorCode(error) === "EAGAIN" && descriptor === 0) yield* process.stdin;
    else if (errorCode(error) !== "EOF") throw error;
  }
}

/** The chunks in one array. */
export async function collect(head: Uint8Array, rest: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks = [head];
  for await (const chunk of rest) chunks.push(chunk);
  return chunks.length === 1 ? head : concatenate(chunks);
}

async function* decodedChunks(descriptor: number, isFile: boolean, name: string): AsyncGenerator<Uint8Array> {
  try {
    if (isFile) return yield readWholeFile(descriptor);
    const raw = rawChunks(descriptor);
    let head: Uint8Array = (await raw.next()).value ?? new Uint8Array(0);
    if (head.length === 1) head = concatenate([head, (await raw.next()).value ?? new Uint8Array(0)]);
    if (isGzipped(head)) return yield inputBytes(gunzip(await collect(head, raw)));
    const transcoder = new Transcoder();
    yield transcoder.convert(head);
    for await (const chunk of raw) yield transcoder.convert(chunk);
    yield transcoder.convert(new Uint8Array(0), true);
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${describeError(error)}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Opens a file, or standard input if there is no path. */
export async function openSource(path: string | undefined): Promise<Source> {
  const name = path ?? "standard input";
  let descriptor: number;
  let isFile: boolean;
  try {
    descriptor = path === undefined ? 0 : openSync(systemPath(path), "r");
    isFile = fstatSync(descriptor).isFile();
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${describeError(error)}`);
  }
  const rest = decodedChunks(descriptor, isFile, name);
  const chunks: Uint8Array[] = [];
  for (let next = await rest.next(); !next.done; next = await rest.next()) {
    chunks.push(next.value);
    if (next.value.some((byte) => byte > 0x20)) break;
  }
  return { name, isDialogue: !isFile, head: chunks.length === 1 ? chunks[0] : concatenate(chunks), rest };
}
