import { type CoreSolver, logAs } from "@polysat/core";
import { InputError } from "../input/location.js";
import { encodeText } from "../input/text.js";
import { Transcoder } from "../input/transcoder.js";
import { runCheck } from "./check.js";
import { isDatatypeTemplate } from "./commands/datatype-templates.js";
import { addsToStack, commandNamed, isVocabularyCommand, readCommandName } from "./commands/dispatch.js";
import { lostWith } from "./commands/lost-assertions.js";
import { repliesAfterCheck, repliesAtEnd } from "./dumps.js";
import { Overdue, ReadingClock } from "./reading-clock.js";
import { type Reply, SUCCESS } from "./session/reply.js";
import type { CheckRequest } from "./session/session.js";
import { Abandoned, type InterpreterOptions, type Outcome, Session } from "./session/session.js";
import { CommandBuffer } from "./syntax/command-buffer.js";
import { Fault, printString } from "./syntax/fault.js";
import { noteRefusal } from "./terms/refusals.js";

/** How V8 refuses one large allocation, which can happen between two polls of the memory. */
const OUT_OF_MEMORY = /allocation failed|maximum size exceeded/;

/** Runs SMT-LIB scripts. Input may arrive in pieces of any size; a command runs once its last parenthesis is there. */
export class Interpreter {
  static {
    logAs(Interpreter, ({ exited }) => `Interpreter { exited: ${exited} }`);
  }

  private readonly transcoder = new Transcoder();
  private readonly buffer = new CommandBuffer();
  private readonly clock = new ReadingClock(this.buffer);
  private readonly session: Session;
  private interrupted = false;
  private hasEnded = false;

  constructor(options: InterpreterOptions) {
    this.session = new Session(options, this.clock);
  }

  /** The solver in use. `(reset)` replaces it. */
  get solver(): CoreSolver {
    return this.session.stack.solver;
  }

  /** Whether the script is over, as after `(exit)`. Further input is ignored. */
  get exited(): boolean {
    return this.session.exited || this.buffer.hasOverflowed;
  }

  /** Adds input, without running it. Bytes may be UTF-8, UTF-16 or a code page, and must not be changed afterwards. */
  feed(input: string | Uint8Array): this {
    this.buffer.append(typeof input === "string" ? encodeText(input) : this.transcoder.convert(input));
    return this;
  }

  /** Ends the input, so that a command that is still open becomes an error. */
  close(): this {
    this.buffer.append(this.transcoder.convert(new Uint8Array(0), true));
    this.buffer.closed = true;
    return this;
  }

  /** Runs the commands that are complete, and returns their replies. */
  run(): Reply[] {
    const replies: Reply[] = [];
    for (const reply of this.steps()) if (reply !== undefined) replies.push(reply);
    return replies;
  }

  /** Like `run`, but yields each reply at once, and undefined as a check starts and every few milliseconds after. */
  *steps(): Generator<Reply | undefined, void> {
    const { buffer, session, clock } = this;
    clock.resume();
    while (!session.exited && buffer.begin()) {
      const outcome = this.execute();
      if (outcome === undefined) continue;
      clock.pause();
      if (outcome.kind !== "check") yield outcome;
      else if (!clock.isAnswered) {
        yield yield* this.check(outcome);
        yield* repliesAfterCheck(session);
      } else {
        clock.take();
        session.finding = { status: "unknown", reason: "timeout", assumptions: [] };
      }
      clock.resume();
    }
    clock.pause();
    if (this.hasEnded || !(session.exited || buffer.closed)) return;
    this.hasEnded = true;
    yield* repliesAtEnd(session);
  }

  /** Between two steps of a check, makes it end as `unknown`. */
  interrupt(): void {
    this.interrupted = true;
  }

