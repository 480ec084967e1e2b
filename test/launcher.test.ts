// The launcher on a copy of the built package. `npm test` builds it first.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { filesBelow, packages, read, root } from "../scripts/workspace.mjs";

const CACHE = `main.cjs.${process.version}-${process.arch}.cache`;
/** Says on standard error what V8 made of each cache that it was given. */
const SPY = `const vm = require("node:vm");
  vm.Script = new Proxy(vm.Script, { construct(Script, args) {
    const script = new Script(...args);
    console.error(script.cachedDataRejected ? "rejected" : "cached");
    return script;
  } });`;

function runAfter(file, change) {
  const folder = mkdtempSync(join(tmpdir(), "polysat-launcher-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const part of ["polysat.cjs", "startup"])
    cpSync(join(root, "dist", part), join(folder, "dist", part), { recursive: true });
  const path = join(folder, "dist", "startup", file);
  writeFileSync(path, change(readFileSync(path)));
  writeFileSync(join(folder, "spy.cjs"), SPY);
  const { status, stdout, stderr } = spawnSync(process.execPath, ["-r", "./spy.cjs", "dist/polysat.cjs"], {
    cwd: folder,
    input: "(check-sat) (get-info :name)",
    encoding: "utf8",
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  return { status, stdout, stderr };
}

const ANSWER = 'sat\n(:name "PolySAT")\n';

test("a sound cache is used", () => {
  expect(runAfter(CACHE, (bytes) => bytes)).toEqual({ status: 0, stdout: ANSWER, stderr: "cached\n" });
});

test.each([
  ["overwritten", (bytes) => bytes.fill(0xff, 1000, 200_000)],
  ["changed in its last byte", (bytes) => bytes.fill(bytes.at(-1) ^ 1, bytes.length - 1)],
  ["cut short", (bytes) => bytes.subarray(0, 100_000)],
])("a cache that is %s never reaches V8", (_, damage) => {
  expect(runAfter(CACHE, damage)).toEqual({ status: 0, stdout: ANSWER, stderr: "" });
});

test("a script that changed and kept its length runs as it is now", () => {
  const { stdout } = runAfter("main.cjs", (bytes) => String(bytes).replaceAll("PolySAT", "Patched"));
  expect(stdout).toBe(ANSWER.replace("PolySAT", "Patched"));
});

test("what is imported on demand is not in the main script, as it would be if another import named it", () => {
  const sources = packages().flatMap(({ folder }) => filesBelow(join(folder, "src")));
  const marked = sources.flatMap((file) => [...read(file).matchAll(/^import .* from "(.*)\.js"; \/\/ on demand$/gm)]);
  const startup = join(root, "dist", "startup");
  expect(marked.length).toBeGreaterThan(0);
  for (const [statement, path] of marked) {
    // A script whose code went elsewhere only passes on a name.
    const scripts = readdirSync(startup).filter(
      (file) => file.startsWith(`${basename(path)}-`) && file.endsWith(".cjs"),
    );
    expect(scripts, statement).not.toEqual([]);
    for (const script of scripts) expect(read(join(startup, script)), statement).toMatch(/\bclass\b|=>|\bfunction \w/);
  }
});
