// Records what a release promises in test/releases/VERSION: npm run release:pin -- [BUILT-CHECKOUT]
import { cpSync, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { install } from "./compatibility/installation.mjs";
import { parts, pinnedVersions, releases } from "./compatibility/parts.mjs";
import { read, root, run } from "./workspace.mjs";

if (process.argv[2] === undefined) run(process.execPath, ["scripts/build.mjs"]);
const checkout = resolve(process.argv[2] ?? root);
const { version } = JSON.parse(read(join(checkout, "package.json")));
const release = join(releases, version);
const last = pinnedVersions().findLast((other) => other !== version);
const previous = last && join(releases, last);
if (!existsSync(release)) cpSync(join(previous, "inputs"), join(release, "inputs"), { recursive: true });

const installation = install(checkout, "bundle");
for (const part of Object.values(parts)) {
  for (const fault of (await part.pin(release, installation, previous)) ?? []) {
    console.error(fault);
    process.exitCode = 1;
  }
}
console.log(`Wrote test/releases/${version}. In programs.txt and commands.txt, put ⟨any⟩ for what is not promised.`);