  private execute(): Reply | CheckRequest | undefined {
    const { buffer, session } = this;
    const { lexer } = session;
    const entries = session.started?.reader.signature.entries.length ?? 0;
    session.commandStart = buffer.start;
    lexer.open(buffer.bytes, buffer.start, buffer.end);
    let name: string | undefined;
    try {
      name = readCommandName(lexer);
      // These commands read all their text before they change anything.
      const findsItsEnd = addsToStack(name) && !session.started?.isFull;
      if (!findsItsEnd) {
        buffer.findEnd();
        lexer.end = buffer.end;
      }
      if (buffer.truncation !== undefined) throw buffer.truncation;
      if (session.started?.isFull && this.isAddition(name)) return this.skip();
      const outcome = commandNamed(name)(session);
      if (findsItsEnd) buffer.endAt(lexer.position);
      return outcome ?? this.acknowledge();
    } catch (thrown) {
      buffer.findEnd();
      const error = buffer.truncation ?? thrown;
      // Without a solver no command can work.
      if (session.started === undefined && !(error instanceof Fault)) throw error;
      session.started?.reader.signature.truncate(entries);
      if (error instanceof Overdue) {
        buffer.rewind();
        session.exited = error.isLastCheck;
        return { kind: "verdict", text: "unknown" };
      }
      if (error instanceof Abandoned) return this.abandon(error, this.isAddition(name));
      const reply = this.refuse(error);
      if (error instanceof Fault && session.started !== undefined) {
        lexer.open(buffer.bytes, buffer.start, buffer.end);
        noteRefusal(lexer, session.started.reader.signature, error, buffer.locate(buffer.start).line);
      }
      const lost = isVocabularyCommand(name, session.started?.reader) ? "assertion" : lostWith(buffer, name);
      if (lost !== undefined) {
        session.stack.refusal ??= `the ${lost} at line ${buffer.locate(buffer.start).line} was refused`;
        session.finding = undefined;
      } else if (error !== buffer.truncation && isDatatypeTemplate(buffer)) return this.acknowledge();
      return reply;
    }
  }

  private acknowledge(): Reply | undefined {
    return this.session.settings.isOn(":print-success") ? SUCCESS : undefined;
  }

  private isAddition(name: string | undefined): boolean {
    return addsToStack(name) || isVocabularyCommand(name, this.session.started?.reader);
  }

  private abandon({ offset, reason }: Abandoned, isAddition: boolean): Reply {
    const { session } = this;
    if (isAddition) {
      session.stack.isFull = true;
      session.stack.refusal ??= reason;
      session.finding = undefined;
    }
    const consequence = isAddition ? "; the further declarations and assertions of this level are skipped" : "";
    return this.refuse(new Fault(offset, `this command was abandoned: ${reason}${consequence}`));
  }

  /** One error has said it all, except to a client that waits for a reply to each command. */
  private skip(): Reply | undefined {
    const { session } = this;
    session.finding = undefined;
    if (!session.settings.isOn(":print-success")) return undefined;
    return this.refuse(session.fault(`this command was skipped: ${session.stack.refusal}`));
  }

  private *check(request: CheckRequest): Generator<undefined, Reply> {
    const { session } = this;
    const { stack, options, settings, finding: previous } = session;
    const timeout = Math.max(0, session.timeout - this.clock.take());
    session.finding = undefined;
    this.interrupted = false;
    stack.reader.allowance.refill();
    yield;
    try {
      const outcome = yield* runCheck(stack, settings, request, previous, {
        timeout,
        work: session.work,
        stop: () => (this.interrupted ? "interrupted" : options.stop?.()),
      }) as Generator<undefined, Outcome>;
      session.finding = { ...request, ...outcome };
      return { kind: "verdict", text: outcome.status };
    } catch (error) {
      if (!(error instanceof RangeError && OUT_OF_MEMORY.test(error.message))) return this.refuse(error);
      session.finding = { ...request, status: "unknown", reason: "memory limit" };
      return { kind: "verdict", text: "unknown" };
    }
  }

  private refuse(thrown: unknown): Reply {
    const { buffer } = this;
    const error =
      thrown instanceof Fault
        ? new InputError(buffer.locate(thrown.offset), thrown.reason)
        : new InputError(buffer.locate(buffer.start), describeFailure(thrown), { cause: thrown });
    // Some clients read one line for each reply.
    return { kind: "error", text: `(error ${printString(error.message.replace(/[\r\n]+/g, " "))})`, error };
  }
}

function describeFailure(thrown: unknown): string {
  if (!(thrown instanceof Error)) return `internal error: ${String(thrown)}`;
  return thrown.name === "ConfigurationError" ? thrown.message : `internal error: ${thrown.message}`;
}
