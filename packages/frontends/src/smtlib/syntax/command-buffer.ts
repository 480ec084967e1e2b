import { LineCounter, type Location } from "../../input/location.js";
import { BAR, byteSet, CLOSE, CR, isBlank, LF, OPEN, QUOTE, SEMICOLON } from "./characters.js";
import { Fault } from "./fault.js";

const STRUCTURAL = byteSet('()|";');
const IN_CODE = 0;
const SMALLEST_BUFFER = 4096;
const MB = 2 ** 20;
/** Of a command that arrives in pieces. Its buffer is copied as it grows, so a refusal has taken three times as much. */
const LONGEST_UNFINISHED = 256 * MB;

/**
 * Collects input and cuts it into commands by their parentheses alone. So a command runs as soon as its last
 * parenthesis arrives, the readers never have to pause in the middle of one, and a fault spoils only its own command.
 */
export class CommandBuffer {
  bytes: Uint8Array = new Uint8Array(0);
  /** The range of the current command. Stray text between commands counts as a command, so that it gets an error. */
  start = 0;
  end = 0;
  /** Set if the input ends inside the current command. */
  truncation: Fault | undefined = undefined;
  /** The end of the current command has not been looked for, and `end` is that of the input. */
  private isOpenEnded = false;
  /** No more input will come. */
  closed = false;
  /** The current command never seemed to end, so it and all further input are refused. */
  hasOverflowed = false;
  private length = 0;
  private scanned = 0;
  private depth = 0;
  /** How much of some stray text has been scanned without finding its end. */
  private strayLength = 0;
  /** `IN_CODE`, or the byte that opened the comment, string or quoted symbol that the scan is in. */
  private mode = IN_CODE;
  private modeStart = 0;
  private readonly lines = new LineCounter();
  private counted = 0;

  /** Appends input. The first chunk is borrowed and not copied, since it often is a whole file. */
  append(chunk: Uint8Array): void {
    if (this.hasOverflowed) return;
    if (this.bytes.length === 0) this.bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    else {
      if (this.length + chunk.length > this.bytes.length) this.makeRoom(chunk.length);
      this.bytes.set(chunk, this.length);
    }
    this.length += chunk.length;
  }

  /** A second cursor on the same bytes, for `next` only. */
  fork(): CommandBuffer {
    const fork = Object.assign(new CommandBuffer(), this);
    fork.findEnd();
    return fork;
  }

  /** Makes the current command the next one again. */
  rewind(): void {
    this.scanned = this.start;
  }

  /** Moves to the next command. False if there is no whole one yet. */
  next(): boolean {
    if (this.depth === 0) {
      if (!this.skipToCommand()) return false;
      this.start = this.scanned;
      if (this.bytes[this.start] !== OPEN) return this.scanStrayText();
    }
    this.scanCommand();
    if (this.depth > 0) {
      if (this.awaitsMore()) return false;
      this.truncation ??= this.describeTruncation();
      this.depth = 0;
    }
    this.end = this.scanned;
    return true;
  }

  /**
   * Like `next`, but once all input is there, it leaves the end of the command open. Reading the command will find it,
   * which saves a pass over the bytes. `endAt` or `findEnd` must follow.
   */
  begin(): boolean {
    if (!this.closed || this.depth > 0 || !this.skipToCommand() || this.bytes[this.scanned] !== OPEN)
      return this.next();
    this.start = this.scanned;
    this.end = this.length;
    this.isOpenEnded = true;
    return true;
  }

  /** Takes the end of the current command from a reader that has passed its closing parenthesis. */
  endAt(end: number): void {
    this.isOpenEnded = false;
    this.end = this.scanned = end;
  }

  /** Sets `end` and `truncation`, if `begin` has not. */
  findEnd(): void {
    if (!this.isOpenEnded) return;
    this.isOpenEnded = false;
    this.next();
  }

  /** The place of an offset in the current command. */
  locate(offset: number): Location {
    this.countLinesTo(this.start);
    return Object.assign(new LineCounter(), this.lines).advance(this.bytes, this.start, offset);
  }

  private skipToCommand(): boolean {
    const { bytes, length } = this;
    let at = this.scanned;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === SEMICOLON) this.mode = SEMICOLON;
      else if (byte === LF || byte === CR) this.mode = IN_CODE;
      else if (this.mode !== IN_CODE || isBlank(byte)) continue;
      // Files that were joined keep their byte-order marks.
      else if (byte === 0xef && at + 2 < length && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 2;
      else break;
    }
    this.scanned = at;
    return at < length;
  }

  private scanStrayText(): boolean {
    const { bytes, length } = this;
    let at = this.start + Math.max(1, this.strayLength);
    if (bytes[this.start] !== CLOSE) {
      while (at < length && bytes[at] !== OPEN && bytes[at] !== SEMICOLON && bytes[at] !== LF && bytes[at] !== CR) at++;
      this.strayLength = at - this.start;
      if (at === length && this.awaitsMore()) return false;
    }
    this.strayLength = 0;
    this.end = this.scanned = at;
    return true;
  }

  /** Whether the rest of the current command may still come. */
  private awaitsMore(): boolean {
    if (!this.closed && this.length - this.start > LONGEST_UNFINISHED) {
      this.closed = this.hasOverflowed = true;
      const limit = `${LONGEST_UNFINISHED / MB} MB for input that arrives in pieces`;
      this.truncation = new Fault(this.start, `this command is past the limit of ${limit}; the rest is not read`);
    }
    return !this.closed;
  }

  private scanCommand(): void {
    const { bytes, length } = this;
    let { scanned: at, depth, mode } = this;
    while (at < length) {
      if (mode !== IN_CODE) {
        if (mode === SEMICOLON) while (at < length && bytes[at] !== LF && bytes[at] !== CR) at++;
        else while (at < length && bytes[at] !== mode) at++;
        if (at === length) break;
        mode = IN_CODE;
        at++;
        continue;
      }
      const byte = bytes[at++];
      if (STRUCTURAL[byte] === 0) continue;
      if (byte === OPEN) depth++;
      else if (byte !== CLOSE) {
        mode = byte;
        this.modeStart = at - 1;
      } else if (--depth === 0) break;
    }
    this.scanned = at;
    this.depth = depth;
    this.mode = mode;
  }

  private describeTruncation(): Fault {
    if (this.mode === QUOTE) return new Fault(this.modeStart, "the input ends inside this string");
    if (this.mode === BAR) return new Fault(this.modeStart, "the input ends inside this quoted symbol");
    const missing = this.depth === 1 ? "a closing parenthesis is" : `${this.depth} closing parentheses are`;
    return new Fault(this.start, `the input ends inside this command: ${missing} missing`);
  }

  private countLinesTo(offset: number): void {
    this.lines.advance(this.bytes, this.counted, offset);
    this.counted = offset;
  }

  /** Drops the commands that are done. */
  private makeRoom(extra: number): void {
    const done = this.depth > 0 ? this.start : this.scanned;
    this.countLinesTo(done);
    const kept = this.bytes.subarray(done, this.length);
    this.bytes = new Uint8Array(Math.max(SMALLEST_BUFFER, 2 * kept.length + extra));
    this.bytes.set(kept);
    this.length = kept.length;
    this.scanned -= done;
    this.modeStart -= done;
    this.start = this.end = this.counted = 0;
  }
}
