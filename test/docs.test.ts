// Each ```js and ```ts block of the docs is run as a module. A comment after a call of console.log is exactly what it
// must print.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { codeBlocks, pages } from "../scripts/code-blocks.mjs";

const folder = mkdtempSync(join(tmpdir(), "polysat-docs-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
afterEach(() => vi.restoreAllMocks());

const blocks = pages().flatMap((page) => codeBlocks(page));

test.each(blocks)("the code at $place runs", async ({ place, language, code }) => {
  const file = join(folder, `${place.replace(/\W/g, "-")}.${language === "js" ? "mjs" : "ts"}`);
  writeFileSync(file, code);
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(file);
  const printed = log.mock.calls.map((args) => format(...args));
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm)].map(([, text]) => text);
  expect(printed).toEqual(expect.arrayContaining(promised));
});

test("the docs have one style of import", () => {
  expect(blocks.filter(({ code }) => code.includes('from "@polysat')).map(({ place }) => place)).toEqual([]);
});
