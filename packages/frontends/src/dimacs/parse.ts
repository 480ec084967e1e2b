import type { Budget } from "@polysat/core";
import { InputError, LineCounter } from "../input/location.js";
import { decodeText } from "../input/text.js";
import { inputBytes } from "../input/transcoder.js";

/** A formula in conjunctive normal form. */
export interface Cnf {
  /** The variables are 1 to this number. */
  readonly variables: number;
  /** The clauses one after another, as DIMACS numbers them, each ended by 0. */
  readonly literals: Int32Array;
  /** Where the header understates the file. That loses nothing, so it is no error. */
  readonly warnings: readonly string[];
}

/** Literals then stay small integers for V8, and more would not fit into memory. */
const MOST_VARIABLES = 2 ** 28;
const WORK_PER_LITERAL = 3;
const LONGEST_QUOTATION = 40;
const [LF, CR, SPACE, PERCENT, MINUS, ZERO, NINE, C, P] = [0x0a, 0x0d, 0x20, 0x25, 0x2d, 0x30, 0x39, 0x63, 0x70];

class DimacsReader {
  private at = 0;
  private header: { readonly variables: number; readonly clauses: number } | undefined;
  private literals = new Int32Array(1024);
  private size = 0;
  private clauses = 0;
  private largest = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly budget: Budget | undefined,
  ) {}

  read(): Cnf {
    const { bytes } = this;
    // SATLIB's files end with a percent sign and a stray 0.
    while (this.at < bytes.length && bytes[this.at] !== PERCENT) {
      const byte = bytes[this.at];
      if (byte <= SPACE && byte !== 0) this.at++;
      else if (byte === C) this.at = this.endOfLine();
      else if (this.header !== undefined) this.readLiteral();
      else this.readHeader();
    }
    return this.finish();
  }

  private error(reason: string): InputError {
    return new InputError(new LineCounter().advance(this.bytes, 0, this.at), reason);
  }

  private endOfLine(): number {
    const { bytes } = this;
    let end = this.at;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    return end;
  }

  private quotation(): string {
    const text = decodeText(this.bytes, this.at, Math.min(this.endOfLine(), this.at + LONGEST_QUOTATION));
    return text.replace(/\p{Cc}|\p{Cs}/gu, "?").trimEnd();
  }

  private readHeader(): void {
    const line = this.bytes[this.at] === P ? decodeText(this.bytes, this.at, this.endOfLine()) : "";
    const match = /^p[ \t]+cnf[ \t]+(\d+)[ \t]+(\d+)(?!\S)/.exec(line);
    if (match === null) throw this.error(`expected the header p cnf VARIABLES CLAUSES, but found ${this.quotation()}`);
    this.header = { variables: this.checkVariable(Number(match[1])), clauses: Number(match[2]) };
    // Whatever else stands in this line would be read as the start of the first clause.
    const surplus = line.slice(match[0].length).search(/[^\0- ]/);
    this.at += match[0].length + Math.max(surplus, 0);
    if (surplus >= 0 && this.bytes[this.at] !== C) {
      throw this.error(`expected the header to end after its two numbers, but found ${this.quotation()}`);
    }
  }

  private checkVariable(variable: number): number {
    if (variable > MOST_VARIABLES) throw this.error(`the variables go past the limit of ${MOST_VARIABLES}`);
    return variable;
  }

  private readLiteral(): void {
    const { bytes } = this;
    const isNegative = bytes[this.at] === MINUS;
    const digits = isNegative ? this.at + 1 : this.at;
    let end = digits;
    let variable = 0;
    for (; end < bytes.length && bytes[end] >= ZERO && bytes[end] <= NINE; end++)
      variable = variable * 10 + bytes[end] - ZERO;
    if (end === digits || (end < bytes.length && bytes[end] > SPACE) || (isNegative && variable === 0)) {
      const isCut = end === digits && isNegative && end === bytes.length;
      throw this.error(
        isCut
          ? "the file ends inside a literal, so it may be cut short"
          : `expected a literal, but found ${this.quotation()}`,
      );
    }
    if (variable > this.largest) this.largest = this.checkVariable(variable);
    if (variable === 0) this.clauses++;
    this.budget?.spend(WORK_PER_LITERAL);
    if (this.size === this.literals.length) {
      const grown = new Int32Array(2 * this.size);
      grown.set(this.literals);
      this.literals = grown;
    }
    this.literals[this.size++] = isNegative ? -variable : variable;
    this.at = end;
  }

  private finish(): Cnf {
    const { header, clauses, largest, size } = this;
    if (header === undefined) throw this.error("the header p cnf VARIABLES CLAUSES is missing");
    if (clauses < header.clauses) {
      throw this.error(
        `the header promises ${header.clauses} clauses, but the file has only ${clauses}, so it may be cut short`,
      );
    }
    if (size > 0 && this.literals[size - 1] !== 0)
      throw this.error("the last clause has no final 0, so the file may be cut short");
    this.checkTrailer();
    const warnings: string[] = [];
    if (clauses > header.clauses) warnings.push(`the header says ${header.clauses} clauses, but there are ${clauses}`);
    if (largest > header.variables)
      warnings.push(`the header says ${header.variables} variables, but ${largest} occurs`);
    return { variables: Math.max(largest, header.variables), literals: this.literals.subarray(0, size), warnings };
  }

  /** Clauses after the percent sign would be dropped without a word. */
  private checkTrailer(): void {
    const { bytes } = this;
    for (this.at = this.endOfLine(); this.at < bytes.length; this.at++) {
      if (bytes[this.at] === C) this.at = this.endOfLine();
      else if (bytes[this.at] > SPACE && bytes[this.at] !== ZERO) {
        throw this.error(`expected nothing but 0 after the closing %, but found ${this.quotation()}`);
      }
    }
  }
}

/** Reads a DIMACS file. Throws an `InputError` if it is faulty or may be cut short, and whatever `budget` throws. */
export function parseDimacs(input: string | Uint8Array, budget?: Budget): Cnf {
  return new DimacsReader(inputBytes(input), budget).read();
}
