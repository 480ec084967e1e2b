import { type Formula, type Statement, type Term, TermBank } from "@polysat/saturation";
import { FormulaParser } from "./formula-parser.js";
import { Lexer } from "./lexer.js";
import { TREATMENTS } from "./roles.js";

/** Where TPTP text comes from. */
export interface TptpSource {
  /** Names the file in messages, and locates the files that it includes. */
  readonly path: string;
  readonly text: string;
  /** The text of an included file. Throws if there is none. */
  read?(path: string): string;
  /** The folder in which to look for an include that is not beside the including file: the value of `$TPTP`. */
  readonly root?: string;
}

/** How a statement was written. */
export interface Origin {
  readonly role: string;
  /** Its file, as the `include` names it. Undefined for the problem's own. */
  readonly include: string | undefined;
}

/** A TPTP problem, with its includes read. */
export interface TptpProblem {
  readonly terms: TermBank;
  readonly statements: readonly Statement[];
  /** For each statement but the one that the reader adds, which says that distinct objects differ. */
  readonly origins: ReadonlyMap<Statement, Origin>;
  /** So many declarations of the signature were written in the files. Up to `readSymbols`, the reader added more. */
  readonly writtenSymbols: number;
  readonly readSymbols: number;
  /** What was read in a way that the author may not have meant. */
  readonly warnings: readonly string[];
  /** Numbers are read as plain constants. A proof then still holds, but a saturation shows nothing. */
  readonly hasNumbers: boolean;
}

const OTHER_LANGUAGES = new Map([
  ["tff", "typed"],
  ["tcf", "typed"],
  ["thf", "higher-order"],
  ["tpi", "process"],
]);

/** A cycle can spell its paths differently each time round, so it shows only as depth. */
const DEEPEST_INCLUDE = 64;

interface Entry {
  readonly statement: Statement;
  readonly origin: Origin;
  readonly objects: ReadonlySet<Term>;
  readonly hasNumbers: boolean;
}

class Reader {
  constructor(
    private readonly source: TptpSource,
    private readonly terms: TermBank,
  ) {}

  /** `chain` holds the paths of the files being read, this one last. */
  file(text: string, chain: readonly string[], include?: string): Entry[] {
    const lexer = new Lexer(chain[chain.length - 1], text);
    const entries: Entry[] = [];
    while (lexer.kind !== "end") {
      const language = OTHER_LANGUAGES.get(lexer.text);
      if (language !== undefined) {
        throw lexer.error(`${language} input (${lexer.text}) is not supported, only cnf and fof`, "Inappropriate");
      }
      if (lexer.accept("include")) for (const entry of this.include(lexer, chain)) entries.push(entry);
      else if (lexer.accept("cnf") || lexer.accept("fof")) entries.push(this.annotatedFormula(lexer, include));
      else throw lexer.unexpected("cnf, fof or include");
    }
    return entries;
  }

  private annotatedFormula(lexer: Lexer, include: string | undefined): Entry {
    lexer.expect("(");
    const name = this.name(lexer);
    lexer.expect(",");
    const origin = { role: this.role(lexer), include };
    lexer.expect(",");
    const parser = new FormulaParser(lexer, this.terms);
    const formula = parser.closedFormula();
    if (lexer.accept(",")) this.skipTo(")", lexer);
    lexer.expect(")");
    lexer.expect(".");
    const treatment = TREATMENTS.get(origin.role);
    const role = treatment === "conjecture" || treatment === "negated_conjecture" ? treatment : "axiom";
    return { statement: { name, role, formula }, origin, objects: parser.objects, hasNumbers: parser.hasNumbers };
  }

  /** A subrole, as in `axiom-local`, does not change what a formula means in classical logic. */
  private role(lexer: Lexer): string {
    if (lexer.kind !== "word") throw lexer.unexpected("a role");
    if (lexer.text === "logic") throw lexer.error("only classical logic is supported", "Inappropriate");
    if (!TREATMENTS.has(lexer.text)) {
      throw lexer.error(`the role "${lexer.text}" is not one of ${[...TREATMENTS.keys()].join(", ")}`, "InputError");
    }
    const role = lexer.advance();
    if (lexer.text.startsWith("-")) this.skipTo(",", lexer);
    return role;
  }

  private name(lexer: Lexer): string {
    if (lexer.kind !== "word" && lexer.kind !== "number") throw lexer.unexpected("a name");
    return lexer.advance();
  }

  /** Skips to the next such mark outside of brackets. */
  private skipTo(mark: string, lexer: Lexer): void {
    const closers = [mark];
    while (closers.length > 1 || lexer.text !== mark) {
      const closer = closers[closers.length - 1];
      if (lexer.text === "(" || lexer.text === "[") closers.push(lexer.text === "(" ? ")" : "]");
      else if (lexer.text === closer) closers.pop();
      else if (["", ")", "]", "."].includes(lexer.text)) throw lexer.unexpected(`"${closer}"`);
      lexer.advance();
    }
  }

