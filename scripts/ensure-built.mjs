// Installs and bundles whatever is missing or out of date, so that `npm start` and `npm test` work in a fresh clone.
import { statSync } from "node:fs";
import { join } from "node:path";
import { filesBelow, packages, root, run } from "./workspace.mjs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified(join(root, "node_modules", ".package-lock.json")) === 0) {
  console.error("Installing the dependencies...");
  run("npm", ["ci", "--include=dev", "--ignore-scripts"]);
}
const others = [join(root, "scripts"), join(root, "packages", "experiments", "report")];
const inputs = [...packages().map(({ folder }) => join(folder, "src")), ...others].flatMap(filesBelow);
const built = modified(join(root, "dist", "polysat.cjs"));
if (inputs.some((file) => modified(file) > built)) run(process.execPath, ["scripts/bundle.mjs"]);
