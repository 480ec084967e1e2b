import {
  type Locals,
  type Operator,
  printSymbol,
  type Sort,
  SortError,
  type SyntaxReader,
  type Term,
  type TermReading,
  type TermTable,
} from "@polysat/core";
import type { Allowance } from "../syntax/allowance.js";
import { Fault, located } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import { Macro, type OpenBody } from "../syntax/macro.js";
import type { Meanings, Name } from "../syntax/names.js";
import type { ConstantReader } from "./constants.js";
import { unknownName, unsupported } from "./diagnosis.js";
import { symbolsOf } from "./free-symbols.js";
import { type Indices, readIndexedName, readIndices } from "./identifiers.js";
import type { Resolver } from "./resolver.js";
import type { SortReader } from "./sort-reader.js";

/** A `:named` annotation. */
export interface Label {
  readonly name: Name;
  readonly term: Term;
  readonly offset: number;
  /** It names the whole term that was read, and not a part. */
  readonly outermost: boolean;
}

/** The parts that a term reader works with. */
export interface TermReaderParts {
  readonly lexer: Lexer;
  readonly terms: TermTable;
  readonly sorts: SortReader;
  readonly constants: ConstantReader;
  readonly resolver: Resolver;
  readonly allowance: Allowance;
  /** The attributes of the vocabularies, and what those and the forms read from. */
  readonly attributes: ReadonlyMap<string, (input: SyntaxReader, term: Term) => TermReading>;
  readonly input: SyntaxReader;
  /** Called for each application that is built. It may throw to abandon the command. */
  readonly onStep: () => void;
  /** Defines the symbol of an annotation at once, since the rest of the term may use it. */
  readonly onLabel: (label: Label) => void;
}

/** A construct whose closing parenthesis is still to come. Frames are reused, so reading allocates little but terms. */
class Frame {
  kind: "application" | "bindings" | "let" | "annotation" | "form" | "attribute" = "application";
  offset = 0;
  /** Where its part of the operands starts. */
  base = 0;
  /** A `let` that is the body of another shares its frame, since files nest them by the thousand. This counts them. */
  lets = 0;
  /** Where its part of the shadowed names starts. */
  shadowBase = 0;
  /** Its value is that of the whole term. */
  isOutermost = false;
  head: Meanings | undefined = undefined;
  indices: Indices | undefined = undefined;
  qualifier: Sort | undefined = undefined;
  /** The vocabulary's hook that waits for a subterm. */
  reading: TermReading | undefined = undefined;
}

const UNSUPPORTED_BINDERS = {
  forall: "quantifiers",
  exists: "quantifiers",
  lambda: "lambda terms",
  match: "datatypes",
};
const FRAMES_KEPT = 1024;
const NONE: readonly never[] = [];

/** V8 takes `[]` for an array of integers, and stops inlining a `push` that has once had to convert one. */
function objectArray<T>(): T[] {
  return [undefined as T].slice(1);
}

/** Builds terms straight from tokens, with a stack of its own, so depth is limited by memory alone. */
export class TermReader {
  private readonly lexer: Lexer;
  private readonly terms: TermTable;
  private readonly words: Readonly<Record<"let" | "as" | "underscore" | "bang", Name>>;
  private readonly frames: Frame[] = objectArray();
  private depth = 0;
  private readonly operands: Term[] = objectArray();
  /** The variables of `let` lists that are still being read. They bind in parallel, once the list is complete. */
  private readonly pending: Name[] = objectArray();
  private readonly shadowed: Name[] = objectArray();
  private readonly shadowedTerms: (Term | undefined)[] = objectArray();
  private body: OpenBody | undefined = undefined;
  /** The size of the table when the first hook of this term started. */
  private firstLocalId: number | undefined = undefined;

  constructor(private readonly parts: TermReaderParts) {
    this.lexer = parts.lexer;
    this.terms = parts.terms;
    const { names } = parts.lexer;
    this.words = { let: names.of("let"), as: names.of("as"), underscore: names.of("_"), bang: names.of("!") };
  }

  /** Reads the term that starts at the current token. */
  read(locals?: Locals): Term {
    this.parts.allowance.renew();
    try {
      if (locals !== undefined) for (const [text, term] of locals) this.bind(this.lexer.names.of(text), term);
      return this.readTerm();
    } catch (error) {
      this.depth = this.operands.length = this.pending.length = 0;
      throw error;
    } finally {
      this.unbindTo(0);
      this.body = this.firstLocalId = undefined;
      if (this.frames.length > FRAMES_KEPT) this.frames.length = FRAMES_KEPT;
    }
  }

