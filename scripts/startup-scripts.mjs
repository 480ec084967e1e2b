// Builds dist/startup/, which bin/polysat.cjs runs. Loading code is most of a small query's time, and V8 caches only
// scripts, so each chunk of an ESM build becomes a function in a script. Rarer parts get scripts of their own.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

/** The parts behind `import()` that everyday runs use. cli/everyday.ts sends other runs to the modules. */
const EVERYDAY_PARTS = ["./flags.js", "../tptp/index.js"];
/** An import of the class that holds most of an engine's code. */
const ENGINE_IMPORT = /^import \{ (\w+) \} from ("\.\/(?:[\w-]+\/)?(?:[\w-]*theory|slicer)\.js");$/gm;

const chooseParts = {
  name: "choose-parts",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^/ }, ({ kind, path }) => {
      const isRare = kind === "dynamic-import" && !EVERYDAY_PARTS.includes(path) && !path.endsWith("?on-demand");
      return isRare ? { path, external: true } : null;
    });
    onLoad({ filter: /[\\/]packages[\\/].*[\\/]index\.ts$/ }, ({ path }) => ({
      contents: loadEnginesOnDemand(readFileSync(path, "utf8")),
      loader: "ts",
    }));
  },
};

/** Moves the import of an engine's class to its `new`, if it has no other use. `asFunction` makes it synchronous. */
function loadEnginesOnDemand(source) {
  let result = source;
  for (const [statement, name, specifier] of source.matchAll(ENGINE_IMPORT)) {
    const loaded = `new (import(${specifier.slice(0, -1)}?on-demand").${name})(`;
    const moved = result.replace(statement, "").replaceAll(`new ${name}(`, loaded);
    if (source.split(name).length === source.split(`new ${name}(`).length + 1) result = moved;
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
    plugins: [chooseParts, deferChildProcess],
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
