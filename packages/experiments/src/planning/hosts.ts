import { UsageError } from "../system/failure.js";
import { readLines } from "../system/text-file.js";

/** The lines of a list of hosts, in GNU Parallel's syntax, without what editors add and Parallel would misread. */
export function readHosts(path: string): string[] {
  const hosts: string[] = [];
  for (const { text, place } of readLines(path)) {
    const host = text.replace(/(^|\s+)#.*/, "").replace(/\s+/g, " ");
    if (/[\p{Cc}\p{Cs}]|^-/u.test(host)) {
      throw new UsageError(`${place} is not an sshlogin, such as "user@host", "8/host", or ":" for this machine`);
    }
    if (host !== "") hosts.push(host);
  }
  if (hosts.length === 0) throw new UsageError(`${path} names no host; write one a line, and ":" for this machine`);
  return hosts;
}
