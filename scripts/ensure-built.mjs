// Installs and bundles whatever is missing or out of date, so that `npm start` and `npm test` work in a fresh clone.
import { statSync } from "node:fs";
import { join } from "node:path";
import { ensureInstalled, filesBelow, packages, root, run } from "./workspace.mjs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

ensureInstalled();
const others = ["scripts", "packages/experiments/report", "packages/frontends/bin"].map((path) => join(root, path));
const inputs = [...packages().map(({ folder }) => join(folder, "src")), ...others].flatMap(filesBelow);
const built = modified(join(root, "dist", "polysat.cjs"));
if (inputs.some((file) => modified(file) > built)) run(process.execPath, ["scripts/bundle.mjs"]);