  /** Reads the body of a function, which starts at the current token, with the parameters in scope. */
  readBody(names: readonly Name[], body: OpenBody): Term {
    this.body = body;
    for (let i = 0; i < names.length; i++) this.bind(names[i], body.parameters[i]);
    return this.read();
  }

  private readTerm(): Term {
    const { lexer, frames } = this;
    for (;;) {
      let term: Term | undefined = lexer.token === "(" ? this.open() : this.atom();
      while (term !== undefined) {
        if (this.depth === 0) return term;
        const frame = frames[this.depth - 1];
        if (frame.kind === "application") {
          this.operands.push(term);
          term = lexer.next() === ")" ? this.closeApplication(frame) : undefined;
        } else if (frame.kind === "bindings") {
          this.operands.push(term);
          lexer.expect(")", ") after the value of a let variable");
          this.nextBinding(frame);
          term = undefined;
        } else if (frame.kind === "let") {
          for (; frame.lets > 0; frame.lets--) lexer.expect(")", ") after the body of let");
          this.unbindTo(frame.shadowBase);
          this.depth--;
        } else term = frame.kind === "annotation" ? this.annotate(frame, term) : this.resumeHook(frame, term);
      }
    }
  }

  private atom(): Term {
    const { token, name, start } = this.lexer;
    if (token === "word" || token === "quoted") return name.term ?? this.parts.constants.named(start, name);
    return (token === "hashed" ? name.term : undefined) ?? this.parts.constants.literal();
  }

  /** Handles an opening parenthesis. Returns a whole term, or else leaves the lexer at the start of a subterm. */
  private open(): Term | undefined {
    const { lexer, words } = this;
    const offset = lexer.start;
    const token = lexer.next();
    if (token === "(") return this.openCompoundHead(offset);
    const name = lexer.symbol("a function symbol");
    if (token === "word") {
      if (name === words.underscore) return this.parts.constants.indexed(offset);
      if (name === words.as) return this.qualifiedConstant(offset);
      if (name === words.let) {
        this.openLet(offset);
        return undefined;
      }
      if (name === words.bang) {
        this.push("annotation", offset);
        lexer.next();
        return undefined;
      }
      const form = name.meanings?.form;
      if (form !== undefined && name.own.function === undefined && name.own.refusal === undefined) {
        return this.openHook("form", offset, form(this.parts.input));
      }
    }
    return this.openApplication(offset, this.functionOf(name, lexer.start), undefined, undefined);
  }

  /** The meanings of a symbol that must be a function. */
  private functionOf(name: Name, start: number): Meanings {
    const { meanings } = name;
    if (meanings?.function !== undefined) return meanings;
    if (meanings !== undefined && meanings.operators.length > 0 && meanings.refusal === undefined) return meanings;
    const { names, token } = this.lexer;
    const binder = Object.entries(UNSUPPORTED_BINDERS).find(([word]) => word === name.text && token === "word");
    throw binder === undefined ? unknownName(start, name, "function", names) : unsupported(start, binder[1], binder[0]);
  }

  /** Handles `((_ f 1 2)` and `((as f Sort)`. */
  private openCompoundHead(offset: number): Term | undefined {
    const { lexer, words } = this;
    const word = lexer.nextSymbol("_ or as");
    if (word !== words.as && word !== words.underscore) {
      if (word.text === "lambda" && word.meanings?.form === undefined) this.functionOf(word, lexer.start);
      throw lexer.unexpected("_ or as (is there a parenthesis too many?)");
    }
    let indexed = word === words.underscore;
    if (!indexed && lexer.next() === "(") {
      if (lexer.nextSymbol("_") !== words.underscore) throw lexer.unexpected("_");
      indexed = true;
    }
    if (indexed) lexer.next();
    const { start } = lexer;
    const head = this.functionOf(indexed ? readIndexedName(lexer) : lexer.symbol(), start);
    const indices = indexed ? readIndices(lexer) : undefined;
    return this.openApplication(offset, head, indices, word === words.as ? this.readQualifier() : undefined);
  }

  private readQualifier(): Sort {
    const sort = this.parts.sorts.readNext();
    this.lexer.expect(")", ") after the sort");
    return sort;
  }

