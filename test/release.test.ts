import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { packages, read, root, write } from "../scripts/workspace.mjs";

const VERSION_FILE = "packages/frontends/src/version.ts";

function versionsIn(checkout) {
  const lock = JSON.parse(read(join(checkout, "package-lock.json")));
  return new Set([
    JSON.parse(read(join(checkout, "package.json"))).version,
    /VERSION = "(.*)"/.exec(read(join(checkout, VERSION_FILE)))[1],
    lock.version,
    ...packages(checkout).flatMap(({ name, manifest }) => [
      manifest.version,
      lock.packages[`packages/${name}`].version,
    ]),
  ]);
}

test("everything has one version", () => {
  expect(versionsIn(root).size, "run `node scripts/follow-version.mjs`").toBe(1);
});

test.each(packages())("packing $name builds it first", ({ manifest }) => {
  expect(manifest.scripts.prepack).toBe("node ../../scripts/build.mjs --packages");
});

test("`npm run changeset version` takes the pending changesets, and moves everything to the next version", () => {
  const folder = mkdtempSync(join(tmpdir(), "polysat-version-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const manifests = ["examples", ...packages().map(({ name }) => `packages/${name}`)].map((at) => `${at}/package.json`);
  const files = ["package.json", "package-lock.json", "CHANGELOG.md", ".changeset", "scripts", VERSION_FILE];
  for (const file of [...files, ...manifests]) cpSync(join(root, file), join(folder, file), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  write(
    join(folder, ".changeset", "big.md"),
    '---\n"@polysat/sat": major\n"@polysat/core": patch\n---\n\nCosts $& less.\n',
  );

  const { status, stdout, stderr } = spawnSync("npm run changeset version", { cwd: folder, shell: true });
  expect(status, `${stdout}${stderr}`).toBe(0);
  const next = `${Number.parseInt([...versionsIn(root)][0], 10) + 1}.0.0`;
  expect([...versionsIn(folder)]).toEqual([next]);
  expect(readdirSync(join(folder, ".changeset"))).toEqual(["config.json"]);
  const [, newest] = read(join(folder, "CHANGELOG.md")).split("\n## ");
  expect(newest.split("\n").filter((line) => line.includes("Costs") || line === next)).toEqual([
    next,
    "- Costs $& less.",
  ]);
  expect(newest).not.toMatch(/@polysat\/[\w-]+@/);
});
