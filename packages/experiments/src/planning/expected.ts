import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Answer } from "../results/record.js";
import { UsageError } from "../system/failure.js";
import { bytesOf, decode } from "../system/file-names.js";
import { warn } from "../system/terminal.js";
import { readLines } from "../system/text-file.js";
import { counted } from "../system/units.js";
import { answerOf, EXTENSIONS } from "./languages.js";

export const EXPECTED_FILE = "expected.tsv";

export interface ExpectedRow {
  readonly answers: readonly Answer[];
  readonly place: string;
}

const FILE = String.raw`\.(?:${EXTENSIONS.join("|")})(?:\.gz)?`;
/** The name ends with its extension, so any separator will do. Tabs come first, since names may hold the others. */
const ROWS = [String.raw`\s*\t`, String.raw`[\s,;|]`].map(
  (separator) => new RegExp(String.raw`^(?:"\s*(.+?${FILE})\s*"|([^\t]+?${FILE}))(?:${separator}(.*))?$`, "i"),
);

function exists(path: string): boolean {
  return existsSync(bytesOf(path));
}

/** What a name may stand for, once a table and its files have passed through different systems and editors. */
function spellingsOf(name: string): string[] {
  const ownBytes = name.replace(/\\x([89a-f][\da-f])/g, (_, hex) => decode(Buffer.from(hex, "hex")));
  const encodings = [name, ownBytes, new TextDecoder("windows-1252").decode(bytesOf(name))];
  if (!/[\u0100-\uffff]/.test(name)) encodings.push(decode(Buffer.from(name, "latin1")));
  return encodings.flatMap((text) => [
    text,
    text.replaceAll("\\", "/"),
    text.replaceAll("\u00a0", " "),
    text.normalize("NFC"),
    text.normalize("NFD"),
    `${text}.gz`,
  ]);
}

function wordsOf(text: string): string[] {
  return text.split(/[\s,;|"]+/).filter((word) => word !== "");
}

function answersOf(text: string, place: string): Answer[] {
  return wordsOf(text.replace(/\s#.*/, "")).map((word) => {
    const answer = answerOf(word);
    if (answer === undefined) throw new UsageError(`${place}: "${word}" is not an answer; write sat, unsat or ?`);
    return answer;
  });
}

/** The rows of an expected.tsv, by the absolute path of the file that each names. */
export function readExpected(path: string): Map<string, ExpectedRow[]> {
  const rows = new Map<string, ExpectedRow[]>();
  const strays: string[] = [];
  for (const { text, place } of readLines(path)) {
    const match = ROWS.map((pattern) => pattern.exec(text)).find((found) => found !== null);
    if (match === undefined) {
      const words = wordsOf(text);
      const isHeading = rows.size === 0 && !words.some((word) => answerOf(word) !== undefined);
      if (isHeading || words.length === 0 || text.startsWith("#")) continue;
      throw new UsageError(`${place}: expected the path of a benchmark, a tab, and its answers, but found "${text}"`);
    }
    const name = match[1]?.replaceAll('""', '"') ?? match[2];
    const locate = (spelling: string): string => resolve(dirname(path), spelling);
    const file = exists(locate(name)) ? locate(name) : spellingsOf(name).map(locate).find(exists);
    if (file !== undefined) {
      rows.set(file, [...(rows.get(file) ?? []), { answers: answersOf(match[3] ?? "", place), place }]);
    } else if (!text.startsWith("#")) strays.push(`${place} names ${name}, which does not exist`);
  }
  if (strays.length > 0) warn(strays[0] + (strays.length > 1 ? ` (${counted(strays.length, "such row")})` : ""));
  else if (rows.size === 0) warn(`${path} names no benchmark`);
  return rows;
}

/** Finds the rows for a benchmark in the expected.tsv of its folder and of every folder above. */
export class ExpectedTables {
  private readonly tables = new Map<string, ReadonlyMap<string, readonly ExpectedRow[]>>();

  rowsFor(file: string): ExpectedRow[] {
    const rows: ExpectedRow[] = [];
    for (let below = file; dirname(below) !== below; below = dirname(below)) {
      const path = join(dirname(below), EXPECTED_FILE);
      if (!this.tables.has(path)) this.tables.set(path, exists(path) ? readExpected(path) : new Map());
      rows.push(...(this.tables.get(path)?.get(file) ?? []));
    }
    return rows;
  }
}
