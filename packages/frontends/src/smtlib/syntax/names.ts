import type { Operator, Sort, SortFamily, SyntaxReader, Term, TermReading, TermTable } from "@polysat/core";
import { decodeText, encodeText } from "../../input/text.js";
import type { Macro } from "./macro.js";

/** What `define-sort` makes. The parameters are placeholder sorts that occur in the body. */
export interface SortAlias {
  readonly parameters: readonly Sort[];
  readonly body: Sort;
}

/** A vocabulary's name for one sort. */
export type NamedSort = (table: TermTable) => Sort;

/** A command that was refused, for the errors that follow from that. */
export interface Refusal {
  readonly line: number;
  readonly reason: string;
}

const NO_OPERATORS: readonly Operator[] = [];

/** The meanings of a name other than as a term. Most names have none. */
export class Meanings {
  /** The operators that the vocabularies and their commands give this name. */
  operators: readonly Operator[] = NO_OPERATORS;
  /** A declared or defined function with arguments. It hides `operators`. */
  function: Operator | Macro | undefined = undefined;
  /** Reads a term that starts with this word. A function hides it too. */
  form: ((input: SyntaxReader) => TermReading) | undefined = undefined;
  sort: SortFamily | SortAlias | NamedSort | undefined = undefined;
  /** The command that was to declare the name as a symbol, and the one that was to declare it as a sort. */
  refusal: Refusal | undefined = undefined;
  sortRefusal: Refusal | undefined = undefined;
  /** The latest sort without parameters that the name has given. */
  latestSort: Sort | undefined = undefined;
  /** The latest constant of the form `(_ name index)`. */
  indexedConstant: { readonly index: number | bigint; readonly term: Term } | undefined = undefined;
}

/** An interned symbol, keyword or literal. It carries its meanings, so that resolving it takes no further look-up. */
export class Name {
  /** What the name alone denotes: a `let` variable, a parameter, a declared or defined constant, or a literal. */
  term: Term | undefined = undefined;
  meanings: Meanings | undefined = undefined;
  /** Marks the name during the check of one `let` or parameter list for duplicates. */
  stamp = 0;
  private decoded: string | undefined = undefined;

  constructor(
    private readonly pool: Uint8Array,
    private readonly start: number,
    private readonly length: number,
  ) {}

  /** Decoded on demand, since most names of a large file are `let` variables that are never printed. */
  get text(): string {
    this.decoded ??= decodeText(this.pool, this.start, this.start + this.length);
    return this.decoded;
  }

  /** The meanings, for changing them. */
  get own(): Meanings {
    this.meanings ??= new Meanings();
    return this.meanings;
  }

  matches(bytes: Uint8Array, from: number, to: number): boolean {
    const { pool, start, length } = this;
    if (length !== to - from) return false;
    for (let i = 0; i < length; i++) if (pool[start + i] !== bytes[from + i]) return false;
    return true;
  }
}

/** One step of the hash that `NameTable.intern` expects, starting from 0. */
export function hashStep(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = hashStep(hash, bytes[at]);
  return hash;
}

const POOL_SIZE = 16_384;

function firstSlot(hash: number, mask: number): number {
  return ((hash ^ (hash >>> 15)) << 1) & mask;
}

/** Interns names straight from the input's bytes, so that a token seen before allocates nothing. */
export class NameTable {
  readonly all: Name[] = [];
  /** How often a similar name has been looked for. */
  searches = 0;
  /** The latest value given out for `Name.stamp`. */
  stamp = 0;
  /** Open addressing over pairs of (hash, position in `all` + 1). */
  private slots = new Int32Array(1024);
  private pool = new Uint8Array(POOL_SIZE);
  private poolUsed = 0;

  intern(bytes: Uint8Array, start: number, end: number, hash: number): Name {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = firstSlot(hash, mask);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const name = this.all[slots[slot + 1] - 1];
      if (name.matches(bytes, start, end)) return name;
    }
    const name = this.create(bytes, start, end);
    slots[slot] = hash;
    slots[slot + 1] = this.all.push(name);
    if (this.all.length * 4 > slots.length) this.grow();
    return name;
  }

  of(text: string): Name {
    const bytes = encodeText(text);
    return this.intern(bytes, 0, bytes.length, hashBytes(bytes, 0, bytes.length));
  }

  private create(bytes: Uint8Array, start: number, end: number): Name {
    const length = end - start;
    if (this.poolUsed + length > this.pool.length) {
      this.pool = new Uint8Array(Math.max(POOL_SIZE, length));
      this.poolUsed = 0;
    }
    const { pool, poolUsed } = this;
    for (let i = 0; i < length; i++) pool[poolUsed + i] = bytes[start + i];
    this.poolUsed += length;
    return new Name(pool, poolUsed, length);
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = firstSlot(old[from], mask);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
