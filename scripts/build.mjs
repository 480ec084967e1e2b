// Builds the packages, and then the root package: their bundle, with type declarations that need nothing else installed.
// With --packages it stops after the packages.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ensureInstalled, filesBelow, packages, root, run, write } from "./workspace.mjs";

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
    write(copy, text);
  }
}

function buildPackages() {
  for (const { folder } of packages()) {
    // The compiler would leave what it once made of a source that has moved. Turborepo restores what is unchanged.
    rmSync(join(folder, "dist"), { recursive: true, force: true });
    copyFileSync(join(root, "LICENSE"), join(folder, "LICENSE"));
  }
  const turbo = join(root, "node_modules", "turbo", "bin", "turbo");
  // A code cache serves one version of Node, so turbo.json makes that an input.
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", BUILT_WITH: `${process.version}-${process.arch}` };
  run(process.execPath, [turbo, "run", "build", "--filter=./packages/*"], { env });
}

function buildBundle() {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  run(process.execPath, ["scripts/bundle.mjs"]);
  for (const { name, folder } of packages()) copyDeclarations(join(folder, "dist"), name);
  rmSync(join(types, "frontends", "mirrors"), { recursive: true });
  copyDeclarations(join(root, "node_modules", "tsyringe", "dist", "typings"), "tsyringe");
  write(join(types, "tsyringe", "package.json"), '{ "type": "commonjs" }\n');
}

ensureInstalled();
buildPackages();
if (!process.argv.includes("--packages")) buildBundle();
