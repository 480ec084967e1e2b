// Events as JSON lines. A long subterm is written once and then referred to, so a trace grows with the number of events
// and of distinct terms, however much the terms share.
import { type CoreSolver, type Events, Model, postOrder, printSymbol, type Term } from "@polysat/core";
import type { Clause, Prover, Signature } from "@polysat/saturation";
import { VERSION } from "../version.js";

/** It goes up when a line changes its meaning. New events and new fields leave it as it is. */
const FORMAT_VERSION = 1;
const LONGEST_REPEATED = 120;
/** In symbols. The prover's terms are shared, but its notation has no way to say so. */
const LARGEST_CLAUSE = 10_000;

/** Gives the JSON for an object of the solver, or the object itself if it is plain data. */
type Encoder = (value: object) => unknown;

function applicationText({ op, indices, sort }: Term, args: readonly string[]): string {
  const name = printSymbol(op.name);
  const plain = indices.length === 0 ? name : `(_ ${name} ${indices.join(" ")})`;
  return `(${op.qualified ? `(as ${name} ${sort})` : plain} ${args.join(" ")})`;
}

/** Writes a trace. It may follow several solvers, one after another. */
export class TraceWriter {
  private longTerms = 0;

  /** `write` gets each line, with its newline, as it is made. The first is written at once. */
  constructor(private readonly write: (line: string) => void) {
    this.line({ format: "polysat-trace", version: FORMAT_VERSION, solver: VERSION });
  }

  /** Writes all events of the solver, also those of plugins. Returns the function that stops it. */
  follow(solver: CoreSolver): () => void {
    const texts = new Map<Term, string>();
    const isTerm = (value: object): value is Term => value.constructor === solver.terms.true.constructor;
    const encode: Encoder = (value) => {
      if (isTerm(value)) return this.textOf(value, texts);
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

  private textOf(root: Term, texts: Map<Term, string>): string {
    const known = (term: Term): string => texts.get(term) as string;
    postOrder(
      root,
      (term) => texts.has(term),
      (term) => {
        const text = term.args.length === 0 ? String(term) : applicationText(term, term.args.map(known));
        const name = text.length > LONGEST_REPEATED && !term.isVariable ? `#${++this.longTerms}` : undefined;
        if (name !== undefined) this.line({ event: "term", name, sort: String(term.sort), text });
        texts.set(term, name ?? text);
      },
    );
    return known(root);
  }

  private line(fields: object): void {
    this.write(`${JSON.stringify(fields)}\n`);
  }
}
