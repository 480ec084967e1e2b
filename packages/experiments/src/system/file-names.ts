// A file's name is bytes, and old archives hold names that are not UTF-8. In a string, each stray byte stands as the
// lone surrogate U+DC00 plus its value, as in Python's PEP 383, so that the name still leads to its file.
import { isUtf8 } from "node:buffer";
import { readdirSync, realpathSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";

const STRAY = /([\udc80-\udcff])/gu;
const STRAY_BASE = 0xdc00;

/** Different bytes give different text. */
export function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    text +=
      length === undefined ? String.fromCharCode(STRAY_BASE + bytes[at]) : bytes.toString("utf8", at, at + length);
    at += length ?? 1;
  }
  return text;
}

/** The inverse of `decode`. Every path goes through this on its way to `node:fs`. */
export function bytesOf(text: string): Buffer {
  const parts = text.split(STRAY);
  return Buffer.concat(parts.map((part, i) => Buffer.from(i % 2 === 0 ? part : [part.charCodeAt(0) - STRAY_BASE])));
}

export function hasStrayBytes(text: string): boolean {
  return text.search(STRAY) >= 0;
}

/** Text that any reader of UTF-8 takes, with each stray byte spelled out, as in `caf\xe9.smt2`. */
export function wellFormed(text: string): string {
  return text.replace(STRAY, (stray) => `\\x${(stray.charCodeAt(0) - STRAY_BASE).toString(16)}`);
}

/** The entries of a folder, sorted. */
export function namesIn(folder: string): string[] {
  return readdirSync(bytesOf(folder), "buffer").map(decode).sort();
}

export function realPath(path: string): string {
  return decode(realpathSync.native(bytesOf(path), "buffer"));
}

/** `resolve` alone would lose the stray bytes of the working folder. */
export function absolute(path: string): string {
  return isAbsolute(path) ? resolve(path) : resolve(realPath("."), path);
}

/** One word of a POSIX shell, with exactly the bytes of the text. Node itself can pass on only UTF-8. */
export function shellWord(text: string): string {
  const printed = (stray: string): string => `'"$(printf '\\${(stray.charCodeAt(0) - STRAY_BASE).toString(8)}')"'`;
  return `'${text.replaceAll("'", "'\\''").replace(STRAY, printed)}'`;
}
