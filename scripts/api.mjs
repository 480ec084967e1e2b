// Records the public surface in api/, one file for each entry point, and writes the reference in docs/reference/. With
// --check it compares instead, so that no export changes unnoticed and the reference is never out of date.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { referencePages } from "./reference.mjs";
import { readSurface } from "./surface.mjs";
import { read, root, write } from "./workspace.mjs";

const surface = readSurface();
const fileOf = (entry) => `${entry.replace("@polysat/", "").replaceAll("/", "-")}.txt`;
const folders = {
  api: new Map(surface.map(({ entry, text }) => [fileOf(entry), text])),
  "docs/reference": referencePages(surface),
};

function printDifference(file, recorded = "", actual = "") {
  const [before, after] = [recorded, actual].map((text) => text.split("\n"));
  console.error(`${file} differs from the sources`);
  if (!file.startsWith("api/")) return;
  for (const line of before.filter((line) => !after.includes(line))) console.error(`- ${line}`);
  for (const line of after.filter((line) => !before.includes(line))) console.error(`+ ${line}`);
}

/** Whether the folder has just these files. Prints the differences. */
function isCurrent(folder, current) {
  const files = existsSync(join(root, folder)) ? readdirSync(join(root, folder)) : [];
  const recorded = new Map(files.map((file) => [file, read(join(root, folder, file))]));
  const changed = [...new Set([...files, ...current.keys()])].filter(
    (file) => recorded.get(file) !== current.get(file),
  );
  for (const file of changed) printDifference(`${folder}/${file}`, recorded.get(file), current.get(file));
  return changed.length === 0;
}

if (process.argv.includes("--check")) {
  if (Object.entries(folders).filter(([folder, files]) => !isCurrent(folder, files)).length > 0) {
    console.error("If the change is meant, run `npm run api`, and add a changeset if api/ changes.");
    process.exit(1);
  }
  console.log("The public surface and its reference are as recorded.");
} else {
  for (const [folder, files] of Object.entries(folders)) {
    rmSync(join(root, folder), { recursive: true, force: true });
    for (const [file, text] of files) write(join(root, folder, file), text);
  }
}
