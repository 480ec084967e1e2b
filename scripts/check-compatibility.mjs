// Checks that all that was released still works: npm run check:compatibility -- [--quick] [PART...]
// --quick builds only the bundle, takes the types from the sources, and by default leaves out the slow parts.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { install } from "./compatibility/installation.mjs";
import { parts, pinnedVersions, releases } from "./compatibility/parts.mjs";
import { root, run } from "./workspace.mjs";

const { values, positionals } = parseArgs({ options: { quick: { type: "boolean" } }, allowPositionals: true });
if (!positionals.every((name) => name in parts)) {
  console.error(`usage: npm run check:compatibility -- [--quick] [${Object.keys(parts).join("] [")}]`);
  process.exit(2);
}
const usual = values.quick ? ["types", "plugins", "stored"] : Object.keys(parts);

run(process.execPath, [values.quick ? "scripts/ensure-built.mjs" : "scripts/build.mjs"]);
for (const version of pinnedVersions()) {
  for (const form of values.quick ? ["bundle"] : ["bundle", "packages"]) {
    const installation = install(root, form, { typesFromSources: values.quick });
    for (const name of positionals.length > 0 ? positionals : usual) {
      const faults = await parts[name].check(join(releases, version), installation);
      console.log(`${version}, ${form}, ${name}: ${faults.length === 0 ? "kept" : "BROKEN"}`);
      for (const fault of faults) console.log(`  ${fault}`);
      if (faults.length > 0) process.exitCode = 1;
    }
  }
}
