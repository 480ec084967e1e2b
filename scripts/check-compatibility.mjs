// Checks that what was released still works: node scripts/check-compatibility.mjs [PART...]
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, run } from "./workspace.mjs";

const PARTS = ["types", "plugins"];
const folder = mkdtempSync(join(tmpdir(), "polysat-compatibility-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

const { paths } = JSON.parse(
  run(process.execPath, ["-p", "JSON.stringify(require('./tsconfig.json').compilerOptions)"]),
);
const target = {
  folder,
  specifierOf: (entry) => entry,
  compilerOptions: {
    ...{ strict: true, module: "nodenext", target: "es2023", skipLibCheck: true, types: ["node"] },
    paths: Object.fromEntries(Object.entries(paths).map(([name, [path]]) => [name, [join(root, path)]])),
  },
  load: (entry) => import(pathToFileURL(join(root, "dist", entry === "@polysat/core" ? "core.js" : "index.js")).href),
};
run(process.execPath, ["scripts/ensure-built.mjs"]);
for (const version of readdirSync(join(root, "test", "releases"))) {
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : PARTS) {
    const { check } = await import(`./compatibility/${part}.mjs`);
    const faults = await check(join(root, "test", "releases", version), target);
    console.log(`${version}, ${part}: ${faults.length === 0 ? "kept" : "BROKEN"}`);
    for (const fault of faults) console.log(`  ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
  }
}
