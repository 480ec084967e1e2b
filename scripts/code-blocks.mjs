import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

/** The pages that teach the library. Their code imports `polysat` alone, and states what it prints. */
export const guides = ["api", "guide-composition", "guide-strategies", "guide-theory", "testing"].map(
  (name) => `docs/${name}.md`,
);

/** The JavaScript and TypeScript blocks of a Markdown page, given by its path from the root. Each is a whole module. */
export function codeBlocks(page) {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^```(js|ts)\n([\s\S]*?)^```/gm)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    language,
    code,
  }));
}
