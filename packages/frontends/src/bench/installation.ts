import { createRequire } from "node:module";
import { UsageError } from "../cli/failure.js";

/** The path of a built file of this package, by its entry under `imports` in package.json. */
export function ownFile(entry: "#command" | "#report-page"): string {
  try {
    return createRequire(import.meta.url).resolve(entry);
  } catch {
    throw new UsageError(`polysat bench needs an installed or built package, and this copy lacks ${entry}`);
  }
}

/** The words that start this copy of `polysat`. */
export function ownCommand(): string[] {
  return [process.execPath, ownFile("#command")];
}
