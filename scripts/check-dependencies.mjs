// Holds the sources of all packages against dependency-rules.mjs.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { dependencyFaults } from "./dependency-rules.mjs";
import { filesBelow, packages } from "./workspace.mjs";

const faults = packages().flatMap(({ name, folder, manifest }) => {
  const top = join(folder, "src");
  const sources = filesBelow(top)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [relative(top, file).replaceAll("\\", "/"), readFileSync(file, "utf8")]);
  return dependencyFaults(name, Object.keys(manifest.dependencies ?? {}), Object.fromEntries(sources));
});
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exit(1);
console.log("The packages keep the dependency rules.");
