// Writes V8's code cache for the start-up script: node scripts/code-cache.mjs SCRIPT CACHE
// V8 compiles a function when it is first called, so the script solves an everyday query before its cache is taken.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const [filename, cache] = process.argv.slice(2);
const script = new Script(readFileSync(filename, "latin1"), { filename });
const { runEveryday } = script.runInThisContext()(createRequire(import.meta.url));
await runEveryday([fileURLToPath(new URL("warm-up.smt2", import.meta.url))]);
writeFileSync(cache, script.createCachedData());
