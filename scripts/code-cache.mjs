// Writes V8's code cache for the start-up script: node scripts/code-cache.mjs SCRIPT CACHE
// V8 compiles a function when it is first called, so the script solves an everyday query before its cache is taken.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const [filename, cache] = process.argv.slice(2);
const script = new Script(readFileSync(filename, "utf8"), { filename });
const { runCli } = script.runInThisContext()(createRequire(import.meta.url));
await runCli(["-smt2", "--work-limit", "2000000", fileURLToPath(new URL("warm-up.smt2", import.meta.url))]);
writeFileSync(cache, script.createCachedData());
