import { decodeText } from "../input/text.js";
import { printDiagnostic, writeAll } from "./output.js";
import type { Run, RunResult } from "./run.js";
import { collect, readWholeFile } from "./source.js";

function textOf(bytes: Uint8Array): string {
  return decodeText(bytes, 0, bytes.length);
}

/** Gives a first-order problem to the saturation prover. Includes are also looked for below `$TPTP`. */
export async function runFirstOrder({ options, source, stop, observers }: Run): Promise<RunResult> {
  const { proverConfigurationFor, runTptp } = await import("../tptp/index.js");
  const { derivation, timeout } = options;
  const { output, error, statistics } = runTptp({
    path: options.file ?? "stdin",
    text: textOf(await collect(source.head, source.rest)),
    read: (path) => textOf(readWholeFile(path)),
    root: process.env.TPTP,
    configuration: proverConfigurationFor(options),
    derivation,
    timeout,
    work: options.workLimit,
    stop,
    onStart: (prover, signature) => observers?.watchProver(prover, signature),
  });
  writeAll(1, output);
  if (error !== undefined) printDiagnostic(error);
  return { exitCode: error === undefined ? 0 : 1, statistics };
}
