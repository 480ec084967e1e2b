// Builds dist/startup/, which bin/polysat.cjs runs. Loading code is most of a small query's time, and V8 caches only
// scripts, so each chunk of an ESM build becomes a function in a script. Rarer parts get scripts of their own.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, transform } from "esbuild";

/** The parts behind `import()` that everyday runs use. cli/everyday.ts sends other runs to the modules. */
const EVERYDAY_PARTS = ["./flags.js", "../tptp/index.js"];
/** An import of a class that holds much of an engine's code, and that many queries never need. */
const ENGINE_IMPORT = /^import \{ (\w+) \} from ("\.\/(?:[\w-]+\/)?(?:[\w-]*theory|slicer|walker|network)\.js");$/gm;

const chooseParts = {
  name: "choose-parts",
  setup({ onResolve, onLoad, initialOptions }) {
    const tsconfig = join(initialOptions.absWorkingDir, "tsconfig.base.json");
    onResolve({ filter: /^/ }, ({ kind, path }) => {
      const isRare = kind === "dynamic-import" && !EVERYDAY_PARTS.includes(path) && !path.endsWith("?on-demand");
      return isRare ? { path, external: true } : null;
    });
    onLoad({ filter: /[\\/]packages[\\/].*[\\/](index|engine)\.ts$/ }, async ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (source.match(ENGINE_IMPORT) === null) return undefined;
      const { code } = await transform(source, { loader: "ts", tsconfigRaw: readFileSync(tsconfig, "utf8") });
      return { contents: loadEnginesOnDemand(code) };
    });
  },
};

/** Moves the import of an engine's class to its uses, unless it is passed on. `asFunction` makes it synchronous. */
function loadEnginesOnDemand(source) {
  let result = source;
  for (const [statement, name, specifier] of source.matchAll(ENGINE_IMPORT)) {
    const rest = result.replace(statement, "");
    const uses = new RegExp(`(?<=new )${name}(?=\\()|\\b${name}(?=\\.)`, "g");
    if (rest.replace(uses, "").match(`\\b${name}\\b`)) continue;
    result = rest.replace(uses, `(import(${specifier.slice(0, -1)}?on-demand").${name})`);
  }
  return result;
}

/** Commander loads child_process, which takes longer than a small query, for a feature that is not in use. */
const deferChildProcess = {
  name: "defer-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes("commander") ? { path, namespace: "deferred" } : null,
    );
    onLoad({ filter: /^/, namespace: "deferred" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require("${path}")[key] });`,
    }));
  },
};

/** The scripts have a `require` of their own, so they need not load the module that makes one. */
const ownRequire = {
  name: "own-require",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: "own" }));
    onLoad({ filter: /^/, namespace: "own" }, () => ({ contents: "export const createRequire = () => require;" }));
  },
};

/** Built-in plugins use no decorators, so the scripts take tsyringe's container alone, which needs no reflection. */
const containerOnly = {
  name: "container-only",
  setup({ onResolve, onLoad, initialOptions }) {
    const parts = {
      "reflect-metadata/lite": "",
      tsyringe: `export { instance as container } from "tsyringe/dist/esm2015/dependency-container.js";
        export { instanceCachingFactory } from "tsyringe/dist/esm2015/factories/index.js";`,
    };
    onResolve({ filter: /^(tsyringe|reflect-metadata\/lite)$/ }, ({ path }) => ({ path, namespace: "parts" }));
    onLoad({ filter: /^/, namespace: "parts" }, ({ path }) => ({
      contents: parts[path],
      resolveDir: initialOptions.absWorkingDir,
    }));
  },
};

/** A minified chunk as a function that returns its exports. No export is ever reassigned, so they can be copied. */
function asFunction(code) {
  const body = code
    .replace(
      /\bimport\{([^}]*)\}from("[^"]+");/g,
      (_, names, from) => `const{${names.replaceAll(" as ", ":")}}=load(${from});`,
    )
    .replace(/\bimport("\.\/[^"]+");/g, "load($1);")
    .replace(/\bimport\(("[^"]+")\)/g, "load($1)")
    .replace(/\bexport\{([^}]*)\};\s*$/, (_, names) => `return{${names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1")}};`);
  // The launcher reads ASCII. The bundler escapes other characters everywhere but in regular expressions.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `(function(load,require){"use strict";${body.replace(/[\u0080-\uffff]/g, escaped)}})`;
}

/** The chunk and all that it imports statically. */
function closure(outputs, entry) {
  const chunks = new Set([entry]);
  for (const chunk of chunks) {
    for (const { path, kind, external } of outputs[chunk].imports) {
      if (kind === "import-statement" && !external) chunks.add(path);
    }
  }
  return chunks;
}

/** Writes the scripts. Each evaluates to its chunks by name, and also exports them. Returns the bundler's result. */
export async function buildStartupScripts(options, entry, folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const result = await build({
    ...options,
    entryPoints: { main: entry },
    outdir: folder,
    outExtension: { ".js": ".cjs" },
    format: "esm",
    splitting: true,
    minify: true,
    write: false,
    plugins: [chooseParts, deferChildProcess, ownRequire, containerOnly],
  });
  const { outputs } = result.metafile;
  const code = new Map(result.outputFiles.map(({ path, text }) => [basename(path), text]));
  const entries = Object.keys(outputs).filter((path) => outputs[path].entryPoint !== undefined);
  const main = entries.find((path) => basename(path) === "main.cjs");
  const inMain = closure(outputs, main);
  for (const path of entries) {
    const own = [...closure(outputs, path)].filter((chunk) => path === main || !inMain.has(chunk));
    const members = own.map((chunk) => `"./${basename(chunk)}":${asFunction(code.get(basename(chunk)))}`);
    writeFileSync(
      join(folder, basename(path)),
      `(typeof module=="object"?module:{}).exports={${members.join(",\n")}};\n`,
    );
  }
  return result;
}