  private include(lexer: Lexer, chain: readonly string[]): Entry[] {
    lexer.expect("(");
    if (lexer.kind !== "word") throw lexer.unexpected("a file name in single quotes");
    const offset = lexer.start;
    const file = lexer.advance().replace(/^'|'$|\\(.)/g, "$1");
    const selection = lexer.accept(",") ? this.selection(lexer) : undefined;
    if (lexer.text === ",") throw lexer.error("an include into a name space is not supported", "Inappropriate");
    lexer.expect(")");
    lexer.expect(".");
    const { path, text } = this.find(file, lexer, offset);
    if (chain.includes(path) || chain.length > DEEPEST_INCLUDE) {
      throw lexer.error(`the includes of '${file}' go round in a circle`, "InputError", offset);
    }
    const entries = this.file(text, [...chain, path], file);
    if (selection === undefined) return entries;
    const names = new Set(entries.map(({ statement }) => statement.name));
    for (const [name, place] of selection) {
      if (!names.has(name)) throw lexer.error(`${path} has no formula named ${name}`, "InputError", place);
    }
    return entries.filter(({ statement }) => selection.has(statement.name));
  }

  /** The selected names, with their offsets. Undefined selects all. */
  private selection(lexer: Lexer): Map<string, number> | undefined {
    if (lexer.accept("*")) return undefined;
    const names = new Map<string, number>();
    lexer.expect("[");
    do {
      const offset = lexer.start;
      names.set(this.name(lexer), offset);
    } while (lexer.accept(","));
    lexer.expect("]");
    return names;
  }

  private find(file: string, lexer: Lexer, offset: number): { path: string; text: string } {
    const { root, read } = this.source;
    const beside = (path: string): string => path.replace(/[^/\\]*$/, "") + file;
    const relative = [beside(lexer.path), beside(this.source.path), ...(root ? [`${root}/${file}`] : [])];
    const failures: string[] = [];
    for (const path of /^([a-z]:)?[/\\]/i.test(file) ? [file] : new Set(relative)) {
      if (read === undefined) break;
      try {
        return { path, text: read(path) };
      } catch (error) {
        const cause = error instanceof Error ? error.message : String(error);
        failures.push(cause.includes(path) ? cause : `${path}: ${cause}`);
      }
    }
    if (!root) failures.push("TPTP is not set to the folder of the library");
    throw lexer.error(`cannot include '${file}' (${failures.join("; ")})`, "InputError", offset);
  }
}

/** Says that the objects differ, by numbering them in binary with new predicates. Pairs would be quadratically many. */
function distinctness(objects: readonly Term[], terms: TermBank): Statement {
  const parts: Formula[] = [];
  for (let bit = 1; bit < objects.length; bit *= 2) {
    const symbol = terms.signature.fresh("predicate", "object_bit", 1);
    for (const [number, object] of objects.entries()) {
      const atom = terms.apply(symbol, [object]);
      parts.push({ kind: "literal", literal: number & bit ? atom : terms.not(atom) });
    }
  }
  return { name: "distinct_objects", role: "axiom", formula: { kind: "and", parts } };
}

function roleWarnings(entries: readonly Entry[]): string[] {
  const roles = [...new Set(entries.map(({ origin }) => origin.role))];
  return roles.flatMap((role) => {
    const treatment = TREATMENTS.get(role);
    if (treatment !== "doubtful" && treatment !== "ignored") return [];
    return `Formulas with the role ${role} were ${treatment === "ignored" ? "ignored" : "read as axioms"}.`;
  });
}

/** Reads TPTP's `cnf` and `fof`. Throws a `TptpError` for any fault in the text or its includes. */
export function readTptp(source: TptpSource, terms: TermBank = new TermBank()): TptpProblem {
  const all = new Reader(source, terms).file(source.text, [source.path]);
  const entries = all.filter(({ origin }) => TREATMENTS.get(origin.role) !== "ignored");
  const origins = new Map(entries.map(({ statement, origin }) => [statement, origin]));
  const statements = [...origins.keys()];
  const objects = new Set(entries.flatMap((entry) => [...entry.objects]));
  const { declarations } = terms.signature;
  const writtenSymbols = declarations.length;
  if (objects.size > 1) statements.push(distinctness([...objects], terms));
  return {
    terms,
    statements,
    origins,
    writtenSymbols,
    readSymbols: declarations.length,
    warnings: roleWarnings(all),
    hasNumbers: entries.some(({ hasNumbers }) => hasNumbers),
  };
}
