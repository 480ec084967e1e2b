/** A fault in TPTP input. The message begins with its place, as `file:line:column`. */
export class TptpError extends Error {
  override readonly name = "TptpError";

  constructor(
    /** The SZS status that reports it. */
    readonly status: "SyntaxError" | "InputError" | "Inappropriate",
    message: string,
  ) {
    super(message);
  }
}

/** A `word` is lower-case or in single quotes, an `object` is in double quotes, and `defined` begins with `$`. */
export type TokenKind = "word" | "variable" | "defined" | "number" | "object" | "mark" | "end";

const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ["mark", /<=>|<~>|=>|<=|~\||~&|!=|[()[\],.:!?~&|=]/y],
  ["word", /[a-z]\w*|'(?:[^'\\\r\n]|\\['\\])+'/y],
  ["variable", /[A-Z]\w*/y],
  ["defined", /\$\$?[a-z]\w*/y],
  ["number", /[+-]?\d+(?:\/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?)/y],
  ["object", /"(?:[^"\\\r\n]|\\["\\])*"/y],
  ["mark", /[@^*+><{}#:;-]/y],
];

const BLANK = /\s+|%[^\r\n]*/y;

/** Reads the tokens of one file, one at a time. */
export class Lexer {
  kind: TokenKind = "end";
  /** The current token. Quotes that a word does not need are dropped, since `'cat'` and `cat` are one symbol. */
  text = "";
  /** Where the current token begins. */
  start = 0;
  private end = 0;

  constructor(
    readonly path: string,
    private readonly source: string,
  ) {
    this.advance();
  }

  /** Moves to the next token, and returns the one that was current. */
  advance(): string {
    const previous = this.text;
    this.skipBlanks();
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = this.start;
      if (!pattern.test(this.source)) continue;
      this.end = pattern.lastIndex;
      this.kind = kind;
      this.text = this.source.slice(this.start, this.end);
      if (this.text[0] === "'" && /^'[a-z]\w*'$/.test(this.text)) this.text = this.text.slice(1, -1);
      return previous;
    }
    const code = this.source.codePointAt(this.start);
    if (code !== undefined) {
      const character = String.fromCodePoint(code);
      if (`'"`.includes(character)) throw this.error("this quotation is empty, has a bad escape, or is not closed");
      const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
      throw this.error(`unexpected character ${code > 32 && code < 127 ? `"${character}"` : name}`);
    }
    this.kind = "end";
    this.text = "";
    return previous;
  }

  /** Skips the mark if it is next. */
  accept(mark: string): boolean {
    if (this.text !== mark) return false;
    this.advance();
    return true;
  }

  /** Skips the mark, which must be next. */
  expect(mark: string): void {
    if (!this.accept(mark)) throw this.unexpected(`"${mark}"`);
  }

  /** The error for a token that is not the one wanted. */
  unexpected(wanted: string): TptpError {
    if (this.text === "@" || this.text === "^") {
      return this.error(`"${this.text}" is higher-order; only cnf and fof are supported`, "Inappropriate");
    }
    return this.error(
      `expected ${wanted}, but found ${this.kind === "end" ? "the end of the file" : `"${this.text}"`}`,
    );
  }

  /** An error at an offset, by default that of the current token. */
  error(cause: string, status: TptpError["status"] = "SyntaxError", offset: number = this.start): TptpError {
    const lines = this.source.slice(0, offset).split(/\r\n?|\n/);
    return new TptpError(status, `${this.path}:${lines.length}:${lines[lines.length - 1].length + 1}: ${cause}`);
  }

  private skipBlanks(): void {
    for (this.start = this.end; ; ) {
      BLANK.lastIndex = this.start;
      if (BLANK.test(this.source)) this.start = BLANK.lastIndex;
      else if (this.source.startsWith("/*", this.start)) {
        const close = this.source.indexOf("*/", this.start + 2);
        if (close < 0) throw this.error("this comment is not closed");
        this.start = close + 2;
      } else return;
    }
  }
}
