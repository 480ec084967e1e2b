// Runs a TypeScript file on the packages' sources: node scripts/run.mjs FILE [ARGUMENT...]
// Bundling first gives the code the speed that it has in the product; a loader that transpiles on the fly does not.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "./workspace.mjs";

const [entry] = process.argv.splice(2, 1);
const cache = join(root, "node_modules", ".cache");
mkdirSync(cache, { recursive: true });
const folder = mkdtempSync(join(cache, "run-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const outfile = join(folder, "main.mjs");
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  tsconfig: join(root, "tsconfig.json"),
  external: ["z3-solver", "mitata", "commander", "esbuild"],
  define: { "import.meta.url": JSON.stringify(pathToFileURL(resolve(entry)).href) },
  // Inlines constants across files, as the product does.
  minifySyntax: true,
  logLevel: "error",
});
await import(pathToFileURL(outfile).href);
