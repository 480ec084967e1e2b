import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { describeError, errorCode, UsageError } from "../host/failure.js";
import { concatenate } from "../input/text.js";
import { inputBytes, Transcoder } from "../input/transcoder.js";
import { systemPath } from "./file-names.js";
import { gunzip, gunzipSmall, isGzipped } from "./packing.js";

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
const MB = 2 ** 20;
/** The size of a pipe's input is not known ahead, so all of this is in memory by the time more is refused. */
const LARGEST_COLLECTED = 768 * MB;
/** After so much white space, the language is not worth waiting for. */
const MOST_LEADING_BLANKS = 16 * MB;

/** A whole file that another one includes, as readers expect it. */
export function readWholeFile(path: string): Uint8Array {
  const descriptor = openSync(systemPath(path), "r");
  try {
    const bytes = fstatSync(descriptor).isFile() ? readFileSync(descriptor) : readToEnd(descriptor);
    return inputBytes(isGzipped(bytes) ? gunzipSmall(bytes) : bytes);
  } finally {
    closeSync(descriptor);
  }
}

/** Gathers the chunks of a pipe or a device, which may never end. */
class Collector {
  private readonly chunks: Uint8Array[] = [];
  size = 0;

  add(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.size > LARGEST_COLLECTED && this.chunks.length > 0) {
      throw new UsageError(`the input is past the limit of ${LARGEST_COLLECTED / MB} MB for a pipe; save it in a file`);
    }
    this.chunks.push(chunk);
  }

  get bytes(): Uint8Array {
    return this.chunks.length === 1 ? this.chunks[0] : concatenate(this.chunks);
  }
}

function* blockingChunks(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  for (let count = readSync(descriptor, buffer); count > 0; count = readSync(descriptor, buffer)) {
    yield buffer.slice(0, count);
  }
}

function readToEnd(descriptor: number): Uint8Array {
  const collector = new Collector();
  for (const chunk of blockingChunks(descriptor)) collector.add(chunk);
  return collector.bytes;
}

/** Blocking reads answer a client sooner than a stream does, and start faster. */
async function* rawChunks(descriptor: number): AsyncGenerator<Uint8Array> {
  try {
    yield* blockingChunks(descriptor);
  } catch (error) {
    if (errorCode(error) === "EAGAIN" && descriptor === 0) yield* process.stdin;
    else if (errorCode(error) !== "EOF") throw error;
  }
}

/** The chunks in one array. */
export async function collect(head: Uint8Array, rest: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const collector = new Collector();
  collector.add(head);
  for await (const chunk of rest) collector.add(chunk);
  return collector.bytes;
}

async function* decodedChunks(descriptor: number, isFile: boolean, name: string): AsyncGenerator<Uint8Array> {
  try {
    if (isFile) {
      const bytes = readFileSync(descriptor);
      return yield inputBytes(isGzipped(bytes) ? await gunzip(bytes) : bytes);
    }
    const raw = rawChunks(descriptor);
    let head: Uint8Array = (await raw.next()).value ?? new Uint8Array(0);
    if (head.length === 1) head = concatenate([head, (await raw.next()).value ?? new Uint8Array(0)]);
    if (isGzipped(head)) return yield inputBytes(await gunzip(await collect(head, raw)));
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
  const head = new Collector();
  for (let next = await rest.next(); !next.done; next = await rest.next()) {
    head.add(next.value);
    if (head.size > MOST_LEADING_BLANKS || next.value.some((byte) => byte > 0x20)) break;
  }
  return { name, isDialogue: !isFile, head: head.bytes, rest };
}
