import { fstatSync, openSync, statSync } from "node:fs";
import { describeError, UsageError } from "../host/failure.js";
import { systemPath } from "./file-names.js";
import type { CliOptions } from "./options.js";

/** Identifies the regular file behind a path or a descriptor, if there is one. */
function identityOf(file: string | number): string | undefined {
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const status = typeof file === "number" ? fstatSync(file, options) : statSync(systemPath(file), options);
  return status?.isFile() ? `${status.dev}:${status.ino}` : undefined;
}

/**
 * The descriptor for the file of a flag, which stays open until the process ends. `-` is standard output, where the
 * caller must write whole lines, so that the answers stay lines of their own. `content` names it in messages.
 */
export function openOutput(path: string, content: string, { file, config }: CliOptions): number {
  if (path === "-") return 1;
  try {
    if (path.startsWith("--")) throw new Error(`that looks like a flag; name a file, - or ./${path}`);
    const target = identityOf(path);
    const isTarget = (other?: string | number): boolean => other !== undefined && identityOf(other) === target;
    if (target === undefined) return openSync(systemPath(path), "w");
    if ([file ?? 0, config].some(isTarget)) throw new Error("it is an input file");
    // Opened a second time, as through /dev/stdout, a redirected stream would overwrite its own lines.
    return [1, 2].find(isTarget) ?? openSync(systemPath(path), "w");
  } catch (error) {
    throw new UsageError(`cannot write ${content} to ${path}: ${describeError(error)}`);
  }
}
