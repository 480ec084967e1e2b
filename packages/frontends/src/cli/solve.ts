import { UsageError } from "../host/failure.js";
import { decodeText } from "../input/text.js";
import { MemoryGuard } from "./memory.js";
import type { CliOptions, InputLanguage } from "./options.js";
import { printDiagnostic } from "./output.js";
import type { Run, RunResult } from "./run.js";
import { runDimacs } from "./run-dimacs.js";
import { runSmtLib } from "./run-smtlib.js";
import { runFirstOrder } from "./run-tptp.js";
import { openSource } from "./source.js";

const RUNNERS: Readonly<Record<InputLanguage, (run: Run) => Promise<RunResult>>> = {
  smt2: runSmtLib,
  dimacs: runDimacs,
  tptp: runFirstOrder,
};

const EXTENSIONS: ReadonlyMap<string, InputLanguage> = new Map([
  ["smt2", "smt2"],
  ["cnf", "dimacs"],
  ["dimacs", "dimacs"],
  ["p", "tptp"],
  ["ax", "tptp"],
  ["tptp", "tptp"],
]);

const SNIFFED_LENGTH = 32;

function languageOf(file: string | undefined, head: Uint8Array): InputLanguage {
  const [last, beforeLast] = file?.toLowerCase().split(".").slice(1).reverse() ?? [];
  const byExtension = EXTENSIONS.get(last === "gz" ? beforeLast : last);
  if (byExtension !== undefined) return byExtension;
  const start = Math.max(
    0,
    head.findIndex((byte) => byte > 0x20),
  );
  const opening = decodeText(head, start, Math.min(head.length, start + SNIFFED_LENGTH));
  if ("(;".includes(opening.charAt(0))) return "smt2";
  if (/^(%|\/\*|(cnf|fof|tff|thf|include)\s*\()/.test(opening)) return "tptp";
  return /^(c(?![a-z])|p\s)/.test(opening) ? "dimacs" : "smt2";
}

/** Decides the file or standard input. Returns the exit code. */
export async function solveInput(options: CliOptions): Promise<number> {
  const source = await openSource(options.file);
  const language = options.lang ?? languageOf(options.file, source.head);
  if (options.proof !== undefined && language !== "dimacs") throw new UsageError("--proof is for DIMACS input only");
  if (options.config !== undefined && language === "tptp")
    printDiagnostic("polysat: warning: --config has no effect, because the first-order prover decides TPTP input");
  if (options.checkLemmas && language !== "smt2")
    printDiagnostic("polysat: warning: nothing is audited, because the audit is for SMT-LIB input only");
  const isWatched = options.explain || options.verbose || options.trace !== undefined;
  const observers = isWatched
    ? new (await import(/* rare */ "./observers.js")).Observers(options, language)
    : undefined;
  const memory = new MemoryGuard(options.memoryLimit);
  const stop = (): string | undefined => {
    observers?.poll();
    return memory.stop();
  };
  const { exitCode, statistics } = await RUNNERS[language]({ options, source, stop, observers });
  observers?.reportProgress("finished | ");
  if (options.checkLemmas && language === "smt2")
    printDiagnostic((await import(/* rare */ "../checking/tally.js")).printTally(statistics));
  if (options.stats) {
    const usage = {
      "process.milliseconds": Math.round(process.uptime() * 1000),
      "process.megabytes": Math.round(process.resourceUsage().maxRSS / 1024),
    };
    printDiagnostic(JSON.stringify({ ...statistics, ...usage }));
  }
  return observers?.failed ? 1 : exitCode;
}
