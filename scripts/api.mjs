// Records the public surface in api/, one file for each entry point. With --check it compares instead, so that no export
// changes unnoticed.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readSurface } from "./surface.mjs";
import { root } from "./workspace.mjs";

const folder = join(root, "api");
const fileOf = (entry) => `${entry.replace("@polysat/", "").replaceAll("/", "-")}.txt`;
const current = new Map(readSurface().map(({ entry, text }) => [fileOf(entry), text]));

function printDifference(file, recorded, actual) {
  const [before, after] = [recorded, actual].map((text) => text.split("\n"));
  console.error(`api/${file} differs from the sources:`);
  for (const line of before.filter((line) => !after.includes(line))) console.error(`- ${line}`);
  for (const line of after.filter((line) => !before.includes(line))) console.error(`+ ${line}`);
}

if (process.argv.includes("--check")) {
  const files = existsSync(folder) ? readdirSync(folder) : [];
  const recorded = new Map(
    files.map((file) => [file, readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n")]),
  );
  const changed = [...new Set([...files, ...current.keys()])].filter(
    (file) => recorded.get(file) !== current.get(file),
  );
  for (const file of changed) printDifference(file, recorded.get(file) ?? "", current.get(file) ?? "");
  if (changed.length > 0) {
    console.error("If the change is meant, run `npm run api` and add a changeset.");
    process.exit(1);
  }
  console.log("The public surface is as recorded.");
} else {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [file, text] of current) writeFileSync(join(folder, file), text);
}