  private qualifiedConstant(offset: number): Term {
    const { lexer } = this;
    const { constants } = this.parts;
    const isIndexed = lexer.next() === "(";
    if (isIndexed && lexer.nextSymbol("_") !== this.words.underscore) throw lexer.unexpected("_");
    if (isIndexed) lexer.next();
    const name = isIndexed ? readIndexedName(lexer) : lexer.symbol();
    const indices = isIndexed ? readIndices(lexer) : undefined;
    const sort = this.readQualifier();
    const term = (isIndexed ? undefined : name.term) ?? constants.named(offset, name, indices, sort);
    if (term.sort !== sort) throw new Fault(offset, `this term has sort ${term.sort}, but is qualified as ${sort}`);
    return term;
  }

  private push(kind: Frame["kind"], offset: number): Frame {
    if (this.depth === this.frames.length) {
      this.parts.onStep();
      this.frames.push(new Frame());
    }
    const parent = this.depth === 0 ? undefined : this.frames[this.depth - 1];
    const frame = this.frames[this.depth++];
    frame.isOutermost =
      parent === undefined || (parent.isOutermost && (parent.kind === "let" || parent.kind === "annotation"));
    frame.kind = kind;
    frame.offset = offset;
    frame.base = this.operands.length;
    return frame;
  }

  private openApplication(offset: number, head: Meanings, indices?: Indices, qualifier?: Sort): Term | undefined {
    const frame = this.push("application", offset);
    frame.head = head;
    frame.indices = indices;
    frame.qualifier = qualifier;
    return this.lexer.next() === ")" ? this.closeApplication(frame) : undefined;
  }

  private takeOperands(base: number): Term[] {
    const { operands } = this;
    if (operands.length - base === 1) return [operands.pop() as Term];
    if (operands.length === base || operands.length - base > 3) return operands.splice(base);
    const last = operands.pop() as Term;
    const beforeLast = operands.pop() as Term;
    return operands.length === base ? [beforeLast, last] : [operands.pop() as Term, beforeLast, last];
  }

  private closeApplication(frame: Frame): Term {
    this.parts.onStep();
    this.depth--;
    const args = this.takeOperands(frame.base);
    const { function: own, operators } = frame.head as Meanings;
    try {
      // A user's function has no indices, so it does not hide an indexed operator of the same name.
      const hides = own !== undefined && (frame.indices === undefined || operators.length === 0);
      if (!hides)
        return operators.length === 1 ? this.apply(operators[0], args, frame) : this.resolve(operators, args, frame);
      return own instanceof Macro ? this.call(own, args, frame) : this.apply(own, args, frame);
    } catch (error) {
      throw located(error, frame.offset);
    }
  }

  private apply(op: Operator, args: readonly Term[], frame: Frame, callee?: Macro): Term {
    let term: Term;
    try {
      term = this.terms.apply(op, args, frame.indices, frame.qualifier);
    } catch (error) {
      if (!(error instanceof SortError && error.mismatch !== undefined)) throw error;
      if (callee === undefined) return this.resolve([op], args, frame);
      term = this.parts.resolver.apply([op], args, frame.indices, frame.qualifier);
      for (const arg of term.args) this.body?.adopt(arg, args);
    }
    this.body?.record(term, callee === undefined ? args : term.args, callee);
    return term;
  }

  private resolve(operators: readonly Operator[], args: readonly Term[], { indices, qualifier }: Frame): Term {
    const term = this.parts.resolver.apply(operators, args, indices, qualifier);
    this.body?.adopt(term, args);
    return term;
  }

  private call(macro: Macro, args: readonly Term[], frame: Frame): Term {
    const { body } = this;
    const { allowance } = this.parts;
    const call = this.apply(macro.symbol, args, frame, macro);
    if (body !== undefined && body.positionOf(call) >= 0) return call;
    allowance.offset = frame.offset;
    return macro.expand(call, allowance);
  }

  /** Starts on a vocabulary's form or attribute. Like `open`, it returns a whole term or moves to a subterm. */
  private openHook(kind: "form" | "attribute", offset: number, reading: TermReading): Term | undefined {
    const frame = this.push(kind, offset);
    frame.reading = reading;
    frame.shadowBase = this.shadowed.length;
    this.firstLocalId ??= this.terms.size;
    return this.resumeHook(frame, undefined);
  }

