// Builds the packages, and then the root package: their bundle, with type declarations that need nothing else installed.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { filesBelow, packages, root, run } from "./workspace.mjs";

const types = join(root, "dist", "types");

function relativeSpecifier(file, target) {
  return `./${relative(dirname(file), join(types, target)).replaceAll("\\", "/")}`;
}

function copyDeclarations(source, name) {
  for (const file of filesBelow(source).filter((path) => path.endsWith(".d.ts"))) {
    const copy = join(types, name, relative(source, file));
    const text = readFileSync(file, "utf8")
      .replace(/"@polysat\/([\w/-]+)"/g, (_, target) => `"${relativeSpecifier(copy, `${target}/index.js`)}"`)
      .replaceAll('"tsyringe"', `"${relativeSpecifier(copy, "tsyringe/index.js")}"`)
      .replace(/^import "reflect-metadata.*\n/m, "");
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, text);
  }
}

const turbo = join(root, "node_modules", "turbo", "bin", "turbo");
run(process.execPath, [turbo, "run", "build", "--filter=./packages/*"], {
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
});
run(process.execPath, ["scripts/bundle.mjs"]);
rmSync(types, { recursive: true, force: true });
for (const { name, folder } of packages()) copyDeclarations(join(folder, "dist"), name);
copyDeclarations(join(root, "node_modules", "tsyringe", "dist", "typings"), "tsyringe");
writeFileSync(join(types, "tsyringe", "package.json"), '{ "type": "commonjs" }\n');
