// A file's name is bytes, which need not be UTF-8. Node replaces stray bytes in its arguments, and so loses the file.
import { readFileSync } from "node:fs";
import { decodeText, encodeText } from "../input/text.js";

const REPLACEMENT = "\ufffd";

/** The arguments with their stray bytes, in the form of `decodeText`, where the system still has them. */
export function exactArguments(args: readonly string[]): readonly string[] {
  if (!args.some((arg) => arg.includes(REPLACEMENT))) return args;
  try {
    const words = readFileSync("/proc/self/cmdline", "latin1").split("\0");
    const own = words.slice(-args.length - 1, -1).map((word) => Buffer.from(word, "latin1"));
    return args.map((arg, i) => (own[i]?.toString() === arg ? decodeText(own[i], 0, own[i].length) : arg));
  } catch {
    return args;
  }
}

/** A path as `node:fs` must get it. */
export function systemPath(path: string): string | Buffer {
  return /[\udc80-\udcff]/u.test(path) ? Buffer.from(encodeText(path)) : path;
}
