import type { Literal } from "@polysat/core";
import type { ProofSink } from "./proof-sink.js";

const CHUNK_LENGTH = 1 << 16;

/** Writes a proof as DRAT text, in chunks. The solver's variable `v` is DIMACS variable `v + 1`. */
export class DratWriter implements ProofSink {
  private text = "";

  constructor(private readonly write: (chunk: string) => void) {}

  /** Writes a lemma. The empty clause also flushes. */
  add(clause: readonly Literal[]): void {
    this.line("", clause);
    if (clause.length === 0) this.flush();
  }

  /** Writes a deletion. */
  delete(clause: readonly Literal[]): void {
    this.line("d ", clause);
  }

  /** Hands over the text held back so far. */
  flush(): void {
    if (this.text !== "") this.write(this.text);
    this.text = "";
  }

  private line(prefix: string, clause: readonly Literal[]): void {
    let line = prefix;
    for (const literal of clause) line += `${toDimacs(literal)} `;
    this.text += `${line}0\n`;
    if (this.text.length >= CHUNK_LENGTH) this.flush();
  }
}

/** The signed number that stands for a literal in DIMACS and DRAT. */
export function toDimacs(literal: Literal): number {
  return literal & 1 ? -(literal >> 1) - 1 : (literal >> 1) + 1;
}
