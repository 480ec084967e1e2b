// Each ```js and ```ts block of the docs is run as a module. A comment after a call of console.log is what it must print.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { format } from "node:util";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { codeBlocks } from "../scripts/code-blocks.mjs";
import { packages, root } from "../scripts/workspace.mjs";

const pages = [
  "README.md",
  "examples/README.md",
  ...readdirSync(join(root, "docs")).map((file) => `docs/${file}`),
  ...packages().map(({ name }) => `packages/${name}/README.md`),
].filter((page) => page.endsWith(".md") && existsSync(join(root, page)));

const read = (page) => readFileSync(join(root, page), "utf8");

const folder = mkdtempSync(join(tmpdir(), "polysat-docs-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
afterEach(() => vi.restoreAllMocks());

test.each(pages.flatMap(codeBlocks))("the code at $place runs", async ({ place, language, code }) => {
  const file = join(folder, `${place.replace(/\W/g, "-")}.${language === "js" ? "mjs" : "ts"}`);
  writeFileSync(file, code);
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(file);
  const printed = log.mock.calls.map((args) => format(...args));
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm)].map(([, text]) => text);
  expect(printed).toEqual(expect.arrayContaining(promised));
});

test.each(pages)("the links of %s lead to files", (page) => {
  const prose = read(page).replace(/^```[\s\S]*?^```|`[^`\n]*`/gm, "");
  const targets = [...prose.matchAll(/\]\((?![a-z]+:)([^)#]+)[^)]*\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
