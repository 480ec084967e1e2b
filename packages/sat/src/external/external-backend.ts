import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import {
  ConfigurationError,
  InternalError,
  IntStack,
  type Literal,
  type Plugin,
  plugin,
  type SatBackend,
  SatBackendToken,
  type SatStatus,
  type Services,
  ServicesToken,
  type Truth,
} from "@polysat/core";
import { toDimacs } from "../proof/drat-writer.js";
import { readAnswer } from "./answer.js";
import { type Output, Run } from "./run.js";

const END_OF_CLAUSE = -1;
const CHUNK_LENGTH = 1 << 16;
const WORK_PER_LITERAL = 8;
/** Waiting is charged like work, a millisecond at a time, so that turns and all kinds of limit hold. */
const WORK_PER_MILLISECOND = 100_000;
/** A paused program that nobody asks for this long is taken to be abandoned. */
const PATIENCE_MILLISECONDS = 5000;
const MOST_OUTPUT_BYTES = 2 ** 28;

/**
 * A SAT backend, named `external`, that runs a DIMACS solver as a child process for each `solve`. `command` is the
 * program and its arguments, as an array or separated by spaces; the input file is appended. The program must print
 * `s` and `v` lines, or be MiniSat or Glucose. Its models are checked, and its refutations trusted.
 *
 * Throws a `ConfigurationError` if there is no such program. Needs a POSIX system.
 */
export function externalBackend(command: string | readonly string[]): Plugin<SatBackend> {
  const [name = "", ...flags] = typeof command === "string" ? command.trim().split(/\s+/) : command;
  const resultFile = /^(minisat|glucose)/.test(basename(name)) ? ["/dev/fd/3"] : [];
  const words = [locate(name), ...flags, "/dev/stdin", ...resultFile];
  return plugin(SatBackendToken, {
    name: "external",
    summary: `the program ${name}`,
    create: (injector) => new ExternalBackend(name, words, injector.get(ServicesToken)),
  });
}

function locate(name: string): string {
  if (process.platform === "win32") throw new ConfigurationError("external SAT solvers need a POSIX system");
  const folders = name.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter);
  const path = folders.map((folder) => resolve(folder, name)).find(isProgram);
  if (path !== undefined) return path;
  throw new ConfigurationError(
    `the SAT solver "${name}" is not ${name.includes("/") ? "an executable file" : "on the PATH"}`,
  );
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The program goes on during a pause, since it could not resume. It ends with the check at the latest. */
class ExternalBackend implements SatBackend {
  readonly capabilities = { propagator: false, cores: false };
  private readonly literals = new IntStack();
  private variables = 0;
  private clauses = 0;
  private assumptions: readonly Literal[] = [];
  private model: Int8Array | undefined;
  private active: { readonly run: Run; readonly timer: NodeJS.Timeout; readonly unsubscribe: () => void } | undefined;

  constructor(
    private readonly name: string,
    private readonly command: readonly string[],
    private readonly services: Services,
  ) {}

  newVariable(): Literal {
    this.stop();
    return 2 * this.variables++;
  }

  addClause(clause: readonly Literal[]): void {
    this.stop();
    for (const literal of clause) this.literals.push(literal);
    this.literals.push(END_OF_CLAUSE);
    this.clauses++;
  }

  solve(assumptions: readonly Literal[]): SatStatus {
    const previous = this.assumptions;
    if (assumptions.length !== previous.length || assumptions.some((literal, at) => literal !== previous[at]))
      this.stop();
    this.assumptions = [...assumptions];
    this.model = undefined;
    let status: SatStatus | undefined;
    try {
      const output = this.wait(this.active?.run ?? this.start());
      status = output === undefined ? "paused" : this.conclude(output);
      return status;
    } finally {
      if (status === "paused") this.active?.timer.refresh();
      else this.stop();
    }
  }

  value(literal: Literal): Truth {
    const value = this.model?.[literal >> 1] ?? 0;
    return (literal & 1 ? 0 - value : value) as Truth;
  }

  failedAssumptions(): readonly Literal[] {
    return this.assumptions;
  }

  private start(): Run {
    const { events, statistics } = this.services;
    const run = new Run(this.command, this.dimacs());
    const stop = (): void => this.stop();
    this.active = {
      run,
      timer: setTimeout(stop, PATIENCE_MILLISECONDS).unref(),
      unsubscribe: events.on("answer", stop),
    };
    statistics.count("sat.external-runs");
    return run;
  }

  private stop(): void {
    if (this.active === undefined) return;
    const { run, timer, unsubscribe } = this.active;
    this.active = undefined;
    clearTimeout(timer);
    unsubscribe();
    run.end();
  }

  /** Undefined if the turn ends first. */
  private wait(run: Run): Output | undefined {
    const { budget } = this.services;
    do {
      run.nap();
      if (run.written > MOST_OUTPUT_BYTES) this.blame(`wrote more than ${MOST_OUTPUT_BYTES} bytes`);
      const output = run.output();
      if (output !== undefined) return output;
      budget.spend(WORK_PER_MILLISECOND);
    } while (!budget.turnIsOver);
    return undefined;
  }

  private *dimacs(): Generator<string> {
    const { items, size } = this.literals;
    let text = `p cnf ${this.variables} ${this.clauses + this.assumptions.length}\n`;
    for (let at = 0; at < size; at++) {
      text += items[at] === END_OF_CLAUSE ? "0\n" : `${toDimacs(items[at])} `;
      this.services.budget.spend(WORK_PER_LITERAL);
      if (text.length < CHUNK_LENGTH) continue;
      yield text;
      text = "";
    }
    yield text + this.assumptions.map((literal) => `${toDimacs(literal)} 0\n`).join("");
  }

  private conclude(output: Output): SatStatus {
    const answer = readAnswer(output, this.variables);
    if (answer.status === "fault") this.blame(answer.fault);
    if (answer.status !== "sat") return answer.status;
    this.model = answer.model;
    if (!this.modelHolds()) this.blame("claimed a model that does not satisfy the formula");
    return "sat";
  }

  private modelHolds(): boolean {
    let satisfied = false;
    for (const literal of this.literals.items.subarray(0, this.literals.size)) {
      if (literal === END_OF_CLAUSE && !satisfied) return false;
      satisfied = literal !== END_OF_CLAUSE && (satisfied || this.value(literal) === 1);
    }
    return this.assumptions.every((literal) => this.value(literal) === 1);
  }

  private blame(fault: string): never {
    this.model = undefined;
    throw new InternalError(`the SAT solver "${this.name}" ${fault}`);
  }
}
