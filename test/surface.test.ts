import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSurface } from "../scripts/surface.mjs";
import { packages, root } from "../scripts/workspace.mjs";

const surface = readSurface();

test.each(surface)("every export of $entry has a doc comment", async ({ entry, names, undocumented }) => {
  expect(undocumented).toEqual([]);
  // The reader of declarations must not have missed anything.
  expect(names).toEqual(expect.arrayContaining(Object.keys(await import(entry))));
});

test("the root package has every entry point of the others", () => {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const mirrored = surface.map(({ entry }) => entry.replace(/^@polysat(\/frontends)?/, "."));
  expect(Object.keys(exports).sort()).toEqual(mirrored.sort());
});

test.each(packages())("the package $name has a README", ({ folder }) => {
  expect(existsSync(join(folder, "README.md"))).toBe(true);
});
