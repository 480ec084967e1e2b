// Runs the packages' benchmarks one after another: npm run bench [-- WORD], where WORD is part of a path.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { filesBelow, packages, root, run } from "./workspace.mjs";

const [word = ""] = process.argv.slice(2);
const folders = packages().map(({ folder }) => join(folder, "bench"));
const files = folders
  .filter(existsSync)
  .flatMap(filesBelow)
  .map((file) => relative(root, file));
for (const file of files.filter((path) => path.endsWith(".bench.ts") && path.includes(word))) {
  console.log(`\n${file}`);
  run(process.execPath, ["--expose-gc", "scripts/run.mjs", file], { stdio: "inherit" });
}
