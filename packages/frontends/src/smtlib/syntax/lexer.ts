import { decodeText } from "../../input/text.js";
import { BAR, byteSet, CLOSE, COLON, CR, HASH, isBlank, isDigit, LF, OPEN, QUOTE, SEMICOLON } from "./characters.js";
import { excerpt, Fault } from "./fault.js";
import { hashBytes, hashStep, type Name, NameTable } from "./names.js";

/** The kinds of token. A `word` is a symbol without bars, which can be a reserved word. `hashed` is `#xff`. */
export type Token = "(" | ")" | "word" | "quoted" | "keyword" | "numeral" | "decimal" | "hashed" | "string";

/** The standard's characters, and the prime, which Z3 prints without bars. */
const IN_WORD = byteSet("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789~!@$%^&*_-+=<>.?/'");
/** Enough for 2^24 bits. Decimal digits take more than linear time to convert, and no limit can strike meanwhile. */
const MOST_DIGITS = 5_100_000;
const DECIMAL = /^\d+\.\d+$/;

/** Reads the tokens of one command from bytes. It holds the current token in its fields, and allocates none. */
export class Lexer {
  token: Token = ")";
  /** The offset of the current token. */
  start = 0;
  /** The offset after the current token. */
  position = 0;
  /** The offset at which reading stops. */
  end = 0;
  names = new NameTable();
  /** Literals such as `#xff` have a table of their own, since `|#xff|` is a symbol. */
  literals = new NameTable();
  /** The current word, quoted symbol or literal with a `#`. */
  name: Name = this.names.of("");
  /** The value of the current numeral; inexact past 2^53. */
  numeral = 0;
  private bytes: Uint8Array = new Uint8Array(0);

  /** Starts on a range of bytes. */
  open(bytes: Uint8Array, start: number, end: number): void {
    this.bytes = bytes;
    this.start = this.position = start;
    this.end = end;
  }

  /** Forgets all names, and with them their meanings. */
  forgetNames(): void {
    this.names = new NameTable();
    this.literals = new NameTable();
  }

  /** The current token as it was written. */
  get text(): string {
    return decodeText(this.bytes, this.start, this.position);
  }

  /** The current numeral or decimal as it was written. */
  get digits(): string {
    return this.requireShort(this.text, this.start);
  }

  /** Returns a text that may hold a decimal number, unless it is too long to convert. */
  requireShort(text: string, offset: number): string {
    if (text.length <= MOST_DIGITS) return text;
    throw new Fault(offset, `this constant is past the limit of ${MOST_DIGITS} digits`);
  }

  /** The content of the current string literal. */
  get string(): string {
    return this.text.slice(1, -1).replaceAll('""', '"').replace(/\r\n?/g, "\n");
  }

  /** Moves to the next token. */
  next(): Token {
    const { bytes, end } = this;
    let at = this.position;
    let first = 0;
    for (; at < end; at++) {
      first = bytes[at];
      if (first !== 0x20 && first !== LF) break;
    }
    if (at < end && (first < 0x20 || first === SEMICOLON)) {
      at = this.skipBlanks(at);
      first = at < end ? bytes[at] : 0;
    }
    this.start = at;
    if (at >= end) throw new Fault(at, "the text ends too early");
    let token: Token;
    if (first === OPEN || first === CLOSE) {
      this.position = at + 1;
      token = first === OPEN ? "(" : ")";
    } else if (isDigit(first)) token = this.readNumber(at);
    else if (IN_WORD[first] === 1) {
      this.name = this.readName(this.names, at);
      token = "word";
    } else token = this.readRare(first, at);
    this.token = token;
    return token;
  }

  /** Whether only white space and comments are left. */
  isAtEnd(): boolean {
    return this.skipBlanks(this.position) >= this.end;
  }

  /** The fault that the current token is not what the syntax wants. */
  unexpected(expected: string): Fault {
    return new Fault(this.start, `expected ${expected}, but found ${excerpt(this.text)}`);
  }

  /** Moves on to a token of this kind. */
  expect(token: Token, expected: string = token): void {
    if (this.next() !== token) throw this.unexpected(expected);
  }

  /** The current token, which must be a symbol. */
  symbol(expected = "a symbol"): Name {
    if (this.token !== "word" && this.token !== "quoted") throw this.unexpected(expected);
    return this.name;
  }