  private resumeHook(frame: Frame, subterm: Term | undefined): Term | undefined {
    const { lexer, body } = this;
    this.unbindTo(frame.shadowBase);
    let step: ReturnType<TermReading["next"]>;
    try {
      step = (frame.reading as TermReading).next(subterm as Term);
    } catch (error) {
      throw located(error, frame.offset);
    }
    const lent = subterm === undefined ? NONE : [subterm];
    if (step.done) {
      if (step.value?.table !== this.terms) throw new TypeError(`a vocabulary's ${frame.kind} returned no term`);
      if (frame.kind === "form") lexer.expect(")", ") at the end of the term");
      body?.adopt(step.value, lent);
      frame.reading = undefined;
      this.depth--;
      return step.value;
    }
    for (const [text, term] of step.value ?? NONE) {
      body?.adopt(term, lent);
      this.bind(lexer.names.of(text), term);
    }
    lexer.next();
    return undefined;
  }

  private openLet(offset: number): void {
    this.lexer.expect("(", "the list of let variables");
    let frame = this.depth === 0 ? undefined : this.frames[this.depth - 1];
    if (frame?.kind !== "let") {
      frame = this.push("bindings", offset);
      frame.lets = 0;
      frame.shadowBase = this.shadowed.length;
    }
    frame.kind = "bindings";
    frame.offset = offset;
    frame.lets++;
    this.nextBinding(frame);
  }

  /** Moves to the value of the next variable of a `let`, or else binds them all and moves to the body. */
  private nextBinding(frame: Frame): void {
    const { lexer, operands, pending } = this;
    if (lexer.next() === "(") pending.push(lexer.nextSymbol("a let variable"));
    else {
      if (lexer.token !== ")") throw lexer.unexpected("a binding (variable value)");
      const { base } = frame;
      const stamp = ++lexer.names.stamp;
      frame.kind = "let";
      while (operands.length > base) {
        const name = pending.pop() as Name;
        if (name.stamp === stamp) throw new Fault(frame.offset, `this let binds ${printSymbol(name.text)} twice`);
        name.stamp = stamp;
        this.bind(name, operands.pop() as Term);
      }
    }
    lexer.next();
  }

  private bind(name: Name, term: Term): void {
    this.shadowed.push(name);
    this.shadowedTerms.push(name.term);
    name.term = term;
  }

  private unbindTo(size: number): void {
    while (this.shadowed.length > size) (this.shadowed.pop() as Name).term = this.shadowedTerms.pop();
  }

  /** Reads attributes. Returns the term at the end of the annotation, or else moves to a subterm of an attribute. */
  private annotate(frame: Frame, annotated: Term): Term | undefined {
    const { lexer } = this;
    let term: Term | undefined = annotated;
    for (lexer.next(); lexer.token !== ")"; ) {
      if (lexer.token !== "keyword") throw lexer.unexpected("an attribute such as :named");
      const { text, start } = lexer;
      const attribute = this.parts.attributes.get(text);
      if (text === ":named") this.label(lexer.nextSymbol("the name of the term"), term, frame);
      else if (attribute !== undefined) {
        term = this.openHook("attribute", start, attribute(this.parts.input, term));
        if (term === undefined) return undefined;
      } else {
        const token = lexer.next();
        if (token === ")" || token === "keyword") continue;
        lexer.skipExpression();
      }
      lexer.next();
    }
    this.depth--;
    return term;
  }

  private label(name: Name, term: Term, { isOutermost }: Frame): void {
    const offset = this.lexer.start;
    const isOpen = this.body !== undefined && this.body.positionOf(term) >= 0;
    if (isOpen || this.hasBoundVariable(term)) {
      const cause = isOpen ? "a parameter" : "a bound variable";
      throw new Fault(offset, `the term named ${printSymbol(name.text)} depends on ${cause}, so it is not closed`);
    }
    this.parts.onLabel({ name, term, offset, outermost: isOutermost });
  }

  /** Whether the term has a free variable that an unfinished hook has made. No other variable is made within a term. */
  private hasBoundVariable(term: Term): boolean {
    const firstId = this.firstLocalId;
    if (firstId === undefined || term.id < firstId) return false;
    return symbolsOf([term]).some((op) => op.minArity === 0 && this.terms.apply(op, NONE).id >= firstId);
  }
}
