// Runs an example on the packages' sources: npm run example -- NAME
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

const folder = join(root, "examples", "src");
const names = readdirSync(folder).flatMap((file) => (file.endsWith(".ts") ? file.slice(0, -3) : []));
const [name] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(`usage: npm run example -- NAME\nNAME is one of ${names.join(", ")}`);
  process.exit(2);
}
process.argv[2] = join(folder, `${name}.ts`);
await import("./run.mjs");
