import { type Configuration, CoreSolver, LimitReached, type Services, ServicesToken } from "@polysat/core";
import { CdclSolver, cdclOptions, DratWriter } from "@polysat/sat";
import { type Cnf, parseDimacs } from "../dimacs/parse.js";
import { type CnfResult, solveCnf } from "../dimacs/solve.js";
import { UsageError } from "../host/failure.js";
import { InputError } from "../input/location.js";
import { printString } from "../smtlib/syntax/fault.js";
import type { CliOptions } from "./options.js";
import { print, writeAll } from "./output.js";
import { openOutput } from "./output-file.js";
import type { Run, RunResult } from "./run.js";
import { configurationFor } from "./solvers.js";
import { collect } from "./source.js";

/** The answers and exit codes of the SAT competition. */
const ANSWERS = {
  sat: ["s SATISFIABLE", 10],
  unsat: ["s UNSATISFIABLE", 20],
  unknown: ["s UNKNOWN", 0],
} as const;

/** With one more literal, a line of values still has at most 80 characters. */
const LINE_LENGTH = 68;
const BLOCK_LENGTH = 65_536;

function printAssignment(variables: number, isTrue: (variable: number) => boolean): void {
  let block = "";
  let line = "v";
  for (let variable = 1; variable <= variables; variable++) {
    line += ` ${isTrue(variable) ? variable : -variable}`;
    if (line.length >= LINE_LENGTH) [block, line] = [`${block}${line}\n`, "v"];
    if (block.length >= BLOCK_LENGTH) {
      writeAll(1, block);
      block = "";
    }
  }
  print(`${block}${line} 0`);
}

/** The services of a solver, from which the configuration's own SAT backend is made. */
function servicesOf(configuration: Configuration, options: CliOptions): Services {
  let services: Services | undefined;
  const tapped = configuration.customize((container) => {
    services = container.resolve<Services>(ServicesToken.key);
  });
  new CoreSolver(tapped, options);
  return services as Services;
}

function solveWithProof(cnf: Cnf, { budget, statistics, seed, options }: Services, descriptor: number): CnfResult {
  const proof = new DratWriter((chunk) => writeAll(descriptor, chunk));
  const result = solveCnf(
    cnf,
    new CdclSolver({ budget, statistics, seed, proof, ...options.read(cdclOptions) }),
    budget,
  );
  proof.flush();
  return result;
}

/** Returns the exit code. */
function printResult(result: CnfResult, variables: number): number {
  const [line, exitCode] = ANSWERS[result.status];
  if (result.status === "unknown") print(`c ${result.reason}`);
  print(line);
  if (result.status === "sat") printAssignment(variables, result.isTrue);
  return exitCode;
}

function answer(cnf: Cnf, services: Services, options: CliOptions): number {
  const { proof } = options;
  for (const warning of cnf.warnings) print(`c warning: ${warning}`);
  const result =
    proof === undefined
      ? solveCnf(cnf, services.createSatBackend("bitblast"), services.budget)
      : solveWithProof(cnf, services, openOutput(proof, "the proof", options));
  return printResult(result, cnf.variables);
}

/** Decides a DIMACS formula with the SAT backend of the bit-level engine. */
export async function runDimacs({ options, source, stop, observers }: Run): Promise<RunResult> {
  if (options.proof !== undefined && (options.satBackend ?? options.config) !== undefined) {
    throw new UsageError("--proof needs the built-in SAT solver, so it does not go with --sat-backend or --config");
  }
  const services = servicesOf(await configurationFor(options), options);
  const { budget, statistics } = services;
  observers?.watchCounters(statistics);
  const bytes = await collect(source.head, source.rest);
  budget.limit({ timeout: options.timeout, work: options.workLimit, stop });
  let exitCode = 1;
  try {
    exitCode = answer(parseDimacs(bytes, budget), services, options);
  } catch (error) {
    if (error instanceof LimitReached) exitCode = printResult({ status: "unknown", reason: error.message }, 0);
    else if (error instanceof InputError) print(`(error ${printString(error.message)})`);
    else throw error;
  }
  statistics.count("check.work", Math.round(budget.spent));
  return { exitCode, statistics: statistics.toJSON() };
}
