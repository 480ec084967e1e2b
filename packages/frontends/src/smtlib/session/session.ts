import type { CoreSolver, Model, Term } from "@polysat/core";
import { Settings } from "../options/settings.js";
import { Fault } from "../syntax/fault.js";
import { Lexer } from "../syntax/lexer.js";
import { Reader } from "../terms/reader.js";
import { AssertionStack } from "./assertion-stack.js";
import type { Optimum } from "./goals.js";

/** What an interpreter runs on. */
export interface InterpreterOptions {
  /** Makes the solver, when it is first needed and again after `(reset)`. `seed` is the script's `:random-seed`. */
  readonly createSolver: (seed: number | undefined) => CoreSolver;
  /** Milliseconds for each check, including the time it took to read the commands since the check before. */
  readonly timeout?: number;
  /** Units of work for each check. Unlike a timeout, this gives the same result on every run. */
  readonly work?: number;
  /** Polled about once a millisecond. A string ends a check as `unknown`, and any other command as an error. */
  readonly stop?: () => string | undefined;
  /** Options that hold from the start and after `(reset)`, such as `{ ":print-success": true }`. */
  readonly settings?: Readonly<Record<string, boolean | number | string>>;
}

/** An assumption of `check-sat-assuming`, with its text as it was written. */
export interface Assumption {
  readonly formula: Term;
  readonly text: string;
}

/** What a check has found out. */
export type Outcome = {
  /** One for each objective, if there is a model. With `unknown`, they are the best so far. */
  readonly optima?: readonly Optimum[];
  /** Formulas that exclude the points of a Pareto front which have been given so far. */
  readonly front?: readonly Term[];
} & (
  | { readonly status: "sat"; readonly model: Model }
  | { readonly status: "unsat"; readonly core: readonly Term[] | undefined }
  | { readonly status: "unknown"; readonly reason: string }
);

/** A check that the interpreter is to run. */
export interface CheckRequest {
  readonly kind: "check";
  readonly assumptions: readonly Assumption[];
  /** Whether `get-unsat-core` lists assumptions too, as it does for those that Z3's `check-sat` takes. */
  readonly assumesIntoCore?: boolean;
}

/** The latest check, with its outcome. */
export type Finding = Outcome & Omit<CheckRequest, "kind">;

/** `stop` has ended a command other than a check. */
export class Abandoned extends Fault {}

const STEPS_BETWEEN_POLLS = 2048;

/** The state that commands work on. */
export class Session {
  readonly lexer = new Lexer();
  readonly settings: Settings;
  /** Undefined once the assertions have changed. */
  finding: Finding | undefined = undefined;
  exited = false;
  /** The offset of the current command. */
  commandStart = 0;
  /** Undefined until a command needs it, so that the options before that can still shape the solver. */
  started: AssertionStack | undefined = undefined;
  private steps = 0;

  constructor(
    readonly options: InterpreterOptions,
    private readonly clock: { poll(timeout: number): void },
  ) {
    this.settings = new Settings(options.settings);
  }

  get stack(): AssertionStack {
    if (this.started === undefined) {
      const solver = this.options.createSolver(this.settings.seed);
      this.started = new AssertionStack(solver, new Reader(this.lexer, solver, this.onStep));
    }
    return this.started;
  }

  /** Milliseconds for a check. The script can shorten the caller's timeout, but not lift it. */
  get timeout(): number {
    return Math.min(this.options.timeout ?? Number.POSITIVE_INFINITY, this.settings.timeout);
  }

  /** Units of work for a check, within the caller's limit in the same way. */
  get work(): number {
    return Math.min(this.options.work ?? Number.POSITIVE_INFINITY, this.settings.work);
  }

  /** Counts a small step of work outside a check, and throws if the command has to end. */
  readonly onStep = (): void => {
    if (++this.steps % STEPS_BETWEEN_POLLS !== 0) return;
    if (!this.settings.isOn(":print-success")) this.clock.poll(this.timeout);
    const reason = this.options.stop?.();
    if (reason !== undefined) throw new Abandoned(this.commandStart, reason);
  };

  /** A fault of the current command as a whole. */
  fault(reason: string): Fault {
    return new Fault(this.commandStart, reason);
  }

  /** The fault that the latest check, if any, has not given what the current command asks for. */
  unavailable(what: string): Fault {
    const { finding } = this;
    const cause =
      finding === undefined ? "the assertions have not been checked" : `the last check answered ${finding.status}`;
    return this.fault(`${what} is not available: ${cause}`);
  }

  reset(): void {
    this.started = this.finding = undefined;
    this.lexer.forgetNames();
    this.settings.reset();
  }
}
