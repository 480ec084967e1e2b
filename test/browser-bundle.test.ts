// The built package, as a web application would get it. `npm test` builds it first.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { build as esbuild } from "esbuild";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FOR_NODE_ONLY = ["./cli", "./experiments", "./sat/external", "./threads"];
const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const entries = Object.keys(exports).filter((entry) => !FOR_NODE_ONLY.includes(entry));

test("the entry points import nothing from outside the package, so nothing of Node's", async () => {
  const { metafile } = await esbuild({
    entryPoints: entries.map((entry) => join(ROOT, exports[entry].default)),
    bundle: true,
    packages: "external",
    format: "esm",
    splitting: true,
    outdir: "unused",
    write: false,
    metafile: true,
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  expect(imports.length).toBeGreaterThan(entries.length);
  expect(imports.filter(({ external }) => external).map(({ path }) => path)).toEqual([]);
});

test("Vite bundles the solver without configuration, in under 800 kB, and it runs without Node's globals", async () => {
  const root = mkdtempSync(join(tmpdir(), "polysat-app-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  mkdirSync(join(root, "node_modules"));
  symlinkSync(ROOT, join(root, "node_modules", "polysat"), "junction");
  writeFileSync(
    join(root, "index.html"),
    `<script type="module">
      import * as polysat from "polysat";
      import * as tracing from "polysat/tracing";
      import { CoreSolver } from "polysat/core";
      globalThis.keptWhole = [polysat, tracing];
      const interpreter = new polysat.Interpreter({ createSolver: () => new CoreSolver(polysat.preset()) });
      const script = "(declare-const x (_ BitVec 256)) (assert (= (bvmul x x) (_ bv2 256))) (check-sat)";
      globalThis.answer = interpreter.feed(script).close().run()[0].text;
    </script>`,
  );
  await build({ root, configFile: false, logLevel: "error" });
  const assets = join(root, "dist", "assets");
  const code = Buffer.concat(readdirSync(assets).map((file) => readFileSync(join(assets, file))));
  console.log(`The minified browser bundle has ${Math.round(code.length / 1000)} kB.`);
  expect(code.length).toBeLessThan(800_000);
  // Vite's own preamble asks the page whether it can preload modules.
  const document = { createElement: () => ({ relList: { supports: () => true } }) };
  const page = { TextEncoder, TextDecoder, document };
  runInNewContext(code.toString(), page);
  expect(page.answer).toBe("unsat");
});
