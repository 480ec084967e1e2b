import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { packages, read, root } from "./workspace.mjs";

/** The pages that teach the library. Their code imports `polysat` alone, and states what it prints. */
export const guides = [
  "api",
  "guide-composition",
  "guide-strategies",
  "guide-syntax",
  "guide-theory",
  "lemmas",
  "testing",
].map((name) => `docs/${name}.md`);

/** The Markdown pages that may hold programs, by their paths from the root. */
export function pages(checkout = root) {
  return [
    "README.md",
    "CONTRIBUTING.md",
    "examples/README.md",
    ...readdirSync(join(checkout, "docs")).map((file) => `docs/${file}`),
    ...packages(checkout).map(({ name }) => `packages/${name}/README.md`),
  ].filter((page) => page.endsWith(".md") && existsSync(join(checkout, page)));
}

/** The JavaScript and TypeScript blocks of a Markdown page, given by its path from the root. Each is a whole module. */
export function codeBlocks(page, checkout = root) {
  const text = read(join(checkout, page));
  return [...text.matchAll(/^```(js|ts)\n([\s\S]*?)^```/gm)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    language,
    code,
  }));
}