  /** Moves on to a symbol. */
  nextSymbol(expected?: string): Name {
    this.next();
    return this.symbol(expected);
  }

  /** The current token, which must be a numeral small enough to count with. */
  count(expected = "a numeral"): number {
    if (this.token !== "numeral") throw this.unexpected(expected);
    if (this.numeral > Number.MAX_SAFE_INTEGER) throw new Fault(this.start, `${excerpt(this.text)} is too large`);
    return this.numeral;
  }

  /** The current token, which must be a numeral. */
  bigNumeral(expected = "a numeral"): bigint {
    if (this.token !== "numeral") throw this.unexpected(expected);
    return BigInt(this.digits);
  }

  /** Moves on to a numeral, unless the command ends here. */
  optionalCount(fallback: number): number {
    if (this.next() !== ")") return this.count();
    this.position = this.start;
    return fallback;
  }

  /** Moves to the last token of the expression that starts at the current one. */
  skipExpression(): void {
    if (this.token === ")") throw this.unexpected("a value");
    for (let depth = this.token === "(" ? 1 : 0; depth > 0; ) {
      const token = this.next();
      if (token === "(") depth++;
      else if (token === ")") depth--;
    }
  }

  /** The tokens from an offset up to the current one as they were written, on one line and without comments. */
  textFrom(start: number): string {
    const end = this.position;
    const parts: string[] = [];
    for (this.position = start; this.position < end; ) {
      const previousEnd = this.position;
      this.next();
      if (this.start > previousEnd) parts.push(" ");
      parts.push(this.text);
    }
    return parts.join("");
  }

  private skipBlanks(from: number): number {
    const { bytes, end } = this;
    let at = from;
    for (; at < end; at++) {
      if (bytes[at] === SEMICOLON) while (at + 1 < end && bytes[at + 1] !== LF && bytes[at + 1] !== CR) at++;
      else if (!isBlank(bytes[at])) break;
    }
    return at;
  }

  private readName(table: NameTable, start: number): Name {
    const { bytes, end } = this;
    let hash = hashStep(0, bytes[start]);
    let at = start + 1;
    for (const inWord = IN_WORD; at < end; at++) {
      const byte = bytes[at];
      if (inWord[byte] === 0) break;
      hash = hashStep(hash, byte);
    }
    this.position = at;
    return table.intern(bytes, start, at, hash);
  }

  private readNumber(start: number): Token {
    const { bytes, end } = this;
    let value = 0;
    let at = start;
    for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - 0x30);
    this.numeral = value;
    this.position = this.endOfWord(at);
    if (this.position === at) return "numeral";
    if (DECIMAL.test(this.text)) return "decimal";
    throw new Fault(start, `${excerpt(this.text)} is not a number, and a symbol that starts with a digit needs |bars|`);
  }

  private readRare(first: number, start: number): Token {
    const { bytes } = this;
    if (first === HASH) {
      this.name = this.readName(this.literals, start);
      return "hashed";
    }
    if (first === BAR) {
      this.position = this.after(BAR, start);
      const end = this.position - 1;
      this.name = this.names.intern(bytes, start + 1, end, hashBytes(bytes, start + 1, end));
      return "quoted";
    }
    if (first === COLON) {
      this.position = this.endOfWord(start + 1);
      return "keyword";
    }
    if (first !== QUOTE) throw new Fault(start, this.describeCharacter(start));
    this.position = start;
    while (this.position < this.end && bytes[this.position] === QUOTE) this.position = this.after(QUOTE, this.position);
    return "string";
  }

  private endOfWord(from: number): number {
    let at = from;
    while (at < this.end && IN_WORD[this.bytes[at]] === 1) at++;
    return at;
  }

  private after(delimiter: number, opening: number): number {
    const { bytes, end } = this;
    for (let at = opening + 1; at < end; at++) if (bytes[at] === delimiter) return at + 1;
    throw new Fault(opening, `this ${String.fromCharCode(delimiter)} is never closed`);
  }

  private describeCharacter(at: number): string {
    const [character] = decodeText(this.bytes, at, Math.min(at + 4, this.end));
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
    if (/\p{Cc}|\p{Cs}/u.test(character)) return `unexpected byte 0x${code.slice(2)}`;
    return `unexpected character ${character} (U+${code}); a symbol that contains it needs |bars|`;
  }
}
