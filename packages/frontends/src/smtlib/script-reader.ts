import type { Declaration, Operator, SortFamily, Term } from "@polysat/core";
import { InputError } from "../input/location.js";
import { inputBytes } from "../input/transcoder.js";
import { declarationCommands, endCommand } from "./commands/declarations.js";
import { isBuiltInCommand, readCommandName, unknownCommand } from "./commands/dispatch.js";
import { refuseOtherMeanings } from "./commands/options.js";
import { CommandBuffer } from "./syntax/command-buffer.js";
import { Fault } from "./syntax/fault.js";
import { Lexer } from "./syntax/lexer.js";
import { type Language, type NamedFormula, Reader } from "./terms/reader.js";

/** What a script declares and asserts. Definitions are expanded. */
export interface Script {
  readonly sorts: readonly SortFamily[];
  /** The declared functions and constants. */
  readonly symbols: readonly Operator[];
  /** What the commands of vocabularies have added. Their sorts, symbols and assertions are in the other lists too. */
  readonly declarations?: readonly Declaration[];
  readonly assertions: readonly NamedFormula[];
}

/** These make sense only when the commands run one after another. */
const NEEDS_INTERPRETER = [
  "push",
  "pop",
  "reset",
  "reset-assertions",
  "check-sat-assuming",
  "minimize",
  "maximize",
  "assert-soft",
];

/** Gives a reason to stop reading, if there is one. */
type Stop = () => string | undefined;

const STEPS_BETWEEN_POLLS = 2048;

/** Reads SMT-LIB text into the terms of a solver, without asserting anything. Symbols last between calls. */
export class ScriptReader {
  private readonly lexer = new Lexer();
  private readonly reader: Reader;
  private stop: Stop | undefined = undefined;
  private steps = 0;

  constructor(solver: Language) {
    this.reader = new Reader(this.lexer, solver, () => this.poll());
  }

  /** Makes a function, constant or sort that was declared in code known by its name, in place of any other. */
  declare(declared: Operator | SortFamily): void {
    const name = this.lexer.names.of(declared.name);
    this.reader.signature.add(
      "valueAt" in declared
        ? { kind: "declared sort", name, sort: declared }
        : { kind: "declared", name, symbol: declared },
    );
  }

  /**
   * Reads declarations, definitions and assertions, and skips options, `check-sat` and the commands that print.
   * Throws an `InputError` at the first fault, or once `stop` gives a reason, and has then declared nothing.
   */
  read(input: string | Uint8Array, stop?: Stop): Script {
    const { entries } = this.reader.signature;
    const known = entries.length;
    const assertions: NamedFormula[] = [];
    const declarations: Declaration[] = [];
    this.withInput(input, stop, (buffer) => {
      while (buffer.next() && this.readCommand(buffer, assertions, declarations) !== "exit");
    });
    return {
      sorts: entries.slice(known).flatMap((entry) => (entry.kind === "declared sort" ? [entry.sort] : [])),
      symbols: entries.slice(known).flatMap((entry) => (entry.kind === "declared" ? [entry.symbol] : [])),
      declarations,
      assertions,
    };
  }

  /** Reads one term, or throws an `InputError`. */
  readTerm(text: string, stop?: Stop): Term {
    const { lexer } = this;
    return this.withInput(text, stop, ({ bytes }) => {
      lexer.open(bytes, 0, bytes.length);
      lexer.next();
      const term = this.reader.terms.read();
      if (lexer.isAtEnd()) return term;
      lexer.next();
      throw lexer.unexpected("nothing after the term");
    });
  }

  private poll(): void {
    if (this.stop === undefined || this.steps++ % STEPS_BETWEEN_POLLS !== 0) return;
    const reason = this.stop();
    if (reason !== undefined) throw new Fault(this.lexer.start, `reading was abandoned: ${reason}`);
  }

  private withInput<T>(input: string | Uint8Array, stop: Stop | undefined, read: (buffer: CommandBuffer) => T): T {
    const { signature } = this.reader;
    const known = signature.entries.length;
    const buffer = new CommandBuffer();
    buffer.append(inputBytes(input));
    buffer.closed = true;
    this.stop = stop;
    this.steps = 0;
    this.reader.allowance.refill();
    try {
      return read(buffer);
    } catch (error) {
      signature.truncate(known);
      throw error instanceof Fault ? new InputError(buffer.locate(error.offset), error.reason) : error;
    }
  }

  private readCommand(
    { bytes, start, end, truncation }: CommandBuffer,
    assertions: NamedFormula[],
    declarations: Declaration[],
  ): string {
    const { lexer, reader } = this;
    if (truncation !== undefined) throw truncation;
    lexer.open(bytes, start, end);
    const name = readCommandName(lexer);
    this.poll();
    if (!isBuiltInCommand(name)) {
      if (!reader.commands.has(name)) throw unknownCommand(name, reader);
      const declaration = reader.runCommand(name);
      declarations.push(declaration);
      for (const formula of declaration.assertions ?? []) assertions.push({ formula, names: [] });
    }
    if (NEEDS_INTERPRETER.includes(name) || (name === "check-sat" && lexer.next() !== ")")) {
      throw new Fault(
        start,
        `a script with this ${name} is more than one set of assertions, so it needs an Interpreter`,
      );
    }
    if (name === "assert") {
      lexer.next();
      assertions.push(reader.readFormula());
      endCommand(lexer);
    } else if (name === "set-option") refuseOtherMeanings(lexer, start);
    else declarationCommands.get(name)?.(reader);
    return name;
  }
}
