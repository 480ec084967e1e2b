// Each ```js and ```ts block of the docs is run as a module. In the guides, a comment after a call of console.log is exactly
// what it must print.
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { codeBlocks, guides } from "../scripts/code-blocks.mjs";
import { packages, root } from "../scripts/workspace.mjs";

const pages = [
  "README.md",
  "examples/README.md",
  ...readdirSync(join(root, "docs")).map((file) => `docs/${file}`),
  ...packages().map(({ name }) => `packages/${name}/README.md`),
].filter((page) => page.endsWith(".md") && existsSync(join(root, page)));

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
  if (guides.includes(place.split(":")[0])) expect(printed).toEqual(expect.arrayContaining(promised));
});
