// Builds dist/startup/, which bin/polysat.cjs runs. Loading code is most of a small query's time, and V8 caches only
// scripts, so each chunk of an ESM build becomes a function in a script. The sources say what stays out of the main one:
//
//   import { Slicer } from "./slicer.js"; // on demand    a script of its own, loaded at the first use of a name
//   await import("./flags.js")                            a script of its own
//   await import(/* rare */ "./plugins.js")               in no script: cli/everyday.ts sends such runs to the modules
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, transform } from "esbuild";
import { directImports, namesIn } from "./direct-imports.mjs";
import { read } from "./workspace.mjs";

const ON_DEMAND = /^import \{([^}]*)\} from "([^"]+)"; \/\/ on demand$/gm;
const RARE = /\/\* rare \*\/\s*"([^"]+)"/g;

/** The module as JavaScript, in which each use of a name that is imported on demand goes through a getter. */
async function deferImports(source, tsconfigRaw) {
  const define = {};
  const withGetters = source.replace(ON_DEMAND, (_, list, path, position) => {
    const getters = namesIn(list).map(([name, own]) => {
      define[own] = `onDemand${position}.${own}`;
      // `asFunction` makes `import()` synchronous.
      return `get ${own}() { return import("${path}").${name}; }`;
    });
    return `const onDemand${position} = { ${getters.join(", ")} };`;
  });
  return (await transform(withGetters, { loader: "ts", tsconfigRaw, define })).code;
}

const followMarks = {
  name: "follow-marks",
  setup({ onResolve, onLoad, initialOptions }) {
    const tsconfig = read(join(initialOptions.absWorkingDir, "tsconfig.base.json"));
    onResolve({ filter: /^/, namespace: "file" }, ({ kind, path, importer }) => {
      const isRare = kind === "dynamic-import" && [...read(importer).matchAll(RARE)].some((mark) => mark[1] === path);
      return isRare ? { path, external: true } : null;
    });
    const direct = directImports();
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = read(path);
      const deferred = source.match(ON_DEMAND) === null ? source : await deferImports(source, tsconfig);
      return { contents: direct(deferred, path), loader: "ts" };
    });
  },
};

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
    plugins: [followMarks, deferChildProcess, ownRequire, containerOnly],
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
