// Enforces the layers: the middle packages know core alone, and a source imports only what its package declares.
// It also keeps the evaluator that checks models apart from the code that finds them.
import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { filesBelow, packages, root } from "./workspace.mjs";

const MIDDLE = ["sat", "egraph", "theory-bv", "theory-array"];
const MAY_USE = {
  core: [],
  ...Object.fromEntries(MIDDLE.map((name) => [name, ["core"]])),
  arithmetic: ["core"],
  "theory-bv": ["core", "arithmetic"],
  saturation: ["core", "sat"],
  frontends: ["core", ...MIDDLE, "arithmetic", "saturation", "experiments"],
  experiments: [],
};
const MAY_EVALUATE = /[\\/](model|testing)[\\/]|counterexample\.ts$/;
const IMPORT = /(?:^(?:import|export)\b[^;"]*?\bfrom |^import |\bimport\((?:\/\* rare \*\/\s*)?)"([^"]+)"/gm;

const faults = [];
for (const { name, folder, manifest } of packages()) {
  const declared = Object.keys(manifest.dependencies ?? {});
  for (const dependency of declared.filter((candidate) => candidate.startsWith("@polysat/"))) {
    if (!MAY_USE[name]?.includes(dependency.slice("@polysat/".length)))
      faults.push(`${name} must not depend on ${dependency}`);
  }
  const sources = join(folder, "src");
  for (const file of filesBelow(sources).filter((path) => path.endsWith(".ts"))) {
    const text = readFileSync(file, "utf8");
    if (/\bop\.evaluate\(/.test(text) && !MAY_EVALUATE.test(file)) {
      faults.push(`${relative(root, file)} must compute with op.fold, so that op.evaluate can check it`);
    }
    for (const [, specifier] of text.matchAll(IMPORT)) {
      const allowed = specifier.startsWith(".")
        ? resolve(dirname(file), specifier).startsWith(sources + sep)
        : specifier.startsWith("node:") || declared.includes(specifier.match(/^(@[^/]+\/)?[^/]+/)[0]);
      if (!allowed) faults.push(`${relative(root, file)} must not import ${specifier}`);
    }
  }
}
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exit(1);
console.log("The packages keep the dependency rule.");
