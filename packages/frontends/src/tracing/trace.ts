// Events as JSON lines. A long subterm is written once and then referred to, so a trace grows with the number of events
// and of distinct terms, however much the terms share.
import { type CoreSolver, type Events, Model, Printer, type Term } from "@polysat/core";
import type { Clause, Prover, Signature } from "@polysat/saturation";
import { VERSION } from "../version.js";

/** It goes up when a line changes its meaning. New events and new fields leave it as it is. */
const FORMAT_VERSION = 1;
const LONGEST_REPEATED = 120;
/** In symbols. The prover's terms are shared, but its notation has no way to say so. */
const LARGEST_CLAUSE = 10_000;

/** Gives the JSON for an object of the solver, or the object itself if it is plain data. */
type Encoder = (value: object) => unknown;

/** Writes a trace. It may follow several solvers, one after another. */
export class TraceWriter {
  private longTerms = 0;

  /** `write` gets each line, with its newline, as it is made. The first is written at once. */
  constructor(private readonly write: (line: string) => void) {
    this.line({ format: "polysat-trace", version: FORMAT_VERSION, solver: VERSION });
  }

  /** Writes all events of the solver, also those of plugins. Returns the function that stops it. */
  follow(solver: CoreSolver): () => void {
    const printer = new Printer({ abbreviate: (term, text) => this.abbreviate(term, text) });
    const isTerm = (value: object): value is Term => value.constructor === solver.terms.true.constructor;
    const encode: Encoder = (value) => {
      if (isTerm(value)) return printer.term(value);
      return value instanceof Model ? undefined : value;
    };
    return this.listen(solver.events, encode, () => ({ at: Math.round(solver.budget.spent) }));
  }

  /** Writes all events of a first-order prover. Returns the function that stops it. */
  followProver(prover: Prover, signature: Signature): () => void {
    const encode: Encoder = (value) => {
      if (!("literals" in value)) return value;
      const { literals, size, rule } = value as Clause;
      return { rule, literals: size > LARGEST_CLAUSE ? null : literals.map((literal) => signature.print(literal)) };
    };
    return this.listen(prover.events, encode, () => ({}));
  }

  private listen<Payloads>(events: Events<Payloads>, encode: Encoder, stamp: () => object): () => void {
    const replacer = (_: string, value: unknown): unknown => {
      if (typeof value === "bigint") return String(value);
      return typeof value === "object" && value !== null ? encode(value) : value;
    };
    return events.onAny((event, payload) => {
      const head = { event, ...stamp() };
      const fields = typeof payload === "object" && !Array.isArray(payload) ? payload : { value: payload };
      try {
        this.write(`${JSON.stringify({ ...head, ...fields, ...head }, replacer)}\n`);
      } catch (error) {
        // A plugin's event may hold a cycle, and watching a run must not end it.
        if (!(error instanceof TypeError)) throw error;
        this.line({ ...head, unprintable: error.message });
      }
    });
  }

  private abbreviate({ sort }: Term, text: string): string {
    if (text.length <= LONGEST_REPEATED) return text;
    const name = `#${++this.longTerms}`;
    this.line({ event: "term", name, sort: String(sort), text });
    return name;
  }

  private line(fields: object): void {
    this.write(`${JSON.stringify(fields)}\n`);
  }
}
