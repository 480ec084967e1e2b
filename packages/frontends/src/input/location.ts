/** A place in the input. Both numbers count from 1, and columns count characters. */
export interface Location {
  readonly line: number;
  readonly column: number;
}

/** A fault in the input. The message has the place and the cause. */
export class InputError extends Error implements Location {
  override readonly name = "InputError";
  readonly line: number;
  readonly column: number;

  constructor(
    { line, column }: Location,
    /** The message without the place. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`line ${line} column ${column}: ${reason}`, options);
    this.line = line;
    this.column = column;
  }
}

const LF = 10;
const CR = 13;

/** Counts lines and columns on demand, so that readers need not. LF, CRLF and CR each end a line. */
export class LineCounter implements Location {
  line = 1;
  column = 1;
  private previous = 0;
  private continuations = 0;

  /** Moves over a range of bytes. */
  advance(bytes: Uint8Array, start: number, end: number): this {
    let { line, column, previous, continuations } = this;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === CR || byte === LF) {
        if (byte === CR || previous !== CR) line++;
        column = 1;
      } else if (continuations > 0 && byte >> 6 === 2) continuations--;
      else {
        column++;
        continuations = byte < 0xc0 ? 0 : Math.clz32(~byte << 24) - 1;
      }
      previous = byte;
    }
    return Object.assign(this, { line, column, previous, continuations });
  }
}
